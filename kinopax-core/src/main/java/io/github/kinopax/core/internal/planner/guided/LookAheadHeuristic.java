package io.github.kinopax.core.internal.planner.guided;

import static io.github.kinopax.core.internal.guide.Workspace.length;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.control.AffineRate;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.core.internal.guide.Workspace;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;
import java.util.List;

/**
 * Judges the end of a rollout by where the robot is about to be. A key is the guide's distance from there, plus
 * penalties for a wall ahead, a heading off the way, and motion that looking ahead does not show.
 *
 * <p>Lengths are counted in rollout lengths: how far the robot has been seen to get in one rollout. So nothing here depends on
 * the units of a model or the size of a world.
 */
final class LookAheadHeuristic {
    /** It looks ahead by this many rollouts. */
    private static final float AHEAD = 0.3f;
    /** And by this share of the time that stopping takes. */
    private static final float BRAKING = 0.8f;
    /** The acceleration is taken to last this many rollouts. */
    private static final float COASTING = 0.85f;
    /** The penalty for each unit of the look ahead that a wall cuts off. */
    private static final float BLOCKED = 1.5f;
    /** The heading should point to where the way is after this many rollout lengths. */
    private static final float PURSUIT = 0.33f;
    /** The penalty, in rollout lengths, for each radian that it does not. */
    private static final float OFF_COURSE = 0.65f;

    /** A rollout length counts as no more than this share of the workspace's scale. */
    private static final float LONGEST_ROLLOUT = 0.25f;
    /** And as no less than this, so that a robot at rest has one. */
    private static final float SHORTEST_ROLLOUT = 0x1p-18f;

    /** The penalty, in rollout lengths, for a coordinate at its bound that the velocity does not show, such as a spin. */
    private static final float UNSEEN_AT_BOUND = 0.6f;

    private final int[] unseen;
    private final float[] middles;
    private final float[] halfRanges;
    private final Tree tree;
    private final WorkspaceGuide guide;
    private final int[] positions;
    private final boolean simulated;
    private final int accelerations;
    private final float dt;

    private final float[] position = new float[3];
    private final float[] velocity = new float[3];
    private final float[] change = new float[3];
    private final float[] move = new float[3];
    private float topSpeed;
    private double accelerationSum;
    private long observed;
    private float secondsPerSpeed;
    private float horizon;
    private float rolloutLength;

    LookAheadHeuristic(Model model, Tree tree, WorkspaceGuide guide) {
        this.tree = tree;
        this.guide = guide;
        positions = model.positions();
        simulated = model.isSimulated();
        accelerations = Measures.acceleration(model);
        dt = (float) model.integration().dt();
        unseen = unseen(model);
        middles = new float[unseen.length];
        halfRanges = new float[unseen.length];
        for (int i = 0; i < unseen.length; i++) {
            Coordinate range = model.states().get(unseen[i]);
            middles[i] = (float) (range.low() / 2 + range.high() / 2);
            halfRanges[i] = (float) (range.high() / 2 - range.low() / 2);
        }
    }

    /** Returns the bounded coordinates that the position's rate of change does not depend on. */
    private static int[] unseen(Model model) {
        if (model.isSimulated()) {
            return new int[0];
        }
        Variables x = Variables.of(model.states());
        List<Expr> rates = model.dynamics().derivative(x, Variables.of(model.controls()));
        List<Expr> terms = Graph.terms(
                Arrays.stream(model.positions()).mapToObj(rates::get).toList());
        return Arrays.stream(AffineRate.limited(model.states()))
                .filter(i -> !terms.contains(x.get(i))
                        && Double.isFinite(model.states().get(i).high()
                                - model.states().get(i).low()))
                .toArray();
    }

    void begin() {
        topSpeed = 0;
        accelerationSum = 0;
        observed = 0;
        rolloutLength = SHORTEST_ROLLOUT * guide.space().scale();
    }

    float rolloutLength() {
        return rolloutLength;
    }

