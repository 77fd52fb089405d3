package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Problem;
import io.github.kinopax.io.ProblemFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** The options that amend a problem file. */
final class ProblemOptions {
    @Nullable
    Double goalTolerance;

    @Nullable
    Double margin;

    @Nullable
    Double startTolerance;

    final ModelPath modelPath = new ModelPath();

    void declare(CommandSpec spec) {
        spec.addOption(Arguments.option(Double.class, value -> goalTolerance = value, "--goal-tolerance")
                .paramLabel("D")
                .converters(new Amounts.Positive())
                .description("How near the goal a plan must end, in place of the file's tolerance or radius.")
                .build());
        spec.addOption(Arguments.option(Double.class, value -> margin = value, "--margin")
                .paramLabel("D")
                .converters(new Amounts.NotNegative())
                .description("The distance to keep from every obstacle.")
                .build());
        spec.addOption(Arguments.option(Double.class, value -> startTolerance = value, "--start-tolerance")
                .paramLabel("D")
                .converters(new Amounts.NotNegative())
                .description("How far the start may lie past a bound or inside the margin.")
                .build());
        modelPath.declare(spec);
    }

    LoadedProblem load(Path path, Context context) {
        return load(List.of(path), context).get(0);
    }

    List<LoadedProblem> load(List<Path> paths, Context context) {
        List<Dynamics> models = modelPath.models(context);
        return paths.stream()
                .map(path -> load(path, models, context.terminal()))
                .toList();
    }

    private LoadedProblem load(Path path, List<Dynamics> models, Terminal terminal) {
        ProblemFile file = ProblemFile.read(path, models);
        file.warnings().forEach(terminal::warn);
        return new LoadedProblem(path, file, amended(file.problem()));
    }

    private Problem amended(Problem problem) {
        return problem.withGoal(
                        goalTolerance == null
                                ? problem.goals()
                                : problem.goals().withTolerance(goalTolerance))
                .withMargin(margin == null ? problem.margin() : margin)
                .withStartTolerance(startTolerance == null ? problem.startTolerance() : startTolerance);
    }
}
