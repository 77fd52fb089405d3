package io.github.kinopax.cli.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.core.PlanChecker.Tolerances;
import io.github.kinopax.io.ResultFile;
import io.github.kinopax.io.StoredResult;
import io.github.kinopax.io.TimedPlan;
import io.github.kinopax.io.internal.AtomicFile;
import io.github.kinopax.io.view.Viewer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code kinopax view}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ViewCommand implements Subcommand {
    Path problemFile;

    @Nullable
    Path resultFile;

    Path page;
    final ProblemOptions problemOptions = new ProblemOptions();

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().description("Write a page that shows a problem and its plan, and works offline.");
        spec.addPositional(Arguments.problem(value -> problemFile = value));
        spec.addPositional(Arguments.parameter(1, Path.class, value -> resultFile = value)
                .arity("0..1")
                .required(false)
                .paramLabel("RESULT")
                .description("A result file from any planner.")
                .build());
        spec.addOption(Arguments.option(Path.class, value -> page = value, "-o", "--out")
                .paramLabel("FILE.html")
                .required(true)
                .description("The page to write.")
                .build());
        problemOptions.declare(spec);
    }

    @Override
    public int run(Context context) {
        if (!ResultFormat.isPage(page)) {
            throw new InvalidInputException("--out " + page + ": view writes a page; end its name with .html");
        }
        LoadedProblem problem = problemOptions.load(problemFile, context);
        List<Path> inputs = new ArrayList<>(problem.files());
        Viewer viewer = problem.viewer().withWarnings(problem.file().warnings());
        if (resultFile != null) {
            inputs.add(resultFile);
            viewer = withStoredPlan(viewer, problem, resultFile);
        }
        new Outputs(inputs).claim("--out", page);
        AtomicFile.write(page, problem.locating(viewer::html));
        context.terminal().print("wrote " + page);
        return ExitStatus.OK;
    }

    /** A faulty plan is what people most want to look at, so it is shown, under its fault. */
    private static Viewer withStoredPlan(Viewer bare, LoadedProblem problem, Path resultFile) {
        StoredResult result = ResultFile.readStored(resultFile, problem.dynamics());
        Optional<TimedPlan> stored = result.plan();
        Viewer viewer = bare.withWarnings(Stream.concat(problem.file().warnings().stream(), result.warnings().stream())
                .distinct()
                .toList());
        if (stored.isEmpty()) {
            return viewer.withNote(resultFile.getFileName() + " holds no plan"
                    + result.reason().map(reason -> ": " + reason).orElse(""));
        }
        String verdict = problem.firstFault(problem.checker(Tolerances.STRICT), stored.get())
                .map(fault -> " fails the strict check: " + fault.message())
                .orElse(" passes the strict check");
        return viewer.withPlan(stored.get().trajectory()).withNote(resultFile.getFileName() + verdict);
    }
}
