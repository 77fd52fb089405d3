package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.io.ProblemFile;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** The options that amend a problem file. */
@SuppressWarnings("NullAway.Init") // declare fills the field.
final class ProblemOptions {

    final ModelPath modelPath = new ModelPath();

    private CommandSpec spec;

    void declare(CommandSpec spec) {
        this.spec = spec;
        spec.addOption(Arguments.given(Double.class, "--goal-tolerance")
                .paramLabel("D")
                .converters(new Amounts.Positive())
                .description("How near the goal a plan must end, in place of the file's tolerance or radius.")
                .build());
        spec.addOption(Arguments.given(Double.class, "--margin")
                .paramLabel("D")
                .converters(new Amounts.NotNegative())
                .description("The distance to keep from every obstacle.")
                .build());
        spec.addOption(Arguments.given(Double.class, "--start-tolerance")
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
        return new LoadedProblem(path, file, GivenOptions.plan(spec).amend(file.problem()));
    }
}
