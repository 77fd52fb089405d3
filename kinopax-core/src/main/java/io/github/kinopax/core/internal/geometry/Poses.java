package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Where a state puts a robot's bodies. A pose is a centre and then three unit axes, of three numbers each. Every point
 * of a body is linear in them, so the hull of some poses holds any blend of them. It serves one thread.
 */
public final class Poses {
    /** The numbers of a pose. */
    public static final int SIZE = 12;

    private final List<Convex> shapes;
    private final DoubleProgram program;
    private final double[] outputs;

    public Poses(Variables x, List<Body> bodies) {
        shapes = bodies.stream().<Convex>map(AlignedBox::of).toList();
        program = DoubleProgram.compile(x.values(), expressions(bodies));
        outputs = new double[SIZE * bodies.size()];
    }

    /** Returns the poses of some bodies, in a row. */
    public static List<Expr> expressions(List<Body> bodies) {
        List<Expr> poses = new ArrayList<>();
        for (Body body : bodies) {
            poses.addAll(body.center());
            poses.addAll(Collections.nCopies(3 - body.center().size(), Expr.ZERO));
            for (int entry = 0; entry < 9; entry++) {
                poses.add(body.rotation().get(entry % 3, entry / 3));
            }
        }
        return poses;
    }

    /** Returns each body in its own frame. */
    public List<Convex> shapes() {
        return shapes;
    }

    /** Returns room for a pose of each body. */
    public double[][] allocate() {
        return new double[shapes.size()][SIZE];
    }

    /** Writes the pose of each body in a state, and returns them. */
    public double[][] place(double[] state, double[][] poses) {
        program.evaluate(state, outputs);
        for (int body = 0; body < poses.length; body++) {
            System.arraycopy(outputs, body * SIZE, poses[body], 0, SIZE);
        }
        return poses;
    }

    /** Returns where one component of one of a body's axes stands in its pose. */
    public static int at(int axis, int component) {
        return 3 + 3 * axis + component;
    }

    /** Returns one component in the world of a vector of the body's frame. */
    public static double turned(double[] pose, int component, double x, double y, double z) {
        return pose[3 + component] * x + pose[6 + component] * y + pose[9 + component] * z;
    }

    /** Returns one component in the body's frame of a vector of the world. */
    public static double alongAxis(double[] pose, int axis, double x, double y, double z) {
        return pose[3 + 3 * axis] * x + pose[4 + 3 * axis] * y + pose[5 + 3 * axis] * z;
    }
}
