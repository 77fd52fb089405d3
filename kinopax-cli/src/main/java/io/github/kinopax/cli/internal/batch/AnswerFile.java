package io.github.kinopax.cli.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.JsonComposer;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file with an answer on each line, which is its own journal. Lines are only added, one at a time, so however a run
 * ends, only the last can be torn. Any thread may use it.
 */
public final class AnswerFile implements Closeable {
    /** How every answer begins. */
    private static final String OPENING = "{\"id\":";

    private final Path path;
    /** The only one that is opened, since closing any other would release the lock. */
    private final FileChannel file;

    private final IdTable found;
    private @Nullable IOException failure;

    private AnswerFile(Path path, FileChannel file, IdTable found) {
        this.path = path;
        this.file = file;
        this.found = found;
    }

    /** Opens or makes the file, and drops a torn last line. One that holds anything else is refused untouched. */
    public static AnswerFile open(Path path, Path scratch) throws IOException {
        IdTable found = new IdTable(scratch);
        FileChannel file = null;
        try {
            file = FileChannel.open(path, CREATE, READ, WRITE);
            AnswerFile answers = new AnswerFile(path, file, found);
            answers.lock();
            answers.recover();
            return answers;
        } catch (IOException | RuntimeException e) {
            try (found;
                    FileChannel opened = file) {
                throw e;
            }
        }
    }

    private void lock() throws IOException {
        boolean locked;
        try {
            locked = file.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            locked = false;
        }
        if (!locked) {
            throw Messages.at(path.toString(), "another batch is writing it; wait for that one, or name another file");
        }
    }

    private void recover() throws IOException {
        long whole = endOfLastLine();
        boolean open = whole < file.size();
        JsonLines lines = new JsonLines(new InputStreamReader(Channels.newInputStream(file), UTF_8));
        for (String line = lines.next(); line != null; line = lines.next()) {
            int number = lines.number();
            JsonComposer composer = new JsonComposer(path.toString(), number);
            Optional<Node> answer = parse(composer, line);
            if (answer.isEmpty() && open && isStartOfAnswer(line) && lines.next() == null) {
                file.truncate(whole);
                return;
            }
            boolean answers = answer.filter(keys -> keys.find("status") != null || keys.find("error") != null)
                    .isPresent();
            String id = composer.id()
                    .filter(unused -> answers)
                    .orElseThrow(() -> Messages.at(
                            path + ":" + number,
                            "this is no answer of a batch; remove the line, or name another file"));
            found.putIfAbsent(id, number);
        }
        if (open) {
            append("");
        }
    }

    private static Optional<Node> parse(JsonComposer composer, String line) {
        try {
            return Optional.of(composer.object(line, "answer"));
        } catch (InvalidInputException broken) {
            return Optional.empty();
        }
    }

    /** After a power cut, a file may end in zeros. */
    private static boolean isStartOfAnswer(String line) {
        int zeros = line.indexOf('\0');
        String written = zeros < 0 ? line : line.substring(0, zeros);
        return written.startsWith(OPENING) || OPENING.startsWith(written);
    }

    /** Returns the offset after the last line ending, or 0. */
    private long endOfLastLine() throws IOException {
        ByteBuffer block = ByteBuffer.allocate(1 << 16);
        for (long end = file.size(); end > 0; end -= block.limit()) {
            block.clear().limit((int) Math.min(block.capacity(), end));
            long start = end - block.limit();
            while (block.hasRemaining()) {
                if (file.read(block, start + block.position()) < 0) {
                    throw new IOException("it shrank while it was read");
                }
            }
            for (int i = block.limit() - 1; i >= 0; i--) {
                if (block.get(i) == '\n' || block.get(i) == '\r') {
                    return start + i + 1;
                }
            }
        }
        return 0;
    }

    /** Says whether an earlier run answered the query with this id. */
    public synchronized boolean had(String id) throws IOException {
        return found.get(id) != IdTable.ABSENT;
    }

    /** Adds a line, which then outlives the process. After a failure nothing is added, as that would bury a torn line. */
    public synchronized void append(String answer) throws IOException {
        if (failure != null) {
            throw failure;
        }
        ByteBuffer line = ByteBuffer.wrap((answer + "\n").getBytes(UTF_8));
        try {
            while (line.hasRemaining()) {
                file.write(line);
            }
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        try (found;
                file) {
            file.force(false);
        }
    }
}
