package io.github.kinopax.io.internal.model;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import io.github.kinopax.io.internal.Documents;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import io.github.kinopax.io.internal.model.Scope.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model from a file. Its formulas are evaluated over whichever variables it is handed, so it yields the same graph
 * as a model in Java. All of them are evaluated once when it is made, so no fault is found later.
 */
public final class FileModel implements Dynamics {
    private static final List<String> DECLARING = List.of("parameters", "states", "controls", "terms");

    private final String name;
    private final Fields file;
    private final Parameters parameters;
    private final Space states;
    private final Space controls;
    private final Integration integration;
    private final Metric metric;
    private final Fields equations;

    private FileModel(String name, Fields file, Parameters parameters) {
        this.name = name;
        this.file = file;
        this.parameters = parameters;
        Scope scope = scope(null, null);
        states = Spaces.states(file.required("states"), scope);
        controls = Spaces.controls(file.required("controls"), scope);
        integration = Parts.integration(file.optional("integration"), scope);
        metric = Parts.metric(file.optional("distance"), states, scope);
        equations = new Fields(file.required("equations"), "state", states.names());
        derivative(scope);
        if (scope.tokens() * integration.subSteps() > Limits.UNROLLED_TOKENS) {
            throw file.required("integration")
                    .error("over all sub-steps the expressions pass the limit of " + Limits.UNROLLED_TOKENS
                            + " numbers, names and operators; take fewer sub-steps and a smaller dt");
        }
        Variables x = new Variables(
                states,
                states.names().stream()
                        .map(state -> scope.evaluate(new Formula(state, null), Level.STATE))
                        .toList());
        Parts.bodies(file.optional("bodies"), x, scope);
        Parts.constraints(file.entries("constraints"), scope);
        Parts.grid(file.optional("grid"), x, scope);
    }

    /** Reads a model, or refuses it at the line and column of its first fault. */
    public static FileModel read(InputFile input) {
        Node root = Documents.read(input);
        if (root.find("robots") != null) {
            throw root.error("this is a problem, not a model; name a file that has 'states' and 'equations'");
        }
        Fields file = root.fields(
                "format",
                "name",
                "parameters",
                "states",
                "controls",
                "terms",
                "equations",
                "integration",
                "bodies",
                "constraints",
                "distance",
                "grid",
                "$schema");
        requireDistinctNames(file);
        Scope numbers = new Scope(Map.of());
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (Node.Entry parameter : file.entries("parameters")) {
            parameters.put(parameter.key().text(), numbers.constant(parameter.value()));
        }
        Node name = file.optional("name");
        String title = name == null || name.shape() == Node.Shape.NOTHING ? InputFile.stem(input.path()) : name.text();
        return new FileModel(Messages.printable(title), file, new Parameters(parameters));
    }

    private static void requireDistinctNames(Fields file) {
        Map<String, Node> declared = new HashMap<>();
        for (String section : DECLARING) {
            for (Node.Entry entry : file.entries(section)) {
                Node key = entry.key();
                if (!Parser.isName(key.text())
                        || key.text().length() > Limits.NAME_LENGTH
                        || key.text().equals("pi")
                        || key.text().equals("π")) {
                    throw key.error(Messages.quote(key.text()) + " cannot be a name; use up to " + Limits.NAME_LENGTH
                            + " letters, digits and '_', with no digit first, and not 'pi'");
                }
                Node other = declared.put(key.text(), key);
                if (other != null) {
                    throw key.error(
                            Messages.quote(key.text()) + " is also defined on line " + other.line() + "; rename one");
                }
            }
        }
    }

    private Scope scope(@Nullable Variables x, @Nullable Variables u) {
        Scope scope = new Scope(parameters.values());
        bind(scope, "states", x, Level.STATE);
        bind(scope, "controls", u, Level.CONTROL);
        for (Node.Entry term : file.entries("terms")) {
            scope.define(term.key().text(), term.value());
        }
        return scope;
    }

    /** Where no variables are given, new ones stand in. */
    private void bind(Scope scope, String section, @Nullable Variables variables, Level level) {
        int index = 0;
        for (Node.Entry entry : file.entries(section)) {
            String coordinate = entry.key().text();
            scope.define(coordinate, variables == null ? Expr.variable(coordinate) : variables.get(index++), level);
        }
    }

    private List<Expr> derivative(Scope scope) {
        List<Expr> rates = new ArrayList<>();
        for (String state : states.names()) {
            rates.add(scope.evaluate(equations.required(state), Level.CONTROL));
        }
        return rates;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Space states() {
        return states;
    }

    @Override
    public Space controls() {
        return controls;
    }

    @Override
    public List<Expr> derivative(Variables x, Variables u) {
        return derivative(scope(x, u));
    }

    @Override
    public Integration integration() {
        return integration;
    }

    @Override
    public List<Body> bodies(Variables x) {
        Node bodies = file.optional("bodies");
        return bodies == null || bodies.items().isEmpty()
                ? Dynamics.super.bodies(x)
                : Parts.bodies(bodies, x, scope(x, null));
    }

    @Override
    public Validity validity() {
        return x -> Parts.constraints(file.entries("constraints"), scope(x, null));
    }

    @Override
    public Metric metric() {
        return metric;
    }

    @Override
    public Decomposition decomposition() {
        return file.items("grid").isEmpty()
                ? Decomposition.standard()
                : x -> Parts.grid(file.optional("grid"), x, scope(x, null));
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public Dynamics withParameters(Parameters changes) {
        return new FileModel(name, file, parameters.with(changes.values()));
    }
}
