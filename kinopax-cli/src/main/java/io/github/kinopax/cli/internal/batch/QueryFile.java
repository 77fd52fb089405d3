package io.github.kinopax.cli.internal.batch;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.QueryText;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.JsonComposer;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file with a query on each line, each of which has an id of its own. Any thread may take the next. */
public final class QueryFile implements Closeable {
    private final InputFile file;
    private final IdTable ids;
    private final long count;
    private final Reader text;
    private final JsonLines lines;

    /**
     * A query of the file.
     *
     * @param text it has an id
     * @param fault why it must not be read, if so
     */
    public record Entry(QueryText text, @Nullable String fault) {
        /** Returns the id, as JSON. */
        public String id() {
            return text.id().orElseThrow();
        }
    }

    /** Reads the whole file once, and refuses a repeated id. The ids are kept in a folder meanwhile. */
    public QueryFile(InputFile file, Path scratch) throws IOException {
        this.file = file;
        ids = new IdTable(scratch);
        try {
            count = claimIds();
            text = file.text();
        } catch (IOException | RuntimeException e) {
            ids.close();
            throw e;
        }
        lines = new JsonLines(text);
    }

    private long claimIds() throws IOException {
        long found = 0;
        try (Reader in = file.text()) {
            JsonLines all = new JsonLines(in);
            for (String line = all.next(); line != null; line = all.next()) {
                found++;
                QueryText query = parse(line, all.number());
                if (!isNameless(query, line)) {
                    claim(query.withDefaultId(all.number()).id().orElseThrow(), all.number());
                }
            }
        }
        return found;
    }

    private void claim(String id, int line) throws IOException {
        int first = ids.putIfAbsent(id, line);
        if (first != IdTable.ABSENT) {
            throw file.error(
                    line,
                    "the id " + Messages.quote(id) + " is repeated from line " + first
                            + "; give each query its own (one without an id has its line's number)");
        }
    }

    /** Returns how many queries there are, good or bad. */
    public long count() {
        return count;
    }

    /** Returns the next query, or null after the last. */
    public synchronized @Nullable Entry next() throws IOException {
        String line = lines.next();
        if (line == null) {
            return null;
        }
        int number = lines.number();
        QueryText query = parse(line, number);
        boolean yields = isNameless(query, line) && ids.get(Integer.toString(number)) != IdTable.ABSENT;
        String fault = line.length() <= JsonLines.LONGEST
                ? null
                : file.error(
                                number,
                                "the line passes the limit of " + JsonLines.LONGEST / Limits.MIB
                                        + " MiB; write one query to a line")
                        .getMessage();
        return new Entry(query.withDefaultId(yields ? -number : number), fault);
    }

    private QueryText parse(String line, int number) {
        return QueryText.parse(line, file.path().toString(), number);
    }

    /** Says whether a line breaks before any id. It may have meant to have one, so it takes no other query's. */
    private static boolean isNameless(QueryText query, String line) {
        if (query.id().isPresent()) {
            return false;
        }
        try {
            new JsonComposer("", 1).object(line, "query");
            return false;
        } catch (InvalidInputException broken) {
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        try (ids) {
            text.close();
        }
    }
}
