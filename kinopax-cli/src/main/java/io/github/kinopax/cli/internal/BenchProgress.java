package io.github.kinopax.cli.internal;

import io.github.kinopax.cli.internal.report.Text;

/** The progress bar of a benchmark. It is redrawn rarely, so that it costs quick queries nothing. */
final class BenchProgress {
    private static final int WIDTH = 20;
    private static final long REDRAW_NANOS = 100_000_000;

    private final Terminal terminal;
    private final long total;
    private long done;
    private String activity = "";
    private long drawn = System.nanoTime();

    BenchProgress(Terminal terminal, long total) {
        this.terminal = terminal;
        this.total = total;
    }

    void begin(String activity) {
        this.activity = activity;
        draw();
    }

    void finishRun() {
        done++;
        if (System.nanoTime() - drawn >= REDRAW_NANOS) {
            draw();
        }
    }

    String count() {
        return Text.grouped(done) + " of " + Text.count(total, "run");
    }

    private void draw() {
        int filled = (int) (WIDTH * done / total);
        terminal.status("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + count() + ": " + activity);
        drawn = System.nanoTime();
    }
}
