package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Turns a branch of a tree into a trajectory. */
public record Replay(Model model, Stepper stepper, Frame frame, double[] root) {
    /** Fills in the states within each segment. Its end stays the search's own, so that rounding does not add up. */
    public Trajectory of(List<Segment> branch) {
        return from(root, branch);
    }

    /** Does the same for segments that begin at any state. */
    public Trajectory from(double[] first, List<Segment> segments) {
        double dt = model.integration().dt();
        List<double[]> states = new ArrayList<>(List.of(first));
        List<double[]> actions = new ArrayList<>();
        for (Segment segment : segments) {
            double[] control = new double[model.controls().size()];
            Arrays.setAll(control, i -> segment.control()[i]);
            stepper.fillIn(states, control, segment.steps(), dt, end(segment));
            actions.addAll(Collections.nCopies(segment.steps(), control));
        }
        return new Trajectory(model.states(), model.controls(), dt, states, actions);
    }

    double[] end(Segment segment) {
        double[] end = frame.toUser(segment.end(), 0);
        model.space().normalise(end);
        return end;
    }
}
