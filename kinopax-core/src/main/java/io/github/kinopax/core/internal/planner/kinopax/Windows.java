package io.github.kinopax.core.internal.planner.kinopax;

import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes Kino-PAX across a workspace that is so many rollouts wide that no grid has cells which a rollout can leave. The
 * grid then covers only a window, which moves along the workspace guide: each tree is planted on the best branch of the
 * last. While that gains nothing it goes farther back and grows larger trees, so it ends as one tree from the start.
 */
final class Windows {
    /** Windows are used if a sub-region of the whole workspace is this many times as long as the longest rollout. */
    private static final double TOO_COARSE = 2;

    /** A sub-region of a window, as a share of that length. */
    private static final double CELL = 0.5;

    /** A window's middle lies ahead of the root by this share of its side. */
    private static final double AHEAD = 0.3;

    /** Within so many longest rollouts or tolerances of the goal, sub-regions are shells around it. */
    private static final double SHELLS = 3;

    /** The rollouts of a tree while all goes well. */
    private static final long ROLLOUTS = 20000;

    /** The latest so many nodes are candidates for the best branch. */
    private static final int CANDIDATES = 2048;

    /** The last edges of that branch are left off: they show that the new root is no dead end. */
    private static final int PROOF = 3;

    private final Run run;
    private final WorkspaceGuide guide;
    private final Resolution resolution;
    private final int[] positions;

    /** The way from the start to the present root. */
    private final List<Segment> prefix = new ArrayList<>();

    private float nearest = Float.POSITIVE_INFINITY;
    private int setbacks;

    Windows(Run run, WorkspaceGuide guide, Resolution resolution) {
        this.run = run;
        this.guide = guide;
        this.resolution = resolution;
        positions = run.model().model().positions();
        guide.begin(run);
    }

    static boolean areNeeded(Run run, Resolution resolution) {
        Grid grid = resolution.grid();
        return resolution.reach() > 0
                && WorkspaceGuide.serves(run)
                && IntStream.range(0, grid.regions().length).anyMatch(axis -> {
                    int along = run.model().alongWorkspace(axis);
                    return along >= 0
                            && 2 * run.frame().halfSize()[along] / grid.regions()[axis] / grid.subRegions()[axis]
                                    > TOO_COARSE * resolution.reach();
                });
    }

    List<Segment> prefix() {
        return prefix;
    }

    /** Returns the next tree's root. */
    float[] root() {
        return prefix.isEmpty() ? run.start() : prefix.get(prefix.size() - 1).end();
    }

    /** Returns how many rollouts it gets. */
    long rollouts() {
        return ROLLOUTS << Math.min(setbacks, 40);
    }

    /** Returns its grid. */
    Grid grid() {
        Grid whole = resolution.grid();
        double[] low = whole.low().clone();
        double[] high = whole.high().clone();
        float[] weights = run.scales().axisWeights();
        for (int axis = 0; axis < low.length; axis++) {
            int along = run.model().alongWorkspace(axis);
            if (along >= 0) {
                double side = CELL * resolution.reach() * whole.regions()[axis] * whole.subRegions()[axis];
                distance(root());
                double middle = run.frame().center()[along] + guide.waypoint((float) (AHEAD * side))[along];
                double root = run.frame().center()[along] + root()[positions[along]];
                double half = side / 2 / weights[along] * (1 + setbacks / 4.0);
                middle = Math.max(root - 2 * AHEAD * half, Math.min(middle, root + 2 * AHEAD * half));
                low[axis] = middle - half;
                high[axis] = middle + half;
            }
        }
        return new Grid(
                whole.regions(),
                whole.subRegions(),
                low,
                high,
                SHELLS * Math.max(resolution.reach(), run.target().tolerance()));
    }

    /** Moves on after a tree has had its rollouts, given the way from its root to any node. */
    void advance(SearchTree tree, IntFunction<List<Segment>> branch) {
        int first = Math.max(0, tree.size() - CANDIDATES);
        SearchTree.Node[] nodes = tree.nodes(first, tree.size() - first);
        int best = 0;
        float least = Float.POSITIVE_INFINITY;
        for (int i = 0; i < nodes.length; i++) {
            float distance = distance(nodes[i].state());
            best = distance < least ? i : best;
            least = Math.min(least, distance);
        }

        List<Segment> way = branch.apply(first + best);
        if (way.size() > PROOF && least < distance(root()) - resolution.reach()) {
            prefix.addAll(way.subList(0, way.size() - PROOF));
            if (least < nearest - resolution.reach()) {
                setbacks = 0;
                nearest = least;
            }
        } else {
            prefix.subList(Math.max(0, prefix.size() - (PROOF << Math.min(setbacks++, 20))), prefix.size())
                    .clear();
        }
    }

    /** Offers the way through the present root and on along a branch, and returns whether that gave a plan. */
    boolean offer(List<Segment> branch) {
        return run.offerLoose(Stream.concat(prefix.stream(), branch.stream()).toList());
    }

    private float distance(float[] state) {
        return guide.distance(state[positions[0]], state[positions[1]], positions.length > 2 ? state[positions[2]] : 0);
    }
}
