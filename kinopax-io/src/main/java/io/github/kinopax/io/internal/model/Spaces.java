package io.github.kinopax.io.internal.model;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Space;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.Node;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@code states} and {@code controls} of a model file. */
final class Spaces {
    private Spaces() {}

    static Space states(Node map, Scope scope) {
        return space(map, scope, List.of("position", "angle", "quaternion", "bounded"));
    }

    static Space controls(Node map, Scope scope) {
        Space controls = space(map, scope, List.of("angle", "bounded"));
        for (int i = 0; i < controls.size(); i++) {
            Coordinate control = controls.get(i);
            if (Double.isInfinite(control.low()) || Double.isInfinite(control.high())) {
                throw map.entries()
                        .get(i)
                        .value()
                        .error("the control '" + control.name()
                                + "' has an infinite bound, which only a state may have; give it finite ones");
            }
        }
        return controls;
    }

    private static Space space(Node map, Scope scope, List<String> kinds) {
        List<Coordinate> coordinates = new ArrayList<>();
        for (Node.Entry entry : map.entries()) {
            if (coordinates.size() == Space.MAX_SIZE) {
                throw entry.key().error("the " + map.key() + " pass the limit of " + Space.MAX_SIZE + "; use fewer");
            }
            coordinates.add(coordinate(entry.key().text(), entry.value(), scope, kinds));
        }
        return map.locating(() -> new Space(coordinates));
    }

    /** A coordinate is its bounds, its type, or a map of both. */
    private static Coordinate coordinate(String name, Node value, Scope scope, List<String> kinds) {
        Node type = value.shape() == Node.Shape.SCALAR && !Decimals.isDecimal(value.text()) ? value : null;
        Node bounds = type == null ? value : null;
        if (value.shape() == Node.Shape.MAP) {
            Fields fields = value.fields("type", "bounds");
            type = fields.optional("type");
            bounds = fields.optional("bounds");
        }
        String kind = type == null ? "bounded" : type.oneOf("type of coordinate", kinds);
        if (bounds == null) {
            return switch (kind) {
                case "position" -> Coordinate.position(name);
                case "angle" -> Coordinate.angle(name);
                case "quaternion" -> Coordinate.quaternion(name);
                default -> throw value.expected("its bounds, such as [-1, 1]");
            };
        }
        if (kind.equals("position") || kind.equals("quaternion")) {
            throw bounds.error("a " + kind + " takes no bounds; leave them out, or add a constraint");
        }
        double[] range = bounds(bounds, scope);
        Coordinate.Kind bounded = kind.equals("angle") ? Coordinate.Kind.ANGLE : Coordinate.Kind.BOUNDED;
        return bounds.locating(() -> new Coordinate(name, bounded, range[0], range[1]));
    }

    static double[] bounds(Node list, Scope scope) {
        if (list.shape() != Node.Shape.LIST || list.items().size() != 2) {
            throw list.expected("two bounds, such as [-1, 1]");
        }
        return new double[] {
            bound(list.items().get(0), scope), bound(list.items().get(1), scope)
        };
    }

    private static double bound(Node value, Scope scope) {
        return scope.isInfinity(value) ? value.numberOrInfinity() : scope.constant(value);
    }
}
