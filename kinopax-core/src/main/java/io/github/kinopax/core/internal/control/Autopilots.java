package io.github.kinopax.core.internal.control;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SplitMix64;
import java.util.Arrays;

/** Feedback for the flights of another search, which keeps their nodes itself. It serves one query. */
public final class Autopilots {
    private final Regulators regulators;
    private final FeedbackPolicy[] policies;
    private final Regulator[] flownBy;
    private final boolean guided;
    private final int stateSize;
    private final int hold;

    /**
     * Measures the model in the scene that the engine has loaded.
     *
     * @param guide has begun on the run, if it {@link WorkspaceGuide#serves serves} it
     */
    public Autopilots(Run run, Engine engine, WorkspaceGuide guide, int flights) {
        CompiledModel model = run.model();
        Differences differences = new Differences(model.model().states());
        regulators = new Regulators(run, engine, differences);
        policies = new FeedbackPolicy[flights];
        Arrays.setAll(policies, flight -> new FeedbackPolicy(model, guide, differences));
        flownBy = new Regulator[flights];
        guided = WorkspaceGuide.serves(run);
        stateSize = model.program().stateSize();
        hold = Regulators.hold(model.program());
    }

    /** Adds the next rollout of a flight, from a node. The first one draws the flight's feedback. */
    public void add(Batch batch, int flight, int node, boolean first, SplitMix64 random) {
        int rollout = batch.add(node, hold);
        RolloutBatch arrays = batch.rollouts();
        if (first) {
            policies[flight].brief(arrays.starts, rollout * stateSize, regulators, guided, random);
            flownBy[flight] = regulators.any(random);
        }
        policies[flight].steer(flownBy[flight], arrays.starts, arrays.controls, rollout);
    }
}
