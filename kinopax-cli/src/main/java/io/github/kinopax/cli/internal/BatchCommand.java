package io.github.kinopax.cli.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.cli.internal.batch.AnswerFile;
import io.github.kinopax.cli.internal.batch.QueryFile;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.service.PlanOptions;
import io.github.kinopax.service.PlannerPool;
import io.github.kinopax.service.QueryService;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** {@code kinopax batch}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BatchCommand implements Subcommand {
    private Path problemFile;
    private Path queryFile;
    private Path outFile;
    private final PlannerOptions plannerOptions = new PlannerOptions();
    private final ProblemOptions problemOptions = new ProblemOptions();
    private CommandSpec spec;

    @Override
    public void declare(CommandSpec spec) {
        this.spec = spec;
        spec.usageMessage().description("Answer a file of queries on every core, one query to a thread.");
        spec.addPositional(Arguments.problem(value -> problemFile = value));
        spec.addPositional(Arguments.parameter(1, Path.class, value -> queryFile = value)
                .paramLabel("QUERIES")
                .description("A file with a query in JSON on each line.")
                .build());
        spec.addOption(Arguments.option(Path.class, value -> outFile = value, "-o", "--out")
                .required(true)
                .paramLabel("FILE")
                .description("Add an answer in JSON on a line for each query that this file lacks.")
                .build());
        spec.addOption(Arguments.seed("The seed of a query that has none (default: 1)."));
        plannerOptions.declare(spec);
        LimitOptions.declare(spec);
        problemOptions.declare(spec);
    }

    @Override
    public int run(Context context) {
        Background<List<Backend>> backends = context.loadBackends();
        LoadedProblem problem = problemOptions.load(problemFile, context);
        InputFile input = InputFile.open(queryFile, Long.MAX_VALUE);
        new Outputs(Stream.concat(problem.files().stream(), Stream.of(queryFile))
                        .toList())
                .claim("--out", outFile);
        if (Files.exists(outFile) && !Files.isRegularFile(outFile)) {
            throw new InvalidInputException("--out " + outFile + ": a batch reads its answers back; name a plain file");
        }
        PlanOptions options = plannerOptions.given(spec);
        PlannerBuilder builder = options.builder(problem.dynamics(), problemOptions.modelPath.planners)
                .backends(backends.get());
        context.terminal().status("reading " + queryFile);
        try (QueryFile queries = new QueryFile(input, folder())) {
            int threads = options.get("threads")
                    .map(Integer::parseInt)
                    .orElse(Runtime.getRuntime().availableProcessors());
            int workers = (int) Math.max(1, Math.min(threads, queries.count()));
            try (PlannerPool pool =
                    problem.locating(() -> new PlannerPool(builder.threads(threads / workers), workers, 0))) {
                return answer(
                        queries,
                        new QueryService(problem.dynamics(), problem.problem(), options, pool),
                        workers,
                        context);
            }
        } catch (IOException e) {
            // The message of a file system's exception may be only a path.
            String cause = e instanceof FileSystemException ? e.toString() : e.getMessage();
            throw Messages.at(
                    outFile.toString(),
                    "the batch stopped: " + cause + "; when that is mended, run the same command to go on",
                    e);
        }
    }

    private int answer(QueryFile queries, QueryService service, int workers, Context context) throws IOException {
        Terminal terminal = context.terminal();
        if (queries.count() == 0) {
            terminal.warn(queryFile + " holds no query; check that it is the right file, and was saved");
        }
        terminal.status("reading " + outFile);
        BatchTally tally;
        try (AnswerFile answers = AnswerFile.open(outFile, folder())) {
            context.interruption().defer();
            tally = new BatchTally(terminal, queries.count());
            new Batch(queries, answers, service, tally, context.interruption()).run(workers);
        }
        terminal.print(tally.summary());
        if (tally.remaining() > 0) {
            terminal.tell("interrupted; run the same command to go on");
            return ExitStatus.NO_PLAN;
        }
        return ExitStatus.OK;
    }

    /** Returns the answers' folder. The tables of ids go there too, since the temporary folder may be in memory. */
    private Path folder() throws IOException {
        Path folder = Objects.requireNonNull(outFile.toAbsolutePath().getParent());
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }
}
