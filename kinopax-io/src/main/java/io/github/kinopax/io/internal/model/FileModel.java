package io.github.kinopax.io.internal.model;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Rotation;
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

/**
 * A model from a file. Its formulas are parsed once, when it is made, so that no fault is found later and no query
 * pays for parsing. It yields the same graph as a model in Java.
 */
public final class FileModel implements Dynamics {
    private static final List<String> DECLARING = List.of("parameters", "states", "controls", "terms");

    private final String name;
    private final Fields file;
    private final Parameters parameters;
    private final Space states;
    private final Space controls;
    private final Integration integration;
    private final boolean fixedStep;
    private final Metric metric;
    private final Variables ownState;
    private final Variables ownControl;
    private final List<Expr> rates = new ArrayList<>();
    private final List<Body> bodies;
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<Constraint> controlConstraints = new ArrayList<>();
    private final Map<String, Expr> terms = new LinkedHashMap<>();
    private final List<String> controlTerms = new ArrayList<>();
    private final List<Axis> axes;

    private FileModel(String name, Fields file, Parameters parameters) {
        this.name = name;
        this.file = file;
        this.parameters = parameters;
        Scope scope = new Scope(parameters.values());
        List<Expr> x = declare(file.entries("states"), scope, Level.STATE);
        List<Expr> u = declare(file.entries("controls"), scope, Level.CONTROL);
        scope.withhold(file.entries("terms"), "is not defined yet; a term may use only the terms above it");
        for (Node.Entry term : file.entries("terms")) {
            Scope.Value value = scope.define(term.key().text(), term.value());
            if (value.level() == Level.CONTROL) {
                controlTerms.add(term.key().text());
            } else {
                terms.put(term.key().text(), value.expr());
            }
        }
        if (file.optional("goal_terms") != null) {
            keepOnly(file.items("goal_terms"));
        }
        states = Spaces.states(file.required("states"), scope);
        controls = Spaces.controls(file.required("controls"), scope);
        ownState = new Variables(states, x);
        ownControl = new Variables(controls, u);
        integration = Parts.integration(file.optional("integration"), scope);
        fixedStep = Parts.hasFixedStep(file.optional("integration"));
        metric = Parts.metric(file.optional("distance"), states, scope);
        Fields equations = new Fields(file.required("equations"), "state", states.names());
        for (String state : states.names()) {
            rates.add(scope.evaluate(equations.required(state), Level.CONTROL));
        }
        if (scope.tokens() * integration.subSteps() > Limits.UNROLLED_TOKENS) {
            throw file.required("integration")
                    .error("over all sub-steps the expressions pass the limit of " + Limits.UNROLLED_TOKENS
                            + " numbers, names and operators; take fewer sub-steps and a smaller dt");
        }
        bodies = Parts.bodies(file.optional("bodies"), ownState, scope);
        Parts.constraints(file.entries("constraints"), scope, constraints, controlConstraints);
        axes = Parts.grid(file.optional("grid"), ownState, scope);
    }

    /** Every term that a goal may name is compiled into the test of the goal, so a large model lists the few. */
    private void keepOnly(List<Node> listed) {
        List<String> known = new ArrayList<>(terms.keySet());
        known.addAll(controlTerms);
        List<String> kept = new ArrayList<>();
        for (Node term : listed) {
            kept.add(term.oneOf("term", known));
        }
        terms.keySet().retainAll(kept);
    }

    /** Reads a model, or refuses it at the line and column of its first fault. */
    public static FileModel read(InputFile input) {
        Node root = Documents.read(input);
        if (root.find("robots") != null) {
            throw root.error("this is a problem, not a model; name a file that has 'states' and 'equations'");
        }
        Node dynamics = root.find("dynamics");
        if (dynamics != null && dynamics.shape() == Node.Shape.SCALAR && root.find("states") == null) {
            throw dynamics.error(
                    "this is one of Dynobench's model files, which has no equations for "
                            + Messages.quote(dynamics.text())
                            + "; name a built-in model and give it 'parameters', or write a model file with 'states' and 'equations'");
        }
        Fields file = root.fields(
                "format",
                "name",
                "parameters",
                "states",
                "controls",
                "terms",
                "goal_terms",
                "equations",
                "integration",
                "bodies",
                "constraints",
                "distance",
                "grid",
                "$schema");
        requireDistinctNames(file);
        Scope numbers = new Scope(Map.of());
        for (String section : DECLARING) {
            String kind = section.substring(0, section.length() - 1);
            numbers.withhold(
                    file.entries(section),
                    "is a " + kind + "; a value derived from it belongs under 'terms', not 'parameters'");
        }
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

    private static List<Expr> declare(List<Node.Entry> coordinates, Scope scope, Level level) {
        List<Expr> variables = new ArrayList<>();
        for (Node.Entry coordinate : coordinates) {
            Expr variable = Expr.variable(coordinate.key().text());
            scope.define(coordinate.key().text(), variable, level);
            variables.add(variable);
        }
        return variables;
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
        return new Substitution().of(ownState, x).of(ownControl, u).apply(rates);
    }

    @Override
    public Integration integration() {
        return integration;
    }

    @Override
    public boolean hasFixedStep() {
        return fixedStep;
    }

    @Override
    public List<Body> bodies(Variables x) {
        Substitution substitution = new Substitution().of(ownState, x);
        List<Body> posed = new ArrayList<>();
        for (Body body : bodies) {
            Rotation rotation = new Rotation(substitution.apply(body.rotation().matrix()));
            posed.add(new Body(substitution.apply(body.center()), rotation, body.size(), body.radius()));
        }
        return posed.isEmpty() ? Dynamics.super.bodies(x) : posed;
    }

    @Override
    public Validity validity() {
        return new Validity() {
            @Override
            public List<Constraint> constraints(Variables x) {
                return substituted(constraints, new Substitution().of(ownState, x));
            }

            @Override
            public List<Constraint> controlConstraints(Variables x, Variables u) {
                return substituted(
                        controlConstraints, new Substitution().of(ownState, x).of(ownControl, u));
            }
        };
    }

    private static List<Constraint> substituted(List<Constraint> rules, Substitution substitution) {
        List<Constraint> copies = new ArrayList<>();
        for (Constraint rule : rules) {
            copies.add(new Constraint(rule.name(), substitution.apply(rule.excess())));
        }
        return copies;
    }

    @Override
    public Map<String, Expr> terms(Variables x) {
        List<Expr> values = new Substitution().of(ownState, x).apply(List.copyOf(terms.values()));
        Map<String, Expr> named = new LinkedHashMap<>();
        for (String term : terms.keySet()) {
            named.put(term, values.get(named.size()));
        }
        return named;
    }

    /** Returns the names of the terms that use a control, and so are not among the {@link #terms}. */
    public List<String> controlTerms() {
        return List.copyOf(controlTerms);
    }

    @Override
    public Metric metric() {
        return metric;
    }

    @Override
    public Decomposition decomposition() {
        if (axes.isEmpty()) {
            return Decomposition.standard();
        }
        return x -> {
            Substitution substitution = new Substitution().of(ownState, x);
            List<Axis> grid = new ArrayList<>();
            for (Axis axis : axes) {
                Expr value = substitution.apply(axis.value());
                grid.add(new Axis(value, axis.low(), axis.high(), axis.regions(), axis.subRegions()));
            }
            return grid;
        };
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
