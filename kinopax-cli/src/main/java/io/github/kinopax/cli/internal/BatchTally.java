package io.github.kinopax.cli.internal;

import io.github.kinopax.cli.internal.report.Text;
import java.time.Duration;
import java.util.Locale;

/** What has become of a batch's queries so far, with its progress bar. Any thread may count. */
final class BatchTally {
    enum Outcome {
        SOLVED,
        UNSOLVED,
        REFUSED,
        KEPT
    }

    private final long total;
    private final ProgressBar bar;
    private final long[] counts = new long[Outcome.values().length];
    private final long began = System.nanoTime();

    BatchTally(Terminal terminal, long total) {
        this.total = total;
        bar = new ProgressBar(terminal, total, "answer");
        bar.begin(this::pace);
    }

    synchronized void count(Outcome outcome) {
        counts[outcome.ordinal()]++;
        bar.advance();
    }

    synchronized long remaining() {
        return total - written() - of(Outcome.KEPT);
    }

    synchronized long of(Outcome outcome) {
        return counts[outcome.ordinal()];
    }

    synchronized String summary() {
        return bar.count() + ": " + Text.grouped(of(Outcome.SOLVED)) + " solved, " + Text.grouped(of(Outcome.UNSOLVED))
                + " unsolved, " + Text.grouped(of(Outcome.REFUSED)) + " refused"
                + (written() == 0
                        ? ""
                        : " in " + Text.time(1000 * seconds()) + " (" + Text.rounded(rate()) + " a second)")
                + (of(Outcome.KEPT) == 0 ? "" : ", " + Text.grouped(of(Outcome.KEPT)) + " already there");
    }

    private String pace() {
        if (written() == 0) {
            return "starting";
        }
        Duration left = Duration.ofSeconds(Math.round(remaining() / rate()));
        return String.format(
                Locale.ROOT,
                "%s/s, %d:%02d:%02d left",
                Text.rounded(rate()),
                left.toHours(),
                left.toMinutesPart(),
                left.toSecondsPart());
    }

    private long written() {
        return of(Outcome.SOLVED) + of(Outcome.UNSOLVED) + of(Outcome.REFUSED);
    }

    private double rate() {
        return written() / seconds();
    }

    private double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }
}
