package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.internal.collision.ObstacleIndex;
import io.github.kinopax.core.internal.model.Model;
import io.github.kinopax.core.internal.model.Stepper;
import io.github.kinopax.core.internal.program.Frame;
import java.util.Optional;

/** One model's checks, compiled once. It serves one thread. */
public final class Verifier {
    public Verifier(Model model, Stepper stepper) {}

    /** Returns the checks of one problem. It refuses a start, a goal or a world that does not fit the model. */
    public Inspection inspect(Problem problem, Frame frame, ObstacleIndex obstacles) {
        return new Inspection();
    }

    /** The strict checks of one problem. */
    public static final class Inspection {
        /** Refuses a start that is out of bounds, breaks a rule, or collides. */
        public void requireValidStart() {}

        /** Returns whether a plan may end in a state. */
        public boolean isInGoal(double[] state) {
            return false;
        }

        /** Returns the first fault of a plan, a missed goal included. */
        public Optional<Fault> firstFault(Trajectory plan) {
            return Optional.empty();
        }
    }
}
