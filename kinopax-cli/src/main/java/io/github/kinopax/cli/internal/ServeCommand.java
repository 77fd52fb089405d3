package io.github.kinopax.cli.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.cli.internal.serve.PlanServer;
import io.github.kinopax.cli.internal.serve.Site;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.io.QueryText;
import io.github.kinopax.io.view.LiveViewer;
import io.github.kinopax.service.PlanOptions;
import io.github.kinopax.service.PlannerPool;
import io.github.kinopax.service.QueryService;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** {@code kinopax serve}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ServeCommand implements Subcommand {
    private static final int LAST_PORT = 65_535;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    Path problemFile;
    int port = 8080;
    int planners = 4;
    long queue = 64;
    double warmUp = 4;
    final PlannerOptions plannerOptions = new PlannerOptions();
    final ProblemOptions problemOptions = new ProblemOptions();
    private CommandSpec spec;

    @Override
    public void declare(CommandSpec spec) {
        this.spec = spec;
        spec.usageMessage().description("Answer queries over HTTP on 127.0.0.1, and show a live page.");
        spec.addPositional(Arguments.problem(value -> problemFile = value));
        spec.addOption(Arguments.option(int.class, value -> port = value, "--port")
                .paramLabel("N")
                .description("The port (default: 8080); 0 picks a free one.")
                .build());
        spec.addOption(Arguments.option(int.class, value -> planners = value, "--planners")
                .paramLabel("N")
                .converters(new Amounts.Count())
                .description("How many queries are planned at once (default: 4).")
                .build());
        spec.addOption(Arguments.option(long.class, value -> queue = value, "--queue")
                .paramLabel("N")
                .converters(new Amounts.Limit())
                .description("How many more may wait (default: 64).")
                .build());
        spec.addOption(Arguments.option(double.class, value -> warmUp = value, "--warm-up")
                .paramLabel("SECONDS")
                .converters(new Amounts.NotNegative())
                .description("The longest that throw-away queries may take first (default: 4); 0 for no warm-up.")
                .build());
        spec.addOption(Arguments.seed("The seed of a query that has none (default: 1)."));
        plannerOptions.declare(spec);
        LimitOptions.declare(spec);
        problemOptions.declare(spec);
    }

    @Override
    public int run(Context context) {
        if (port < 0 || port > LAST_PORT) {
            throw new InvalidInputException("--port " + port + ": there is no such port; give 0 to " + LAST_PORT);
        }
        Background<List<Backend>> backends = context.loadBackends();
        LoadedProblem problem = problemOptions.load(problemFile, context);
        PlanOptions options = plannerOptions.given(spec);
        Query base = options.query(problem.problem());
        PlannerBuilder builder = options.builder(problem.dynamics(), problemOptions.modelPath.planners)
                .backends(backends.get());
        try (PlannerPool pool =
                new PlannerPool(builder, planners, (int) Math.min(queue, Integer.MAX_VALUE), LONGEST_WAIT)) {
            // A problem that the planner refuses is reported now, and not to every client.
            problem.locating(() -> pool.plan(base.withMaxIterations(0)));
            QueryService service = new QueryService(problem.dynamics(), problem.problem(), options, pool);
            Site site = new Site(
                    service,
                    new LiveViewer(
                            problem.file().name(),
                            problem.dynamics(),
                            problem.problem(),
                            problem.file().warnings()));
            try (PlanServer server = new PlanServer(port, site, base.timeLimit(), PlanServer.CLIENT_TIME)) {
                context.terminal().status("warming up");
                WarmUp.run(
                        pool::warmUp,
                        base,
                        QueryText.timeLimit(warmUp),
                        query -> service.answer(QueryText.parse("{}"), read -> query)
                                .json());
                context.interruption().defer(base.timeLimit().plus(LONGEST_WAIT));
                context.terminal()
                        .print("listening on " + server.start() + " with "
                                + problem.file().name());
                context.interruption().await();
                context.terminal().tell("stopping, once the running queries are answered");
            }
        }
        return ExitStatus.OK;
    }
}
