package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.Run;

/** An estimate of the cost from a state to the goal. It orders the search and bounds nothing, so it may be wrong. */
final class CostToGo {
    /** A guide that changes this much faster than the robot moves has jumped across a wall. */
    private static final float JUMP = 1.5f;

    /** The share of the way ahead that counts against a robot which is heading for a wall. */
    private static final float SETBACK = 0.5f;

    /** Within about this share of the workspace's side, the goal's other coordinates begin to matter. */
    private static final float APPROACH = 0.125f;

    private final int[] positions;
    private final WorkspaceGuide guide;
    private final float[] here = new float[3];
    private final float[] ahead = new float[3];
    private float[] goal = new float[0];
    private double[] halfSize = new double[0];
    private boolean guided;
    private float tolerance;
    private float approach;
    private float startDistance;
    private float lookAhead;
    private float costPerDistance;

    CostToGo(Model model, WorkspaceGuide guide) {
        this.guide = guide;
        positions = model.positions();
    }

    /** Starts on a query, given the distance of its start from its goal. */
    void begin(Run run, float direct) {
        goal = run.frame().toBackend(run.aim().state());
        halfSize = run.frame().halfSize();
        tolerance = (float) run.target().tolerance();
        approach = APPROACH * (float) run.frame().side();
        guided = WorkspaceGuide.serves(run);
        if (guided) {
            guide.begin(run);
        }
        for (int axis = 0; axis < positions.length; axis++) {
            here[axis] = run.start()[positions[axis]];
            ahead[axis] = here[axis];
        }
        startDistance = Math.max(distance(direct), tolerance);
    }

    /** Says what the whole way from the start costs, and for how many seconds a velocity carries the robot on. */
    void calibrate(float planCost, float seconds) {
        costPerDistance = planCost / startDistance;
        lookAhead = seconds;
    }

    /** Returns the estimate for the end of a valid rollout. It is not negative. */
    float costToGo(Batch batch, int rollout) {
        for (int axis = 0; axis < positions.length; axis++) {
            here[axis] = batch.end(rollout, positions[axis]);
            ahead[axis] = here[axis] + lookAhead * batch.measure(rollout, Measures.VELOCITY + axis);
        }
        float estimate = costPerDistance * distance(batch.measure(rollout, Measures.GOAL_DISTANCE));
        return estimate > 0 ? estimate : 0;
    }

    private float distance(float direct) {
        if (!guided) {
            return direct;
        }
        float squaredGap = 0;
        float squaredReach = 0;
        boolean inside = true;
        for (int axis = 0; axis < positions.length; axis++) {
            squaredGap += squared(here[axis] - goal[positions[axis]]);
            squaredReach += squared(ahead[axis] - here[axis]);
            inside &= Math.abs(ahead[axis]) <= halfSize[axis];
        }
        float now = guide.distance(here[0], here[1], here[2]);
        float otherCoordinates = Math.max(0, direct - (float) Math.sqrt(squaredGap));
        return wayAhead(now, (float) Math.sqrt(squaredReach), inside) + otherCoordinates * approach / (approach + now);
    }

    /** Returns the way that is left from where the robot is heading. */
    private float wayAhead(float now, float reach, boolean inside) {
        if (inside) {
            float then = guide.distance(ahead[0], ahead[1], ahead[2]);
            if (Math.abs(then - now) <= JUMP * reach) {
                return then;
            }
        }
        return now < reach + tolerance ? now : now + SETBACK * reach;
    }

    private static float squared(float value) {
        return value * value;
    }
}
