package io.github.kinopax.cli.internal;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.cli.internal.BatchTally.Outcome;
import io.github.kinopax.cli.internal.batch.AnswerFile;
import io.github.kinopax.cli.internal.batch.QueryFile;
import io.github.kinopax.io.QueryText;
import io.github.kinopax.service.Answer;
import io.github.kinopax.service.QueryService;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers the queries that a file lacks. Each worker takes the next query, so a slow one holds up no other. */
final class Batch {
    private final QueryFile queries;
    private final AnswerFile answers;
    private final QueryService service;
    private final BatchTally tally;
    private final Interruption interruption;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Batch(QueryFile queries, AnswerFile answers, QueryService service, BatchTally tally, Interruption interruption) {
        this.queries = queries;
        this.answers = answers;
        this.service = service;
        this.tally = tally;
        this.interruption = interruption;
    }

    /** Returns when all is answered or the user interrupts. The first failure stops every worker, and is thrown. */
    void run(int workers) throws IOException {
        List<Background<Boolean>> running = IntStream.range(0, workers)
                .mapToObj(i -> new Background<>("batch-" + i, this::work))
                .toList();
        running.forEach(Background::get);
        Throwable first = failure.get();
        if (first instanceof IOException e) {
            throw e;
        } else if (first != null) {
            throw new CompletionException(first);
        }
    }

    private boolean work() {
        try {
            for (QueryFile.Entry query = queries.next(); query != null && !isStopping(); query = queries.next()) {
                answer(query);
            }
            return true;
        } catch (IOException | RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            return false;
        }
    }

    private void answer(QueryFile.Entry query) throws IOException {
        if (answers.had(query.id())) {
            tally.count(Outcome.KEPT);
        } else if (query.fault() != null) {
            write(query.text().refusal(query.fault()), Outcome.REFUSED);
        } else {
            plan(query.text());
        }
    }

    private void plan(QueryText text) throws IOException {
        Answer answer;
        try {
            answer = service.answer(text, read -> read.withCancellation(this::isStopping));
        } catch (BackendException e) {
            throw e;
        } catch (RuntimeException e) {
            // Every later run would stop at this query too.
            write(text.refusal("unexpected failure: " + e), Outcome.REFUSED);
            return;
        }
        // Even if it holds a plan, a query that was cut short has not got the answer of its seed.
        if (!isStopping()) {
            write(answer.json(), answer.result().map(Batch::outcome).orElse(Outcome.REFUSED));
        }
    }

    private void write(String json, Outcome outcome) throws IOException {
        answers.append(json);
        tally.count(outcome);
    }

    private static Outcome outcome(PlanResult result) {
        return result.isSolved() ? Outcome.SOLVED : Outcome.UNSOLVED;
    }

    private boolean isStopping() {
        return interruption.isRequested() || failure.get() != null;
    }
}
