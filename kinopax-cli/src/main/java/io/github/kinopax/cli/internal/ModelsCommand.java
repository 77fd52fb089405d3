package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code kinopax models}. */
final class ModelsCommand implements Subcommand {
    private static final String INDENT = "  ";

    @Nullable
    String name;

    final ModelPath modelPath = new ModelPath();

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().description("List the models, or show one's coordinates and parameters.");
        spec.addPositional(Arguments.parameter(0, String.class, value -> name = value)
                .arity("0..1")
                .required(false)
                .paramLabel("NAME")
                .description("The model to show.")
                .build());
        modelPath.declare(spec);
    }

    @Override
    public int run(Context context) {
        List<Dynamics> models = modelPath.models(context);
        if (name == null) {
            list(models, context.terminal());
        } else {
            show(named(name, models), context.terminal());
        }
        return ExitStatus.OK;
    }

    private static Dynamics named(String name, List<Dynamics> models) {
        List<String> names = models.stream().map(Dynamics::name).toList();
        if (!names.contains(name)) {
            throw new InvalidInputException(Names.unknown("model", name, names));
        }
        return models.get(names.indexOf(name));
    }

    private static void list(List<Dynamics> models, Terminal terminal) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("model", "states", "controls"));
        for (Dynamics model : models) {
            rows.add(List.of(
                    model.name(),
                    String.join(" ", model.states().names()),
                    String.join(" ", model.controls().names())));
        }
        Table.print(terminal, "", rows);
    }

    private static void show(Dynamics model, Terminal terminal) {
        Integration integration = model.integration();
        terminal.print(model.name() + ": steps of " + Numbers.show(integration.dt()) + " s, " + integration.minSteps()
                + " to " + integration.maxSteps() + " in a rollout");
        show("states", model.states(), terminal);
        show("controls", model.controls(), terminal);
        Set<String> terms =
                new TreeSet<>(model.terms(Variables.of(model.states())).keySet());
        if (!terms.isEmpty()) {
            terminal.print("terms: " + String.join(" ", terms));
        }
        List<List<String>> parameters = new ArrayList<>();
        model.parameters().values().forEach((key, value) -> parameters.add(List.of(key, Numbers.show(value))));
        terminal.print(parameters.isEmpty() ? "parameters: none" : "parameters:");
        Table.print(terminal, INDENT, parameters);
    }

    private static void show(String heading, Space space, Terminal terminal) {
        terminal.print(heading + ":");
        Table.print(
                terminal,
                INDENT,
                space.coordinates().stream().map(ModelsCommand::row).toList());
    }

    private static List<String> row(Coordinate coordinate) {
        return List.of(coordinate.name(), coordinate.kind().name().toLowerCase(Locale.ROOT), range(coordinate));
    }

    private static String range(Coordinate coordinate) {
        if (coordinate.kind() == Coordinate.Kind.POSITION) {
            return "within the world";
        }
        String low = Numbers.show(coordinate.low());
        String high = Numbers.show(coordinate.high());
        if (Double.isInfinite(coordinate.low())) {
            return Double.isInfinite(coordinate.high()) ? "no limit" : "at most " + high;
        }
        return Double.isInfinite(coordinate.high()) ? "at least " + low : low + " to " + high;
    }
}
