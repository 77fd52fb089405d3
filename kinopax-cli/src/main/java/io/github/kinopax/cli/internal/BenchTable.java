package io.github.kinopax.cli.internal;

import io.github.kinopax.cli.internal.report.Sample;
import io.github.kinopax.cli.internal.report.Series;
import io.github.kinopax.cli.internal.report.Text;
import io.github.kinopax.cli.internal.report.Trial;
import java.util.ArrayList;
import java.util.List;

/** A benchmark's table, printed a row at a time as the rows become known. */
final class BenchTable {
    private static final List<String> HEADINGS = List.of(
            "problem",
            "planner",
            "backend",
            "solved",
            "mean ms",
            "median ms",
            "p95 ms",
            "nodes",
            "rollouts",
            "duration s");
    private static final List<String> WIDEST =
            List.of("", "kino-pax", "opencl", "100/100", "", "", "60,000", "9,999,999", "999,999,999");
    private static final int NAME_COLUMNS = 3;

    private final Terminal terminal;
    private final List<Integer> widths;
    private boolean begun;
    private boolean anyUnsolved;

    BenchTable(Terminal terminal, List<String> labels) {
        this.terminal = terminal;
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS, WIDEST));
        labels.forEach(label -> rows.add(List.of(label)));
        widths = Table.widths(rows);
    }

    void add(Series series) {
        if (!begun) {
            begun = true;
            print(HEADINGS);
        }
        anyUnsolved |= series.solved() < series.trials().size();
        Sample times = series.planningMs();
        print(List.of(
                series.label(),
                series.origin().planner(),
                series.origin().backend(),
                series.solved() + "/" + series.trials().size(),
                Text.rounded(times.mean()),
                Text.rounded(times.median()),
                Text.rounded(times.percentile(95)),
                wholeMedian(series.sample(trial -> (double) trial.stats().nodes())),
                wholeMedian(series.sample(trial -> (double) trial.stats().rollouts())),
                Text.rounded(series.sample(Trial::duration).median())));
    }

    void finish() {
        if (anyUnsolved) {
            terminal.tell("an unsolved run counts in the times with the time after which it gave up");
        }
    }

    private static String wholeMedian(Sample sample) {
        return Text.grouped(Math.round(sample.median()));
    }

    private void print(List<String> cells) {
        terminal.print(Table.line(cells, widths, NAME_COLUMNS));
    }
}
