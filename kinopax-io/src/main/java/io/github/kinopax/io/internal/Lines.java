package io.github.kinopax.io.internal;

import io.github.kinopax.api.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, counted and of bounded length. A line ends in LF, CRLF or CR. */
public final class Lines implements Closeable {
    private final InputFile file;
    private final Reader in;
    private final char[] buffer = new char[2 * Limits.LINE_LENGTH];
    private int next;
    private int end;
    private int number;
    private boolean afterReturn;

    /** Opens a file's text. */
    public Lines(InputFile file) throws IOException {
        this.file = file;
        this.in = file.text();
    }

    /** Returns the next line without its ending, or null after the last. */
    public @Nullable String next() throws IOException {
        if (afterReturn && (next < end || refill()) && buffer[next] == '\n') {
            next++;
        }
        int length = 0;
        while ((next + length < end || refill()) && buffer[next + length] != '\n' && buffer[next + length] != '\r') {
            if (++length > Limits.LINE_LENGTH) {
                throw file.error(
                        number + 1,
                        "the line passes the limit of " + Limits.LINE_LENGTH
                                + " characters; check that the file is text, with one row to a line");
            }
        }
        if (next == end) {
            afterReturn = false;
            return null;
        }
        String line = new String(buffer, next, length);
        afterReturn = next + length < end && buffer[next + length] == '\r';
        next = Math.min(end, next + length + 1);
        number++;
        return line;
    }

    private boolean refill() throws IOException {
        System.arraycopy(buffer, next, buffer, 0, end - next);
        end -= next;
        next = 0;
        int read = in.read(buffer, end, buffer.length - end);
        end += Math.max(0, read);
        return read > 0;
    }

    /** Returns the number of the line last read, counted from 1. */
    public int number() {
        return number;
    }

    /** Returns an error at the line last read. */
    public InvalidInputException error(String message) {
        return file.error(Math.max(1, number), message);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
