package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Coordinate.Kind;

/** Levenberg-Marquardt descent of a {@link Merit}, one iteration at a time. */
final class Descent {
    private static final double LEAST_DAMPING = T.get("lmin", 1e-7);
    private static final int HALVINGS = (int) T.get("halv", 3);

    /** How many rollouts take as long as linearising a step, or eliminating a knot, for each of a knot's numbers. */
    private static final double ROLLOUTS_PER_UNKNOWN = T.get("work", 0.2);

    /** Damping that holds an unknown still. */
    private static final double RIGID = 1e40;

    /** The most that an iteration changes the logarithm of the step, and an angle. */
    private static final double MOST_STRETCH = T.get("stretch", 0.3);

    private static final double MOST_TURN = T.get("turn", 1.5);

    /** Sight shortens while more obstacles than this are near one interval. */
    private static final int CROWDED = 256;

    private static final double TL = T.get("tl", 1e-3), SOC = T.get("soc", 0.6), CD = T.get("cd", 1), TD = T.get("td", 1), UP = T.get("up", 3), DOWN = T.get("down", 5);

    private final Merit merit;
    private final LinearModel model;
    private final Corridor corridor;
    private final Scales scales;
    private final double[] dampings;
    private final int width;
    private Mesh mesh;
    private Mesh trial;
    private Aim aim = Aim.plan(1);
    private double damping;
    private double sight;
    private double value;
    private double gain;
    private double cheating;
    private boolean shortSighted;
    private long steps;

    Descent(Merit merit, Corridor corridor, Scales scales, Runnable checkpoint) {
        this.merit = merit;
        model = new LinearModel(merit.residuals(), scales, checkpoint);
        this.corridor = corridor;
        this.scales = scales;
        width = scales.states + scales.controls;
        dampings = new double[width + 1];
        mesh = new Mesh(width, 1, 1, 1);
        trial = mesh;
    }

    /** Starts from a mesh, which it may overwrite. */
    void begin(Mesh start, Aim newAim, double firstDamping) {
        mesh = start;
        trial = start.blank();
        aim = newAim;
        damping = firstDamping;
        sight = corridor.crowd() > CROWDED ? sight : Math.max(sight, T.get("s0", 0.2) * scales.length);
    }

    Mesh mesh() {
        return mesh;
    }

    Aim aim() {
        return aim;
    }

    double damping() {
        return damping;
    }

    /** Returns the merit of the mesh after the last iteration. */
    double value() {
        return value;
    }

    /** Returns by how much the last iteration lowered the merit. */
    double gain() {
        return gain;
    }

    /** Returns the {@link Merit#cheating} of the mesh after the last iteration. */
    double cheating() {
        return cheating;
    }

    /** Returns whether the last iteration went less far than it might have, for not seeing further. */
    boolean wasShortSighted() {
        return shortSighted;
    }

    /** Returns the work so far, in rollouts. */
    long work() {
        return (long) (ROLLOUTS_PER_UNKNOWN * width * (steps + model.work()));
    }

    /** Takes one iteration, and returns whether it moved. If so, the merit last judged the new mesh. */
    boolean iterate() {
        steps += mesh.steps();
        T.iterations++; T.work += mesh.steps() * width * 0.2;
        value = merit.of(mesh, aim, sight, true);
        gain = 0;
        cheating = merit.cheating();
        shortSighted = false;
        int refusals = merit.refusals();
        long p0 = T.passes;
        double[] change = model.minimise(mesh.intervals(), dampings());
        double travel = largest(change, Kind.POSITION);
        double share = Math.min(1, MOST_STRETCH / Math.abs(change[change.length - 1]));
        share = Math.min(share, MOST_TURN / Math.max(largest(change, Kind.ANGLE), 2 * largest(change, Kind.QUATERNION)));
        double trusted = share;
        share = merit.clearance().isNeeded() ? Math.min(share, sight / travel) : share;
        for (int halvings = 0; halvings <= HALVINGS; halvings++, share /= 2) {
            trial.move(mesh, change, share);
            double reached = merit.of(trial, aim, sight, false);
            double expected = model.gain(share);
            if (SOC > 0 && value - reached < SOC * expected) {
                trial.move(trial, model.correction(share), 1);
                reached = merit.of(trial, aim, sight, false);
            }
            double agreement = (value - reached) / expected;
            if (T.LOG > 1) System.out.printf("   v %.4g -> %.4g T %.3f N %d damp %.1e share %.2f agree %.2f passes %d def %.1e sight %.3f cheat %.3f%n", value, reached, trial.duration(), trial.steps(), damping, share, agreement, T.passes - p0, merit.largestDefect(), sight, merit.cheating());
            if (reached < value && agreement > 0.05 && merit.refusals() <= refusals) {
                adapt(halvings > 0 || trusted < 0.5 ? 0 : agreement, halvings > 0 ? share * travel : trusted * travel);
                gain = value - reached;
                value = reached;
                cheating = merit.cheating();
                shortSighted = halvings == 0 && share < trusted;
                Mesh old = mesh;
                mesh = trial;
                trial = old;
                return true;
            }
        }
        damping *= 30;
        return false;
    }

    private void adapt(double agreement, double travel) {
        damping = Math.max(LEAST_DAMPING + TL * aim.thrift(), agreement > 0.6 ? damping / DOWN : agreement < 0.25 ? damping * UP : damping);
        double farthest = corridor.crowd() > CROWDED ? 0.7 * sight : Math.min(4 * sight, scales.side / 4);
        double wanted = travel > 0 ? 1.5 * travel : scales.length;
        sight = Math.max(0.002 * scales.length, Math.min(Math.max(Math.max(wanted, 0.02 * scales.length), sight / 2), farthest));
    }

    private double[] dampings() {
        double total = damping * mesh.duration() / scales.time;
        for (int i = 0; i < width; i++) {
            dampings[i] = (i < scales.states ? 1 : CD) * total / mesh.intervals() / (scales.size(i) * scales.size(i));
        }
        dampings[width] = aim.exact() ? RIGID : TD * total;
        return dampings;
    }

    private double largest(double[] change, Kind kind) {
        double largest = 0;
        for (int i = 0; i < width; i++) {
            for (int at = i; scales.kinds[i] == kind && at < change.length - 1; at += width) {
                largest = Math.max(largest, Math.abs(change[at]));
            }
        }
        return largest;
    }
}
