package io.github.kinopax.cli.internal;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.cli.internal.report.Assignment;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.io.QueryText;
import io.github.kinopax.service.PlanOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** {@code kinopax bench}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BenchCommand implements Subcommand {
    final List<Path> problemFiles = new ArrayList<>();
    int runs = 10;
    final List<String> sweeps = new ArrayList<>();
    double warmUp = 4;
    boolean keepWorld;
    final BenchFiles.Options outputs = new BenchFiles.Options();
    final PlannerOptions planner = new PlannerOptions();

    final ProblemOptions problemOptions = new ProblemOptions();
    private CommandSpec spec;

    @Override
    public void declare(CommandSpec spec) {
        this.spec = spec;
        spec.usageMessage().description("Warm up, plan with seeds 1 to N, and print a table.");
        spec.addPositional(Arguments.parameters(Path.class, problemFiles)
                .paramLabel("PROBLEM")
                .description("Problem files.")
                .build());
        spec.addOption(Arguments.option(int.class, value -> runs = value, "--runs")
                .paramLabel("N")
                .converters(new Amounts.Count())
                .description("Runs of each problem (default: 10).")
                .build());
        spec.addOption(Arguments.repeated(String.class, sweeps, "--sweep")
                .paramLabel(Sweep.FORM)
                .description("Repeat for each value of a setting, or of planner, backend, device or threads.")
                .build());
        spec.addOption(Arguments.option(double.class, value -> warmUp = value, "--warm-up")
                .paramLabel("SECONDS")
                .converters(new Amounts.NotNegative())
                .description(
                        "The longest that throw-away queries may take for each row (default: 4); 0 for no warm-up.")
                .build());
        spec.addOption(Arguments.option(boolean.class, value -> keepWorld = value, "--keep-world")
                .description("Index a problem's world once, as for a robot that replans, and not anew in each run.")
                .build());
        outputs.declare(spec);
        planner.declare(spec);
        LimitOptions.declare(spec);
        problemOptions.declare(spec);
    }

    @Override
    public int run(Context context) {
        Background<List<Backend>> backends = context.loadBackends();
        List<Optional<Assignment>> variants = Sweep.variants(sweeps);
        List<LoadedProblem> problems = problemOptions.load(problemFiles, context);
        PlanOptions options = planner.given(spec);
        List<BenchCase> cases = new ArrayList<>();
        for (LoadedProblem problem : problems) {
            for (Optional<Assignment> swept : variants) {
                PlannerBuilder builder = options.builder(problem.dynamics(), problemOptions.modelPath.planners)
                        .backends(backends.get())
                        .refine(planner.refine);
                swept.ifPresent(assignment -> Sweep.apply(assignment, builder));
                cases.add(new BenchCase(
                        problem,
                        swept,
                        builder,
                        options.query(problem.problem()).withCancellation(context.interruption()::isRequested)));
            }
        }
        double seconds = cases.get(0).query().timeLimit().toNanos() / 1e9;
        BenchFiles files = new BenchFiles(outputs, problems, runs, seconds, GivenOptions.of(spec));
        new Benchmark(cases, runs, keepWorld, files, context).run(QueryText.timeLimit(warmUp));
        return ExitStatus.OK;
    }
}
