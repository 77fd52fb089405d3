package io.github.kinopax.cli.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * The line of each id, in a hash table with linear probing that lives in a nameless file. A slot holds 128 bits of the
 * id's digest and the line. It is for one thread at a time.
 */
final class IdTable implements Closeable {
    /** The line of an id that is not there, and what an unwritten slot reads as. */
    static final int ABSENT = 0;

    private static final int LINE = 2 * Long.BYTES;
    private static final int SLOT_BYTES = LINE + Integer.BYTES;
    private static final int SLOTS_TO_A_BLOCK = 1024;

    private final Path folder;
    private final MessageDigest digest;
    private final ByteBuffer slot = ByteBuffer.allocate(SLOT_BYTES);
    private FileChannel file;
    private long capacity = SLOTS_TO_A_BLOCK;
    private long size;

    IdTable(Path folder) throws IOException {
        this.folder = folder;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException everyJvmHasIt) {
            throw new IllegalStateException(everyJvmHasIt);
        }
        file = newFile();
    }

    /** Returns an id's line, or {@link #ABSENT}. */
    int get(String id) throws IOException {
        if (size == 0) {
            return ABSENT;
        }
        find(entry(id, ABSENT));
        return slot.getInt(LINE);
    }

    /** Returns the line that an id has, or else gives it this one and returns {@link #ABSENT}. */
    int putIfAbsent(String id, int line) throws IOException {
        if (2 * size >= capacity) {
            grow();
        }
        return insert(entry(id, line));
    }

    private ByteBuffer entry(String id, int line) {
        return ByteBuffer.wrap(digest.digest(id.getBytes(UTF_8)), 0, SLOT_BYTES).putInt(LINE, line);
    }

    private int insert(ByteBuffer entry) throws IOException {
        long offset = find(entry);
        int line = slot.getInt(LINE);
        if (line == ABSENT) {
            while (entry.hasRemaining()) {
                file.write(entry, offset + entry.position());
            }
            size++;
        }
        return line;
    }

    /** Reads the slot that an entry has or would get, and returns its offset. */
    private long find(ByteBuffer entry) throws IOException {
        for (long index = entry.getLong(0); ; index++) {
            long offset = (index & (capacity - 1)) * SLOT_BYTES;
            read(file, slot, offset);
            if (slot.getInt(LINE) == ABSENT || slot.slice(0, LINE).equals(entry.slice(0, LINE))) {
                return offset;
            }
        }
    }

    private void grow() throws IOException {
        long oldBytes = capacity * SLOT_BYTES;
        try (FileChannel old = file) {
            file = newFile();
            capacity *= 4;
            size = 0;
            ByteBuffer block = ByteBuffer.allocate(SLOTS_TO_A_BLOCK * SLOT_BYTES);
            for (long offset = 0; offset < oldBytes; offset += block.capacity()) {
                read(old, block, offset);
                for (int at = 0; at < block.capacity(); at += SLOT_BYTES) {
                    if (block.getInt(at + LINE) != ABSENT) {
                        insert(block.slice(at, SLOT_BYTES));
                    }
                }
            }
        }
    }

    /** Fills a buffer, with zeros past the file's end. */
    private static void read(FileChannel from, ByteBuffer buffer, long offset) throws IOException {
        buffer.clear();
        while (buffer.hasRemaining()) {
            if (from.read(buffer, offset + buffer.position()) < 0) {
                buffer.put(new byte[buffer.remaining()]);
            }
        }
    }

    /** The system removes it however the process ends. */
    private FileChannel newFile() throws IOException {
        return FileChannel.open(Files.createTempFile(folder, ".kinopax-", ".ids"), READ, WRITE, DELETE_ON_CLOSE);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
