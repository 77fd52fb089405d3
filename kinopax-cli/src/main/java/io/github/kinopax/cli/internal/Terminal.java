package io.github.kinopax.cli.internal;

import io.github.kinopax.cli.internal.report.Text;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;

/** Results go to standard output. Messages go to standard error, and so does a status line if a person watches. */
final class Terminal {
    /** A longer line would wrap in a standard window, and could not be overwritten. */
    private static final int STATUS_WIDTH = 79;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean watched;
    private int statusLength;

    Terminal(PrintWriter out, PrintWriter err, boolean watched) {
        this.out = out;
        this.err = err;
        this.watched = watched;
    }

    @SuppressWarnings("SystemConsoleNull") // At worst, JDK 22 to 24 on Windows write a status line to a log.
    static Terminal ofProcess() {
        // Java cannot tell whether standard error alone is a terminal, so the Unix launcher says.
        String told = System.getProperty("kinopax.terminal");
        boolean watched = told == null ? System.console() != null : Boolean.parseBoolean(told);
        return new Terminal(writer(System.out), writer(System.err), watched);
    }

    private static PrintWriter writer(OutputStream stream) {
        Charset fallback = Charset.defaultCharset();
        String name = System.getProperty("stdout.encoding", fallback.name());
        return new PrintWriter(
                new OutputStreamWriter(stream, Charset.isSupported(name) ? Charset.forName(name) : fallback), true);
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    /** Prints one line of results. */
    void print(String line) {
        clearStatus();
        out.println(Text.oneLine(line).stripTrailing());
    }

    /** Prints one line that is no result: an error or a remark. */
    void tell(String message) {
        clearStatus();
        err.println("kinopax: " + Text.oneLine(message));
    }

    void warn(String message) {
        clearStatus();
        err.println("warning: " + Text.oneLine(message));
    }

    /** Replaces the status line. */
    void status(String text) {
        if (watched) {
            String line = Text.oneLine(text);
            line = line.substring(0, Math.min(line.length(), STATUS_WIDTH));
            err.print("\r" + line + " ".repeat(Math.max(0, statusLength - line.length())));
            err.flush();
            statusLength = line.length();
        }
    }

    void clearStatus() {
        if (statusLength > 0) {
            err.print("\r" + " ".repeat(statusLength) + "\r");
            err.flush();
            statusLength = 0;
        }
    }
}
