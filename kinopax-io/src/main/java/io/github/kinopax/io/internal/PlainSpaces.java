package io.github.kinopax.io.internal;

import java.io.IOException;
import java.io.Reader;

/** Turns tabs and no-break spaces into the plain spaces that they look like in an editor. */
final class PlainSpaces extends Reader {
    private static final char NO_BREAK_SPACE = 0xA0;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Reader in;
    private final int tabWidth;
    private final char[] buffer = new char[4096];
    private int next;
    private int end;
    private int column;
    private boolean sawTab;

    PlainSpaces(Reader in, int tabWidth) {
        this.in = in;
        this.tabWidth = tabWidth;
    }

    boolean sawTab() {
        return sawTab;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (next >= end) {
            next = 0;
            end = in.read(buffer);
            if (end < 0) {
                return -1;
            }
        }
        int count = 0;
        while (count < length && next < end) {
            char c = buffer[next];
            column = c == '\n' || c == '\r' ? 0 : column + 1;
            sawTab |= c == '\t';
            if (c != '\t' || column % tabWidth == 0) {
                next++;
            }
            into[offset + count++] = c == '\t' || c == NO_BREAK_SPACE || c == DOS_END_OF_FILE ? ' ' : c;
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
