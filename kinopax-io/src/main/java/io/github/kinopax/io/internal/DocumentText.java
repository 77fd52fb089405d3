package io.github.kinopax.io.internal;

import java.io.IOException;
import java.io.Reader;

/**
 * A document's text as the YAML parser gets it. Tabs and no-break spaces become the plain spaces that they look like
 * in an editor, and a line of {@code //} in JSON becomes a comment.
 */
final class DocumentText extends Reader {
    static final int BUFFER_CHARS = 8192;

    private static final char NO_BREAK_SPACE = 0xA0;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final InputFile file;
    private final Reader in;
    private final int tabWidth;
    private final boolean json;
    private final char[] buffer = new char[BUFFER_CHARS];
    private int next;
    private int end;
    private int column;
    private boolean indenting = true;
    private boolean sawTab;
    private int lineOfLastValue = 1;
    private int sinceLastValue;

    DocumentText(InputFile file, int tabWidth) throws IOException {
        this.file = file;
        this.in = file.text();
        this.tabWidth = tabWidth;
        this.json = InputFile.extension(file.path()).equals("json");
    }

    boolean sawTab() {
        return sawTab;
    }

    /** Notes progress. The parser's time grows with the square of a value's length, so that has a limit. */
    void valueRead(int line) {
        lineOfLastValue = line;
        sinceLastValue = 0;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (sinceLastValue > Limits.VALUE_LENGTH) {
            throw file.error(
                    lineOfLastValue,
                    "the next value or comment passes the limit of " + Limits.VALUE_LENGTH
                            + " characters; check the quotes, and that it is the right file");
        }
        if (next >= end) {
            next = 0;
            end = in.read(buffer);
            if (end < 0) {
                return -1;
            }
        }
        int count = 0;
        while (count < length && next < end) {
            into[offset + count++] = nextChar();
        }
        sinceLastValue += count;
        return count;
    }

    private char nextChar() {
        char c = buffer[next];
        boolean newLine = c == '\n' || c == '\r';
        column = newLine ? 0 : column + 1;
        sawTab |= c == '\t';
        if (c != '\t' || column % tabWidth == 0) {
            next++;
        }
        boolean blank = c == ' ' || c == '\t' || c == NO_BREAK_SPACE || c == DOS_END_OF_FILE;
        boolean comment = json && indenting && c == '/';
        indenting = newLine || (indenting && blank);
        return blank ? ' ' : comment ? '#' : c;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
