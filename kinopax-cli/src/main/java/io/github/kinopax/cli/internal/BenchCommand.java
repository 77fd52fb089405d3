package io.github.kinopax.cli.internal;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.cli.internal.report.Assignment;
import io.github.kinopax.core.PlannerBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code kinopax bench}. */
@Command(
        name = "bench",
        description = "Warm up, plan with seeds 1 to N, and print a table.",
        abbreviateSynopsis = true,
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BenchCommand implements Subcommand {
    @Parameters(paramLabel = "PROBLEM", arity = "1..*", description = "Problem files.")
    List<Path> problemFiles = new ArrayList<>();

    @Option(
            names = "--runs",
            paramLabel = "N",
            converter = Amounts.Count.class,
            description = "Runs of each problem (default: 10).")
    int runs = 10;

    @Option(
            names = "--sweep",
            paramLabel = Sweep.FORM,
            description = "Repeat for each value of a setting, or of planner, backend, device or threads.")
    List<String> sweeps = new ArrayList<>();

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            converter = Amounts.NotNegative.class,
            description = "The longest that throw-away queries may take for each row (default: 4); 0 for no warm-up.")
    double warmUp = 4;

    @Option(
            names = "--keep-world",
            description = "Index a problem's world once, as for a robot that replans, and not anew in each run.")
    boolean keepWorld;

    @Mixin
    BenchFiles.Options outputs = new BenchFiles.Options();

    @Mixin
    PlannerOptions planner = new PlannerOptions();

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    ProblemOptions problemOptions = new ProblemOptions();

    @Spec
    CommandSpec spec;

    @Override
    public int run(Context context) {
        Background<List<Backend>> backends = context.loadBackends();
        List<Optional<Assignment>> variants = Sweep.variants(sweeps);
        List<LoadedProblem> problems = problemOptions.load(problemFiles, context);
        List<BenchCase> cases = new ArrayList<>();
        for (LoadedProblem problem : problems) {
            for (Optional<Assignment> swept : variants) {
                PlannerBuilder builder = planner.builder(problem.dynamics(), problemOptions.modelPath, backends.get());
                swept.ifPresent(assignment -> Sweep.apply(assignment, builder));
                cases.add(new BenchCase(
                        problem, swept, builder, limits.query(problem.problem(), context.interruption())));
            }
        }
        BenchFiles files = new BenchFiles(outputs, problems, runs, limits.seconds, GivenOptions.of(spec));
        new Benchmark(cases, runs, keepWorld, files, context).run(LimitOptions.duration(warmUp));
        return ExitStatus.OK;
    }
}
