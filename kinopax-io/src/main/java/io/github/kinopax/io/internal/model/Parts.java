package io.github.kinopax.io.internal.model;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import io.github.kinopax.io.internal.model.Scope.Level;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the optional sections of a model file. */
final class Parts {
    private static final Integration USUAL = Integration.rk4(0.1);
    private static final List<String> ROTATIONS = List.of("heading", "euler", "quaternion");

    private Parts() {}

    static Integration integration(@Nullable Node map, Scope scope) {
        if (map == null) {
            return USUAL;
        }
        Fields fields = map.fields("rule", "dt", "sub_steps", "min_steps", "max_steps", "fixed_step");
        Node ruleName = fields.optional("rule");
        boolean euler = ruleName != null
                && ruleName.oneOf("rule", List.of("rk4", "euler")).equals("euler");
        double dt = constant(fields.optional("dt"), USUAL.dt(), scope);
        int subSteps = scope.wholeNumber(fields.optional("sub_steps"), USUAL.subSteps());
        int fewest = scope.wholeNumber(fields.optional("min_steps"), USUAL.minSteps());
        int most = scope.wholeNumber(fields.optional("max_steps"), USUAL.maxSteps());
        return map.locating(() ->
                new Integration(euler ? Integration.Rule.EULER : Integration.Rule.RK4, dt, subSteps, fewest, most));
    }

    static boolean hasFixedStep(@Nullable Node integration) {
        Node fixed = integration == null ? null : integration.find("fixed_step");
        return fixed != null && fixed.truth();
    }

    static Metric metric(@Nullable Node list, Space states, Scope scope) {
        List<Metric.Term> terms = new ArrayList<>();
        for (Node term : items(list)) {
            Fields fields = term.fields("coordinates", "weight");
            List<String> names = new ArrayList<>();
            for (Node name : fields.required("coordinates").items()) {
                names.add(name.oneOf("state", states.names()));
            }
            double weight = constant(fields.optional("weight"), 1, scope);
            terms.add(term.locating(() -> new Metric.Term(weight, names)));
        }
        return terms.isEmpty() ? Metric.standard(states) : new Metric(terms);
    }

    static List<Body> bodies(@Nullable Node list, Variables x, Scope scope) {
        List<Body> bodies = new ArrayList<>();
        int dimension = x.position().size();
        for (Node node : items(list)) {
            Body body = body(node, x, scope);
            if (dimension != 0 && dimension != body.center().size()) {
                throw node.error("this body is in " + body.center().size() + "D and the robot in " + dimension
                        + "D; give its centre " + dimension + " coordinates");
            }
            dimension = body.center().size();
            bodies.add(body);
        }
        return bodies;
    }

    private static Body body(Node node, Variables x, Scope scope) {
        Fields fields = node.fields("type", "center", "radius", "size", "heading", "euler", "quaternion");
        Node at = fields.optional("center");
        if (at == null && x.position().isEmpty()) {
            throw node.error("no state is a 'position', so this body has no place; declare 2 or 3, as in 'x: position',"
                    + " which the workspace then bounds, or give the body a 'center'");
        }
        List<Expr> center = at == null ? x.position() : vector(at, scope);
        if (fields.required("type")
                .oneOf("type of body", List.of("sphere", "box"))
                .equals("sphere")) {
            double radius =
                    scope.constant(node.fields("type", "center", "radius").required("radius"));
            return node.locating(() -> Body.sphere(center, radius));
        }
        List<Double> size = new ArrayList<>();
        for (Node side : fields.required("size").items()) {
            size.add(scope.constant(side));
        }
        Rotation rotation = rotation(fields, center.size(), scope);
        double radius = constant(fields.optional("radius"), 0, scope);
        return node.locating(() -> new Body(center, rotation, size, radius));
    }

    private static Rotation rotation(Fields body, int dimension, Scope scope) {
        List<String> given = new ArrayList<>(body.names());
        given.retainAll(ROTATIONS);
        if (given.isEmpty()) {
            return Rotation.identity();
        }
        String kind = given.get(given.size() - 1);
        Node node = body.required(kind);
        if (given.size() > 1 || (dimension == 2 && !kind.equals("heading"))) {
            throw node.error(
                    "a box turns by one of " + String.join(", ", ROTATIONS) + ", and in 2D by heading; keep one");
        }
        if (kind.equals("heading")) {
            return Rotation.heading(scope.evaluate(node, Level.STATE));
        }
        List<Expr> parts = vector(node, scope);
        if (parts.size() != (kind.equals("euler") ? 3 : 4)) {
            throw node.expected(kind.equals("euler") ? "[roll, pitch, yaw]" : "[x, y, z, w]");
        }
        return parts.size() == 3
                ? Rotation.euler(parts.get(0), parts.get(1), parts.get(2))
                : Rotation.quaternion(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
    }

    /** Adds each constraint to one list or the other, by whether it uses a control. */
    static void constraints(
            List<Node.Entry> entries, Scope scope, List<Constraint> onState, List<Constraint> withControls) {
        for (Node.Entry entry : entries) {
            Scope.Value excess = new Parser(Formula.of(entry.value()), scope, Level.CONTROL).inequality();
            (excess.level() == Level.CONTROL ? withControls : onState)
                    .add(new Constraint(Messages.printable(entry.key().text()), excess.expr()));
        }
    }

    static List<Axis> grid(@Nullable Node list, Variables x, Scope scope) {
        List<Axis> axes = new ArrayList<>();
        for (Node node : items(list)) {
            axes.add(axis(node, x, scope));
            node.locating(() -> Grid.of(axes));
        }
        return axes;
    }

    private static Axis axis(Node node, Variables x, Scope scope) {
        Fields fields = node.fields("value", "bounds", "regions", "sub_regions");
        Expr value = scope.evaluate(fields.required("value"), Level.STATE);
        int regions = scope.wholeNumber(fields.required("regions"), 1);
        int subRegions = scope.wholeNumber(fields.optional("sub_regions"), 1);
        int index = x.values().indexOf(value);
        if (index >= 0 && fields.optional("bounds") == null) {
            Coordinate along = x.space().get(index);
            return node.locating(() -> Axis.of(x, along.name(), regions, subRegions));
        }
        double[] bounds = Spaces.bounds(fields.required("bounds"), scope);
        return node.locating(() -> new Axis(value, bounds[0], bounds[1], regions, subRegions));
    }

    private static List<Node> items(@Nullable Node list) {
        if (list != null && list.items().size() > Limits.MODEL_PARTS) {
            throw list.expected("at most the limit of " + Limits.MODEL_PARTS);
        }
        return list == null ? List.of() : list.items();
    }

    private static List<Expr> vector(Node list, Scope scope) {
        List<Expr> components = new ArrayList<>();
        for (Node component : list.items()) {
            components.add(scope.evaluate(component, Level.STATE));
        }
        return components;
    }

    private static double constant(@Nullable Node expression, double otherwise, Scope scope) {
        return expression == null ? otherwise : scope.constant(expression);
    }
}
