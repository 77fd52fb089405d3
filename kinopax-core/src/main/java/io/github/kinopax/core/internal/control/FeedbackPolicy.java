package io.github.kinopax.core.internal.control;

import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.SplitMix64;

/** The feedback of one scout's flight: a regulator, a place to make for, and a bias that makes flights differ. */
public final class FeedbackPolicy {
    /** The share of flights that follow the guide, or make straight for the goal. The others explore. */
    private static final float PURPOSEFUL = 0.5f;

    /** The greatest bias, as a share of a control's range. */
    private static final float BIAS = 0.6f;

    private final RolloutProgram program;
    private final int[] positions;
    private final WorkspaceGuide guide;
    private final Differences differences;
    private final float[] place = new float[3];
    private final float[] destination = new float[3];
    private final float[] bias;
    private final float[] error;
    private boolean followsGuide;

    /** The regulator is told of no greater error in position than this, which sets the speed of travel. */
    private float lead;

    public FeedbackPolicy(CompiledModel model, WorkspaceGuide guide, Differences differences) {
        program = model.program();
        positions = model.model().positions();
        this.guide = guide;
        this.differences = differences;
        bias = new float[program.controlSize()];
        error = new float[program.stateSize()];
    }

    /** Draws a flight from a state that begins at an index. */
    public void brief(float[] states, int at, Regulators regulators, boolean guided, SplitMix64 random) {
        float side = positions.length > 0 ? regulators.ranges[positions[0]] : 0;
        boolean purposeful = random.unit() < PURPOSEFUL;
        followsGuide = guided && purposeful;
        lead = side / 2 * random.scale(4);
        float far = side * random.scale(3);
        for (int axis = 0; axis < positions.length; axis++) {
            int i = positions[axis];
            destination[axis] = purposeful ? regulators.goal[i] : states[at + i] + far * (random.unit() - 0.5f);
        }
        float strength = random.below(2) * BIAS * random.scale(4);
        for (int k = 0; k < bias.length; k++) {
            bias[k] = strength * (2 * random.unit() - 1) * program.controlSpan()[k];
        }
    }

    /** Writes the control for the state of one rollout of a batch. */
    public void steer(Regulator regulator, float[] states, float[] controls, int rollout) {
        int at = rollout * error.length;
        differences.subtract(states, at, regulator.reference, error);
        for (int axis = 0; axis < positions.length; axis++) {
            place[axis] = states[at + positions[axis]];
        }
        float[] target = destination;
        if (followsGuide) {
            guide.distance(place[0], place[1], place[2]);
            target = guide.waypoint(lead);
        }
        float squared = 0;
        for (int axis = 0; axis < positions.length; axis++) {
            squared += (place[axis] - target[axis]) * (place[axis] - target[axis]);
        }
        float share = squared > lead * lead ? lead / (float) Math.sqrt(squared) : 1;
        for (int axis = 0; axis < positions.length; axis++) {
            error[positions[axis]] = share * (place[axis] - target[axis]);
        }
        for (int k = 0; k < bias.length; k++) {
            controls[rollout * bias.length + k] =
                    Regulator.withinBounds(program, k, regulator.control(k, error) + bias[k]);
        }
    }
}