    /** Updates the rollout length by a batch, whose rollouts lasted up to so many seconds. */
    void observe(Batch batch, float seconds) {
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            if (batch.isValid(rollout)) {
                load(batch, rollout);
                topSpeed = Math.max(topSpeed, finiteLength(velocity));
                accelerationSum += finiteLength(change) / (batch.stepsTaken(rollout) * dt);
                observed++;
            }
        }
        horizon = seconds;
        secondsPerSpeed = accelerationSum > 0 ? (float) (BRAKING * (observed / accelerationSum)) : 0;
        float scale = guide.space().scale();
        rolloutLength = Workspace.clamp(topSpeed * seconds, SHORTEST_ROLLOUT * scale, LONGEST_ROLLOUT * scale);
    }

    private static float finiteLength(float[] vector) {
        float length = length(vector[0], vector[1], vector[2]);
        return length <= Float.MAX_VALUE ? length : 0;
    }

    /** Reads a rollout's last position and velocity, and by how much it changed the velocity. */
    private void load(Batch batch, int rollout) {
        int parent = batch.parent(rollout);
        for (int axis = 0; axis < positions.length; axis++) {
            position[axis] = batch.end(rollout, positions[axis]);
            if (simulated) {
                estimateVelocity(axis, parent, batch.stepsTaken(rollout));
            } else {
                velocity[axis] = batch.measure(rollout, Measures.VELOCITY + axis);
                change[axis] = velocity[axis] - tree.measure(parent, Measures.VELOCITY + axis);
            }
        }
    }

    /** A simulated model has no derivative, so the mean velocities of the last two edges are extrapolated. */
    private void estimateVelocity(int axis, int parent, int steps) {
        float from = tree.state(parent, positions[axis]);
        float mean = (position[axis] - from) / (steps * dt);
        int stepsBefore = tree.steps(parent);
        float before = parent == Tree.ROOT
                ? mean
                : (from - tree.state(tree.parent(parent), positions[axis])) / (stepsBefore * dt);
        change[axis] = 2 * (mean - before) * steps / (steps + stepsBefore);
        velocity[axis] = mean + change[axis] / 2;
    }

    /** Returns the guide's distance at a node. */
    float distance(int node) {
        for (int axis = 0; axis < positions.length; axis++) {
            position[axis] = tree.state(node, positions[axis]);
        }
        return guide.distance(position[0], position[1], position[2]);
    }

    /** Returns the position that was last judged. */
    float[] position() {
        return position;
    }

    /** Returns the key of a valid rollout; NaN if its motion is not finite. */
    float key(Batch batch, int rollout) {
        load(batch, rollout);
        float here = guide.distance(position[0], position[1], position[2]);
        float speed = length(velocity[0], velocity[1], velocity[2]);
        float penalty = OFF_COURSE * offCourse(speed);
        for (int i = 0; i < unseen.length; i++) {
            float share = (batch.end(rollout, unseen[i]) - middles[i]) / halfRanges[i];
            penalty += UNSEEN_AT_BOUND * share * share;
        }
        penalty *= rolloutLength;
        if (guide.isInSolid()) {
            return here + penalty + rolloutLength;
        }
        float reach = lookAhead(batch, rollout);
        if (!(reach <= Float.MAX_VALUE)) {
            return Float.NaN;
        }
        float there = guide.distanceAfter(move);
        float clear = guide.clearShare() * reach;
        return there + penalty + (here > clear ? BLOCKED * (reach - clear) : 0);
    }

    /** Sets the move to where the robot is about to be, and returns its length. */
    private float lookAhead(Batch batch, int rollout) {
        for (int axis = 0; axis < positions.length; axis++) {
            move[axis] = velocity[axis] + COASTING * horizon * batch.measure(rollout, accelerations + axis);
        }
        float speed = length(move[0], move[1], move[2]);
        float seconds = AHEAD * horizon + secondsPerSpeed * speed;
        for (int axis = 0; axis < positions.length; axis++) {
            move[axis] *= seconds;
        }
        return speed * seconds;
    }

    /** Returns the chord between the heading and the way on the unit circle, which is about their angle. */
    private float offCourse(float speed) {
        float[] waypoint = guide.waypoint(PURSUIT * rolloutLength);
        float x = waypoint[0] - position[0];
        float y = waypoint[1] - position[1];
        float z = waypoint[2] - position[2];
        float along = x * velocity[0] + y * velocity[1] + z * velocity[2];
        return (float) Math.sqrt(Math.max(0, 2 - 2 * along / (length(x, y, z) * speed + Float.MIN_NORMAL)));
    }
}
