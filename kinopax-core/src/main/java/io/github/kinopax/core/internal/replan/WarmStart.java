package io.github.kinopax.core.internal.replan;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.search.Clock;
import io.github.kinopax.core.internal.space.Distances;
import io.github.kinopax.core.internal.verify.StepErrors;
import io.github.kinopax.core.internal.verify.StrictInspection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds what is still valid of a plan, from a state on it or near it. */
public record WarmStart(Model model, Stepper stepper, Distances distances, StrictInspection inspection, Clock clock) {

    /**
     * Returns the prefixes that keep some of a plan after a head, longest first. One that ends in the goal is the only
     * one. Otherwise they stop short of the last valid state, from which it is often too late to turn.
     */
    public List<Prefix> keep(Trajectory plan, Prefix head, double goalTolerance) {
        Prefix valid = follow(plan, head, goalTolerance);
        if (hasArrived(valid)) {
            return List.of(valid);
        }
        List<Prefix> kept = new ArrayList<>();
        int most = valid.steps() - head.steps();
        for (int dropped = model.integration().maxSteps(); dropped < most; dropped *= 3) {
            kept.add(valid.first(valid.steps() - dropped));
        }
        return kept;
    }

    private boolean hasArrived(Prefix path) {
        return inspection.isInGoal(path.end())
                && inspection.waypointsAfter(path.toTrajectory(model).states()).isEmpty();
    }

    /** Follows the plan from its nearest state on, until the goal, a fault, or the robot strays from it. */
    private Prefix follow(Trajectory plan, Prefix head, double goalTolerance) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        double reach = goalTolerance;
        for (int k = 0; k <= plan.steps(); k++) {
            clock.checkpoint();
            double distance = distances.between(plan.state(k), head.end());
            if (distance <= least) {
                least = distance;
                nearest = k;
            }
            reach = Math.max(reach, distances.between(plan.state(k), plan.state(Math.max(0, k - 1))));
        }
        return least <= 2 * reach ? follow(plan, nearest, head, 2 * reach) : head;
    }

    private Prefix follow(Trajectory plan, int first, Prefix head, double reach) {
        StepErrors errors = StepErrors.of(model, plan);
        Tracker tracker = null;
        Prefix path = head;
        for (int k = first; k < plan.steps() && !hasArrived(path); k++) {
            clock.checkpoint();
            double[] action = plan.action(k);
            double[] next = plan.state(k + 1);
            if (!inspection.isValidStep(path.end(), action, next, errors)) {
                if (Arrays.equals(path.end(), plan.state(k))) {
                    break; // The robot is on the plan, and the step itself is at fault.
                }
                tracker = tracker == null ? new Tracker(model, stepper, plan, k, clock) : tracker;
                action = tracker.action(k, path.end());
                stepper.step(path.end(), action, model.integration().dt(), next);
                boolean near = distances.between(plan.state(k + 1), next) <= reach;
                if (!near || !inspection.isValidStep(path.end(), action, next, errors)) {
                    break;
                }
            }
            path = path.then(action, next);
        }
        return path;
    }
}
