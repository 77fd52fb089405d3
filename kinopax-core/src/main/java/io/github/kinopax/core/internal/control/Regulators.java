package io.github.kinopax.core.internal.control;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SplitMix64;

/** The regulators of one query: three of different firmness about its goal, and one about its start. */
public final class Regulators {
    /** The price of the controls for the middle one. A third of a state's range then asks for a control's whole range. */
    private static final double EFFORT = 0.1;

    /** The others' price is this many times higher and lower. */
    private static final double EFFORT_SPREAD = 8;

    /** An error of this share of each coordinate's range counts as rest. */
    private static final float AT_REST = 0.02f;

    /** The goal as a backend holds it. A coordinate that it leaves open is at rest, or as at the start. */
    public final float[] goal;

    /** How far each coordinate reaches; for a position, the workspace's side. */
    public final float[] ranges;

    private final Regulator[] all;
    private final float restValue;

    public Regulators(Run run, Engine engine, Differences differences) {
        RolloutProgram program = run.model().program();
        Space states = run.model().model().states();
        goal = run.frame().toBackend(run.target().state());
        ranges = new float[goal.length];
        for (int i = 0; i < goal.length; i++) {
            Coordinate coordinate = states.get(i);
            boolean isPosition = coordinate.kind() == Kind.POSITION;
            ranges[i] = (float) (isPosition ? run.taskSide() : coordinate.high() - coordinate.low());
            if (!run.target().named()[i]) {
                boolean canRest = coordinate.kind() == Kind.BOUNDED && coordinate.low() * coordinate.high() < 0;
                goal[i] = canRest ? 0 : run.start()[i];
            }
        }
        Linearisation atGoal = new Linearisation(program, engine, differences, goal, ranges);
        Linearisation atStart = new Linearisation(program, engine, differences, run.start(), ranges);
        int hold = hold(program);
        all = new Regulator[] {
            new Regulator(atGoal, hold, EFFORT, run.clock()),
            new Regulator(atGoal, hold, EFFORT * EFFORT_SPREAD, run.clock()),
            new Regulator(atGoal, hold, EFFORT / EFFORT_SPREAD, run.clock()),
            new Regulator(atStart, hold, EFFORT, run.clock())
        };
        float sum = 0;
        for (int i = 0; i < goal.length; i++) {
            float[] error = new float[goal.length];
            error[i] = AT_REST * ranges[i];
            sum += all[0].value(error);
        }
        restValue = sum;
    }

    /** Returns the steps for which a regulator's control is held. */
    public static int hold(RolloutProgram program) {
        return Math.max(program.minSteps(), program.maxSteps() / 10);
    }

    public Regulator any(SplitMix64 random) {
        return all[random.below(all.length)];
    }

    /** Returns how many times dearer a difference from the goal is to undo than one at rest; 0 if that is unknown. */
    public float unrest(float[] error) {
        float ratio = all[0].value(error) / restValue;
        return ratio > 0 && ratio < Float.POSITIVE_INFINITY ? ratio : 0;
    }
}
