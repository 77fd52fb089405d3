package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.search.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Grids of several sizes over the state space. The natural one has cells that a rollout of the natural length just
 * leaves. In each finer one rollouts are half as long, and places are told apart four times as finely; speeds are not,
 * since a robot that shunts in a tight place takes them all.
 */
final class Grids {
    static final int MAX_COUNT = 5;

    /** A cell of the natural grid, as a share of what a natural rollout typically changes each coordinate by. */
    private static final double CELL = 0.5;

    /** The grids that are finer than the natural one. */
    private static final int FINER = 2;

    /** The coarsest grid has about this many cells across the task, and at least this many across any range. */
    private static final double ACROSS_TASK = 24;

    private static final double ACROSS_RANGE = 3;

    /** The {@link #greed} of the natural grid and the finer ones. */
    private static final double GREED = 1.5;

    /** A stride may miss the steps that it stands for by this share, which the optimiser mends. */
    private static final double STRIDE_ERROR = 0.02;

    /** A rollout is divided into at least this many strides. */
    private static final int LEAST_STRIDES = 6;

    /** The most steps of a rollout on each grid, coarsest first, and how many of them one stride may take. */
    final int[] mostSteps;

    final int[] strides;

    /** Which grid is the natural one. */
    final int natural;

    /** The multiple of the time to go by which each grid ranks its nodes. A coarse one is there to race ahead. */
    final float[] greed;

    /** The seconds of a natural rollout. */
    final float hold;

    private final StateSpace space;

    /** The cells to a unit of each coordinate, on each grid and on the natural one. */
    private final float[][] densities;

    private final float[] unit;
    private final float[] placeDensities;
    private final double[] a;
    private final double[] b;

    /** Sizes the grids for a query, given which coordinates place the robot, and how many times finer than usual they are. */
    Grids(Model model, Scales scales, boolean[] places, double refinement) {
        space = model.space();
        hold = (float) scales.hold;
        a = new double[places.length];
        b = new double[places.length];
        // Weak controls need cells that they can leave.
        float[] unrefined = densities(model, scales, places, 1, 1);

        double cellsApart = IntStream.range(0, places.length)
                .mapToDouble(i -> scales.authority(i) * hold * unrefined[i])
                .max()
                .orElseThrow();

        double fineness = refinement * (cellsApart > 0 ? Math.max(1, 1 / cellsApart) : 1);
        unit = densities(model, scales, places, 1, fineness);
        List<Double> factors = new ArrayList<>();
        double coarsest = scales.speed > 0 ? scales.taskSide / ACROSS_TASK / (CELL * scales.hold * scales.speed) : 0;
        if (coarsest > 6) {
            factors.add(coarsest);
        }
        factors.add(coarsest > 6 ? Math.sqrt(coarsest) : Math.max(coarsest, 2));
        natural = factors.size();
        for (int level = 0; level <= FINER; level++) {
            factors.add(Math.scalb(1.0, -level));
        }
        densities = factors.stream()
                .map(factor -> densities(model, scales, places, factor, fineness))
                .toArray(float[][]::new);
        boolean placed = IntStream.range(0, places.length).anyMatch(i -> places[i]);
        placeDensities = densities[natural - 1].clone();
        for (int i = 0; placed && i < places.length; i++) {
            placeDensities[i] *= places[i] ? 1 : 0;
        }
        greed = new float[factors.size()];
        for (int grid = 0; grid < greed.length; grid++) {
            greed[grid] = (float) (GREED * Math.sqrt(Math.max(1, factors.get(grid))));
        }
        double dt = model.integration().dt();
        mostSteps = factors.stream()
                .mapToInt(factor -> (int) Math.max(2, Math.min(factor * hold / dt, 1 << 16)))
                .toArray();
        int longest = scales.longestStride(mostSteps[0] / LEAST_STRIDES, STRIDE_ERROR);

        strides = Arrays.stream(mostSteps)
                .map(steps -> Math.max(1, Math.min(longest, steps / LEAST_STRIDES)))
                .toArray();
    }

    private static float[] densities(Model model, Scales scales, boolean[] places, double factor, double fineness) {
        float[] densities = new float[places.length];
        for (int i = 0; i < places.length; i++) {
            double rate = model.states().get(i).kind() == Kind.POSITION
                    ? Math.max(scales.rate(i), scales.speed / 8)
                    : scales.rate(i);
            double side = Math.min(CELL * scales.hold * rate * Math.max(factor, 1), scales.range(i) / ACROSS_RANGE);
            side *= factor < 1 && places[i] ? factor * factor : 1;
            densities[i] = side > 0 ? (float) (fineness / side) : 0;
        }
        return densities;
    }

    /** Returns which coordinates place the robot: all but the plain numbers that move no body. */
    static boolean[] places(Model model) {
        Variables x = Variables.of(model.states());
        List<Expr> posed = Graph.terms(Poses.expressions(model.dynamics().bodies(x)));
        boolean[] places = new boolean[x.values().size()];
        for (int i = 0; i < places.length; i++) {
            places[i] = model.states().get(i).kind() != Kind.BOUNDED || posed.contains(x.get(i));
        }
        return places;
    }

    int count() {
        return densities.length;
    }

    /** Returns a number for the cell of a state that begins at an index. No two cells are likely to share one, nor is it 0. */
    long cell(int grid, float[] states, int at) {
        return name(grid, densities[grid], states, at);
    }

    /** Returns the same for a coarse cell of the coordinates that place the robot. */
    long place(float[] states, int at) {
        return name(0, placeDensities, states, at);
    }

    private static long name(long first, float[] density, float[] states, int at) {
        long name = first;
        for (int i = 0; i < density.length; i++) {
            name = (name + (long) Math.rint(states[at + i] * density[i])) * 0x9E3779B97F4A7C15L + 1;
        }
        return name << 1 | 1;
    }

    /** Returns how many cells of the natural grid lie between a state that begins at an index and a node. */
    float gap(float[] states, int at, Tree tree, int node) {
        for (int i = 0; i < a.length; i++) {
            a[i] = states[at + i];
            b[i] = tree.state(node, i);
        }
        space.difference(a, b, a);
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * unit[i] * a[i] * unit[i];
        }
        return (float) Math.sqrt(sum);
    }
}
