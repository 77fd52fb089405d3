package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.InputFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The bytes that follow a file's text header. */
final class BinaryData implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final InputFile file;
    private final InputStream in;
    private final ByteBuffer buffer;

    BinaryData(InputFile file, int headerLines, ByteOrder order) throws IOException {
        this.file = file;
        this.in = file.bytes();
        this.buffer = ByteBuffer.allocate(BUFFER_BYTES).order(order).limit(0);
        for (int lines = 0, c = 0; lines < headerLines && c >= 0; lines += c == '\n' ? 1 : 0) {
            c = in.read();
        }
    }

    static InvalidInputException cutShort(InputFile file) {
        return file.error("ends before the last point, face or node that its header promises; copy or export it again");
    }

    double read(BinaryType type) throws IOException {
        require(type.bytes);
        double value = type.read(buffer, buffer.position());
        buffer.position(buffer.position() + type.bytes);
        return value;
    }

    void skip(long bytes) throws IOException {
        for (long left = bytes; left > 0; left -= BUFFER_BYTES) {
            int part = (int) Math.min(left, BUFFER_BYTES);
            require(part);
            buffer.position(buffer.position() + part);
        }
    }

    byte[] block(long bytes) throws IOException {
        if (bytes > file.size()) {
            throw cutShort(file);
        }
        byte[] block = new byte[(int) bytes];
        for (int done = 0; done < block.length; done += BUFFER_BYTES) {
            int part = Math.min(block.length - done, BUFFER_BYTES);
            require(part);
            buffer.get(block, done, part);
        }
        return block;
    }

    private void require(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            buffer.compact();
            int read = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + read).flip();
            if (buffer.remaining() < bytes) {
                throw cutShort(file);
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
