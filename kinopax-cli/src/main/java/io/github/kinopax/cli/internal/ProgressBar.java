package io.github.kinopax.cli.internal;

import io.github.kinopax.cli.internal.report.Text;
import java.util.function.Supplier;

/** The progress of many plans. It is redrawn rarely, so that it costs quick queries nothing. */
final class ProgressBar {
    private static final int WIDTH = 20;
    private static final long REDRAW_NANOS = 100_000_000;

    private final Terminal terminal;
    private final long total;
    private final String noun;
    private long done;
    private Supplier<String> activity = () -> "";
    private long drawn = System.nanoTime();

    ProgressBar(Terminal terminal, long total, String noun) {
        this.terminal = terminal;
        this.total = total;
        this.noun = noun;
    }

    void begin(String activity) {
        begin(() -> activity);
    }

    void begin(Supplier<String> activity) {
        this.activity = activity;
        draw();
    }

    void advance() {
        done++;
        if (System.nanoTime() - drawn >= REDRAW_NANOS) {
            draw();
        }
    }

    String count() {
        return Text.grouped(done) + " of " + Text.count(total, noun);
    }

    private void draw() {
        int filled = done >= total ? WIDTH : (int) (WIDTH * done / total);
        terminal.status("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + count() + ": " + activity.get());
        drawn = System.nanoTime();
    }
}
