package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The cheapest true plan of raw rollouts in one query, and the bound that it sets. */
final class Incumbent {
    /** Costs that differ by less than this share differ by rounding alone. */
    private static final float ROUNDING = 1e-4f;

    /** A plan of raw rollouts that costs this many times a refined one may still refine to a better one. */
    private static final float REFINEMENT_GAIN = 2;

    private final Run run;
    private final Engine engine;
    private final RolloutProgram program;
    private final RolloutBatch batch;
    private List<Segment> edges;
    private float cost;

    /** Whether each edge is known to lead from the end of the one before to its own. */
    private boolean replayed;

    Incumbent(Run run, Candidates.Plan first, Engine engine, RolloutBatch batch) {
        this.run = run;
        this.engine = engine;
        this.batch = batch;
        program = run.model().program();
        edges = run.candidates().lastBranch();
        cost = checked((float) first.cost()) * (first.refined() ? REFINEMENT_GAIN : 1);
    }

    /** Returns what a plan must cost less than. */
    float bound() {
        return cost * (1 - ROUNDING);
    }

    /** Returns about what plans cost. */
    float scale() {
        return Float.isFinite(cost) ? cost : 1;
    }

    /** Returns a cost, or refuses one that is below zero by more than rounding: then no plan would be the cheapest. */
    float checked(float value) {
        if (!(value >= -ROUNDING * cost)) {
            throw new InvalidInputException(
                    "the cost of a valid motion is " + (Float.isNaN(value) ? "not a number" : Numbers.show(value))
                            + "; give the planner 'optimal' a cost that is 0 or more at every step");
        }
        return value > 0 ? value : 0;
    }

    /** Verifies a branch that ends in the goal below the bound, and takes it if it is true. Returns as {@link Run#offer} does. */
    int offer(List<Segment> branch, float branchCost) {
        run.clock().checkpoint();
        int fault = run.offer(branch);
        if (fault == Run.ACCEPTED) {
            edges = branch;
            cost = branchCost;
        }
        return fault;
    }

    /** Returns the start and the ends of the plan's edges, as far as a tree can go on from them, and at most so many. */
    List<CostTree.Node> path(CostToGo heuristic, float startDistance, int most) {
        if (!replayed) {
            replay();
        }
        List<CostTree.Node> path = new ArrayList<>();
        path.add(new CostTree.Node(
                CostTree.NONE, new float[program.controlSize()], 0, 0, scale(), startDistance, run.start()));
        int states = program.stateSize();
        int measures = program.measureCount();
        float[] values = new float[states + measures];
        float sum = 0;
        for (int i = 0, count = Math.min(edges.size(), most - 1); i < count; i++) {
            int r = i % batch.capacity();
            if (r == 0) {
                rollOut(edges, i, Math.min(count - i, batch.capacity()));
            }
            sum += batch.valid[r] ? checked(batch.costs[r]) : Float.POSITIVE_INFINITY;
            System.arraycopy(batch.ends, r * states, values, 0, states);
            System.arraycopy(batch.measures, r * measures, values, states, measures);
            if (sum >= bound() || values[states + RolloutProgram.IN_GOAL] > 0) {
                break;
            }
            float estimate = sum + heuristic.of(values, 0, states, 1);
            Segment edge = edges.get(i);
            path.add(new CostTree.Node(
                    i,
                    edge.control(),
                    edge.steps(),
                    sum,
                    estimate,
                    values[states + Measures.GOAL_DISTANCE],
                    edge.end()));
        }
        return path;
    }

    /** Follows the first plan's controls from the start. It may have been found in strides, or for another leg. */
    private void replay() {
        replayed = true;
        List<Segment> followed = new ArrayList<>();
        for (Segment edge : edges) {
            followed.add(edge);
            rollOut(followed, followed.size() - 1, 1);
            followed.set(
                    followed.size() - 1,
                    new Segment(
                            Arrays.copyOf(batch.controls, program.controlSize()),
                            batch.stepsTaken[0],
                            Arrays.copyOf(batch.ends, program.stateSize())));
            if (!batch.valid[0]) {
                break;
            }
        }
        edges = followed;
    }

    private void rollOut(List<Segment> branch, int first, int count) {
        run.clock().checkpoint();
        int controls = program.controlSize();
        batch.resize(count);
        for (int r = 0; r < count; r++) {
            float[] start =
                    first + r == 0 ? run.start() : branch.get(first + r - 1).end();
            System.arraycopy(start, 0, batch.starts, r * start.length, start.length);
            System.arraycopy(branch.get(first + r).control(), 0, batch.controls, r * controls, controls - 1);
            batch.controls[(r + 1) * controls - 1] = 1;
            batch.steps[r] = branch.get(first + r).steps();
        }
        engine.rollOut(batch);
    }
}
