package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.StateChecker;
import io.github.kinopax.api.backend.Callbacks;
import io.github.kinopax.api.backend.Scene;

/** Translates between a backend's floats and the doubles of a user's own Java code. */
record JavaCallbacks(Model model) implements Callbacks {
    @Override
    public boolean simulates() {
        return model.isSimulated();
    }

    @Override
    public Caller newCaller() {
        return new Caller() {
            private final StateChecker[] checkers = model.additions().checkers().toArray(new StateChecker[0]);
            private final double[] x = new double[model.states().size()];
            private final double[] u = new double[model.controls().size()];
            private final double[] later = new double[x.length];

            @Override
            public void simulate(Scene scene, float[] values, int state, int control, int next, int stride) {
                read(scene, values, state, stride);
                for (int i = 0; i < u.length; i++) {
                    u[i] = values[control + i * stride];
                }
                ((SimulatedDynamics) model.dynamics())
                        .simulate(x, u, model.integration().dt(), later);
                for (int i = 0; i < x.length; i++) {
                    values[next + i * stride] = (float) (later[i] - scene.origin()[i]);
                }
            }

            @Override
            public boolean accepts(Scene scene, float[] values, int state, int stride) {
                for (StateChecker checker : checkers) {
                    read(scene, values, state, stride);
                    if (!checker.isValid(x)) {
                        return false;
                    }
                }
                return true;
            }

            private void read(Scene scene, float[] values, int state, int stride) {
                for (int i = 0; i < x.length; i++) {
                    x[i] = values[state + i * stride] + scene.origin()[i];
                }
            }
        };
    }
}
