package io.github.kinopax.core.internal.control;

import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.guide.Workspace;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SplitMix64;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The feedback of one chain of rollouts: a regulator, a place to make for, and a bias that makes chains differ. */
public final class FeedbackPolicy {
    /** The share of policies that follow the guide, or make straight for the goal. The others explore. */
    private static final float PURPOSEFUL = 0.5f;

    /** The greatest bias, as a share of a control's range. */
    private static final float BIAS = 0.6f;

    private final CompiledModel model;
    private final int[] positions;
    private final Regulators regulators;
    private final Regulators.Setpoint setpoint;
    private final @Nullable WorkspaceGuide guide;
    private final float[] place = new float[3];
    private final float[] destination = new float[3];
    private final float[] bias;
    private final double[] error;
    private final double[] control;

    /** The regulator is told of no greater error in position than this, which sets the speed of travel. */
    private final float lead;

    /**
     * Draws a policy from a state that begins at an index.
     *
     * @param guide has begun on the run, if it {@link WorkspaceGuide#serves serves} it
     */
    public FeedbackPolicy(Regulators regulators, WorkspaceGuide guide, float[] states, int at, SplitMix64 random) {
        this.regulators = regulators;
        Run run = regulators.run;
        model = run.model();
        positions = model.model().positions();
        error = new double[model.program().stateSize()];
        control = new double[model.model().controls().size()];
        bias = new float[control.length];
        float side = positions.length > 0 ? (float) regulators.ranges[positions[0]] : 0;
        boolean purposeful = random.unit() < PURPOSEFUL;
        this.guide = purposeful && WorkspaceGuide.serves(run) ? guide : null;
        lead = side / 2 * random.scale(4);
        float far = side * random.scale(3);
        for (int axis = 0; axis < positions.length; axis++) {
            int i = positions[axis];
            destination[axis] = purposeful
                    ? (float) (regulators.goal[i] - run.frame().origin()[i])
                    : states[at + i] + far * (random.unit() - 0.5f);
        }
        float strength = random.below(2) * BIAS * random.scale(4);
        for (int k = 0; k < bias.length; k++) {
            bias[k] = strength * (2 * random.unit() - 1) * model.program().controlSpan()[k];
        }
        setpoint = regulators.any(random);
    }

    /** Writes the control for the start of one rollout of a batch. */
    public void steer(RolloutBatch batch, int rollout) {
        int at = rollout * error.length;
        regulators.subtract(batch.starts, at, setpoint.state(), error);
        for (int axis = 0; axis < positions.length; axis++) {
            place[axis] = batch.starts[at + positions[axis]];
        }
        float[] target = destination;
        if (guide != null) {
            guide.distance(place[0], place[1], place[2]);
            target = guide.waypoint(lead);
        }
        float away = Workspace.length(place[0] - target[0], place[1] - target[1], place[2] - target[2]);
        for (int axis = 0; axis < positions.length; axis++) {
            error[positions[axis]] = (away > lead ? lead / away : 1) * (place[axis] - target[axis]);
        }
        Arrays.setAll(control, k -> setpoint.trim()[k] + bias[k]);
        setpoint.regulator().correct(error, control);
        model.setControl(batch, rollout, control);
    }
}
