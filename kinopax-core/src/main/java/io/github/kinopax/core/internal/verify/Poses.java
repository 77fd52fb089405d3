package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a state puts the robot. A pose is a row of numbers: the position (3), then for each body its centre (3) and,
 * unless it is a sphere, its three half sides as vectors (9). Every point of a body is linear in these numbers.
 */
final class Poses {
    static final int SPHERE = 3;
    static final int BOX = 12;

    private final List<Shape> shapes = new ArrayList<>();
    private final DoubleProgram program;
    private final int size;

    /**
     * One body's part of a pose.
     *
     * @param at where its numbers begin
     * @param width how many there are: {@link #SPHERE} or {@link #BOX}
     * @param radius how far it reaches beyond its box
     */
    record Shape(int at, int width, double radius) {}

    Poses(Model model) {
        Variables x = Variables.of(model.states());
        List<Expr> outputs = new ArrayList<>();
        addPoint(outputs, x.position());
        for (Body body : model.dynamics().bodies(x)) {
            int at = outputs.size();
            addPoint(outputs, body.center());
            if (body.size().stream().anyMatch(side -> side > 0)) {
                addHalfSides(outputs, body);
            }
            shapes.add(new Shape(at, outputs.size() - at, body.radius()));
        }
        size = outputs.size();
        program = DoubleProgram.compile(x.values(), outputs);
    }

    private static void addPoint(List<Expr> outputs, List<Expr> point) {
        for (int axis = 0; axis < 3; axis++) {
            outputs.add(axis < point.size() ? point.get(axis) : Expr.ZERO);
        }
    }

    private static void addHalfSides(List<Expr> outputs, Body body) {
        int dimension = body.size().size();
        for (int side = 0; side < 3; side++) {
            for (int axis = 0; axis < 3; axis++) {
                outputs.add(
                        side < dimension && axis < dimension
                                ? body.rotation()
                                        .get(axis, side)
                                        .times(body.size().get(side) / 2)
                                : Expr.ZERO);
            }
        }
    }

    Shape[] shapes() {
        return shapes.toArray(new Shape[0]);
    }

    double[] newPose() {
        return new double[size];
    }

    /** Writes the pose of a state, which may be followed by other numbers. */
    void place(double[] state, double[] pose) {
        program.evaluate(state, pose);
    }

    /** Turns the middle pose of a parabola into its Bézier control point, whose hull with the ends holds it. */
    static void toControlPoint(double[] from, double[] middle, double[] to) {
        for (int i = 0; i < middle.length; i++) {
            middle[i] += ((middle[i] - from[i]) + (middle[i] - to[i])) / 2;
        }
    }
}
