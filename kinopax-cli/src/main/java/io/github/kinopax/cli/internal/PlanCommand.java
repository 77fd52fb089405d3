package io.github.kinopax.cli.internal;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.core.Planner;
import io.github.kinopax.io.view.Viewer;
import io.github.kinopax.service.PlanOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** {@code kinopax plan}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PlanCommand implements Subcommand {
    Path problemFile;
    final List<Path> outFiles = new ArrayList<>();
    final PlannerOptions plannerOptions = new PlannerOptions();

    final ProblemOptions problemOptions = new ProblemOptions();
    private CommandSpec spec;

    @Override
    public void declare(CommandSpec spec) {
        this.spec = spec;
        spec.usageMessage().description("Find and verify a plan.");
        spec.addPositional(Arguments.problem(value -> problemFile = value));
        spec.addOption(Arguments.repeated(Path.class, outFiles, "-o", "--out")
                .paramLabel("FILE")
                .description("Write the result, solved or not, as .yaml, .json, .csv, an .html page, or OMPL's matrix"
                        + " in .txt. Repeatable.")
                .build());
        spec.addOption(Arguments.seed("One seed gives one plan (default: 1)."));
        plannerOptions.declare(spec);
        LimitOptions.declare(spec);
        problemOptions.declare(spec);
    }

    @Override
    public int run(Context context) {
        Background<List<Backend>> backends = context.loadBackends();
        List<ResultFormat> formats = outFiles.stream().map(ResultFormat::of).toList();
        LoadedProblem problem = problemOptions.load(problemFile, context);
        Outputs outputs = new Outputs(problem.files());
        outFiles.forEach(file -> outputs.claim("--out", file));

        context.interruption().defer();
        PlanOptions options = plannerOptions.given(spec);
        Query query = options.query(problem.problem())
                .withCancellation(context.interruption()::isRequested)
                .withTreeSample(formats.contains(ResultFormat.PAGE) ? Viewer.TREE_SAMPLE : 0)
                .withListener(new SearchProgress(context.terminal()));

        PlanResult found;
        List<String> warnings = new ArrayList<>();
        try (Planner planner = options.builder(problem.dynamics(), problemOptions.modelPath.planners)
                .backends(backends.get())
                .build()) {
            Background<PlanChecker> checker = new Background<>("checker", planner::checker);
            found = problem.plan(planner, query);
            warnings.addAll(found.warnings());
            found.trajectory()
                    .flatMap(plan -> checker.get().checkOpenLoop(query.problem(), plan))
                    .ifPresent(fault -> warnings.add("replayed without feedback, small errors add up and "
                            + fault.message() + "; follow the plan with feedback"));
        }
        warnings.forEach(context.terminal()::warn);
        // The file's own were printed as it was read.
        warnings.addAll(0, problem.file().warnings());
        PlanResult result = found.withWarnings(warnings);
        PlanSummary.lines(problem.file().name(), result, options.refines(), plannerOptions.noRefine)
                .forEach(context.terminal()::print);
        outFiles.forEach(file -> ResultFormat.write(file, problem, result, options.recorded()));
        return result.isSolved() ? ExitStatus.OK : ExitStatus.NO_PLAN;
    }
}
