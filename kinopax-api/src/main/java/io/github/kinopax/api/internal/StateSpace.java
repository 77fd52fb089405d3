package io.github.kinopax.api.internal;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The arithmetic of a {@link Space}: differences, interpolation and the normal form. An angle goes by its shorter arc,
 * and a quaternion by the nearer of its two signs. Arrays may be longer than a state. It is immutable.
 */
public final class StateSpace {
    private static final double TURN = 2 * Math.PI;

    private final Space space;
    private final boolean[] isAngle;
    private final int[] positions;
    private final int[] angles;
    private final int[] quaternions;

    public StateSpace(Space space) {
        this.space = space;
        positions = space.indicesOf(Kind.POSITION);
        angles = space.indicesOf(Kind.ANGLE);
        int[] parts = space.indicesOf(Kind.QUATERNION);
        quaternions = new int[parts.length / 4];
        Arrays.setAll(quaternions, k -> parts[4 * k]);
        isAngle = new boolean[space.size()];
        for (int i : angles) {
            isAngle[i] = true;
        }
    }

    public int size() {
        return isAngle.length;
    }

    /** Returns where the position's coordinates stand. Callers leave the array unchanged. */
    public int[] positions() {
        return positions;
    }

    /** Returns where each quaternion begins. Callers leave the array unchanged. */
    public int[] quaternions() {
        return quaternions;
    }

    /** Returns the least value of each coordinate in a world. */
    public double[] low(World world) {
        return bounds(Coordinate::low, world.min());
    }

    /** Returns the greatest value of each coordinate in a world. */
    public double[] high(World world) {
        return bounds(Coordinate::high, world.max());
    }

    private double[] bounds(ToDoubleFunction<Coordinate> own, List<Double> corner) {
        double[] bounds = new double[size()];
        Arrays.setAll(bounds, i -> own.applyAsDouble(space.get(i)));
        for (int axis = 0; axis < positions.length; axis++) {
            bounds[positions[axis]] = corner.get(axis);
        }
        return bounds;
    }

    /** Returns whether a coordinate is an angle whose bounds leave it a whole turn. */
    public boolean turnsFreely(int i) {
        return isAngle[i] && space.get(i).high() - space.get(i).low() >= TURN;
    }

    /** Returns whether a coordinate has bounds, its own or the workspace's, that a step can break. */
    public boolean isBounded(int i) {
        return !turnsFreely(i) && space.get(i).kind() != Kind.QUATERNION;
    }

    /** Returns a − b for one coordinate. A quaternion's signs are the caller's to {@link #align}. */
    public double difference(int i, double a, double b) {
        return isAngle[i] ? wrapped(a - b) : a - b;
    }

    /** Writes a − b, which may replace a. */
    public void difference(double[] a, double[] b, double[] difference) {
        System.arraycopy(a, 0, difference, 0, size());
        align(difference, b);
        for (int i = 0; i < size(); i++) {
            difference[i] = difference(i, difference[i], b[i]);
        }
    }

    /** Gives each quaternion of a state the sign that is nearer to a reference's. */
    public void align(double[] state, double[] reference) {
        for (int at : quaternions) {
            if (quaternionDot(state, reference, at) < 0) {
                for (int i = at; i < at + 4; i++) {
                    state[i] = -state[i];
                }
            }
        }
    }

    /**
     * Writes the state a share of the way between two others. A quaternion turns at a steady rate (Shoemake, "Animating
     * rotation with quaternion curves", SIGGRAPH 1985).
     */
    public void interpolate(double[] from, double[] to, double share, double[] state) {
        for (int i = 0; i < size(); i++) {
            state[i] = from[i] + share * difference(i, to[i], from[i]);
        }
        for (int at : quaternions) {
            double cosine = quaternionDot(from, to, at);
            double angle = Math.acos(Math.min(1, Math.abs(cosine)));
            double first = angle == 0 ? 1 - share : Math.sin((1 - share) * angle);
            double second = Math.copySign(angle == 0 ? share : Math.sin(share * angle), cosine);
            for (int i = at; i < at + 4; i++) {
                state[i] = first * from[i] + second * to[i];
            }
        }
        normalise(state);
    }

    /** Wraps the angles of a state and scales its quaternions to unit length, in place. */
    public void normalise(double[] state) {
        for (int i : angles) {
            state[i] = Math.abs(state[i]) > Math.PI ? Math.IEEEremainder(state[i], TURN) : state[i];
        }
        for (int at : quaternions) {
            double length = Math.sqrt(quaternionDot(state, state, at));
            for (int i = at; i < at + 4; i++) {
                state[i] /= length;
            }
        }
    }

    public static double quaternionDot(double[] a, double[] b, int at) {
        return a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2] + a[at + 3] * b[at + 3];
    }

    private static double wrapped(double angle) {
        return angle - TURN * Math.rint(angle / TURN);
    }

    /** Returns a − b for one coordinate, symbolically. */
    public Expr difference(int i, Expr a, Expr b) {
        return isAngle[i] ? a.minus(b).wrapped() : a.minus(b);
    }

    /** Returns a − b, symbolically. */
    public Variables difference(Variables a, Variables b) {
        List<Expr> values = new ArrayList<>(a.values());
        for (int at : quaternions) {
            Expr dot = Expr.ZERO;
            for (int i = at; i < at + 4; i++) {
                dot = dot.plus(a.get(i).times(b.get(i)));
            }
            for (int i = at; i < at + 4; i++) {
                values.set(i, Expr.ifAtMost(Expr.ZERO, dot, a.get(i), a.get(i).negate()));
            }
        }
        for (int i = 0; i < size(); i++) {
            values.set(i, difference(i, values.get(i), b.get(i)));
        }
        return new Variables(space, values);
    }

    /** Returns the normal form of a symbolic state. */
    public Variables normalised(Variables x) {
        List<Expr> values = new ArrayList<>(x.values());
        for (int i : angles) {
            values.set(i, x.get(i).wrapped());
        }
        for (int at : quaternions) {
            Expr scale = Expr.ONE.dividedBy(Expr.norm(x.values().subList(at, at + 4)));
            for (int i = at; i < at + 4; i++) {
                values.set(i, x.get(i).times(scale));
            }
        }
        return new Variables(space, values);
    }
}
