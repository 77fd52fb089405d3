package io.github.kinopax.cli.internal.batch;

import io.github.kinopax.io.internal.Limits;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a JSON Lines file that are not blank. Unlike a table's, one that is too long spoils only itself. */
final class JsonLines {
    /** Characters of a line. One more is kept of a longer line, and the rest passed over. */
    static final int LONGEST = (int) Limits.DOCUMENT_BYTES;

    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private int next;
    private int end;
    private int number;
    private boolean afterReturn;

    JsonLines(Reader in) {
        this.in = in;
    }

    /** Returns the next line without its ending, which is LF, CRLF or CR, or null after the last. */
    @Nullable
    String next() throws IOException {
        while (hasMore()) {
            if (afterReturn && buffer[next] == '\n') {
                afterReturn = false;
                next++;
                continue;
            }
            number++;
            String line = restOfLine();
            if (line.length() > LONGEST || !line.isBlank()) {
                return line;
            }
        }
        return null;
    }

    /** Returns the number of the line last read, counted from 1. */
    int number() {
        return number;
    }

    private String restOfLine() throws IOException {
        StringBuilder line = new StringBuilder();
        while (hasMore()) {
            int from = next;
            while (next < end && buffer[next] != '\n' && buffer[next] != '\r') {
                next++;
            }
            line.append(buffer, from, Math.min(next - from, LONGEST + 1 - line.length()));
            if (next < end) {
                afterReturn = buffer[next++] == '\r';
                break;
            }
        }
        return line.toString();
    }

    private boolean hasMore() throws IOException {
        if (next == end) {
            next = 0;
            end = Math.max(0, in.read(buffer));
        }
        return next < end;
    }
}
