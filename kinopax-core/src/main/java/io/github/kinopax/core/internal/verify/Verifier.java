package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Course;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.geometry.Proximity;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.space.Distances;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One model's checks, compiled once. It serves one thread. */
public final class Verifier {
    private static final int FINER_STEPS = 20;

    /** The {@link Model#maxSubSteps}. */
    public final int maxSubSteps;

    final Model model;
    public final Stepper stepper;
    final Curve curve;
    final Poses poses;
    final Distances distances;
    final ArcBounds arc;

    /** The coordinates that have bounds. */
    final int[] bounded;

    /** The model's own rules, and then the user's. */
    final ConstraintCheck rules;

    final int firstAddedRule;

    /** The rules that need the control, in the same order. */
    final ConstraintCheck controlRules;

    final int firstAddedControlRule;
    final ConstraintCheck goalRules;
    private @Nullable GoalProof goalProof;

    public Verifier(Model model, Stepper stepper) {
        this.model = model;
        this.stepper = stepper;
        maxSubSteps = model.maxSubSteps();
        curve = new Curve(model, stepper);
        poses = model.poses();
        distances = new Distances(model.dynamics());
        Variables x = Variables.of(model.states());

        bounded = IntStream.range(0, model.states().size())
                .filter(model.space()::isBounded)
                .toArray();
        rules = new ConstraintCheck(x.values(), model.constraints(x));
        firstAddedRule = model.dynamics().validity().constraints(x).size();
        goalRules = new ConstraintCheck(x.values(), model.goalConstraints(x));
        Variables u = Variables.of(model.controls());
        controlRules = new ConstraintCheck(
                Stream.concat(x.values().stream(), u.values().stream()).toList(), model.controlConstraints(x, u));
        firstAddedControlRule =
                model.dynamics().validity().controlConstraints(x, u).size();
        arc = new ArcBounds(model, poses, rules.count() + controlRules.count());
        requireSoundControls(x, u);
    }

    private void requireSoundControls(Variables x, Variables u) {
        for (Coordinate control : model.controls().coordinates()) {
            if (Double.isInfinite(control.low()) || Double.isInfinite(control.high())) {
                throw new InvalidInputException("the control '" + control.name() + "' of '" + model.name()
                        + "' has an infinite bound, which only a state may have; give it finite ones");
            }
        }
        for (Validity rule : model.additions().goalRules()) {
            List<Constraint> misplaced = rule.controlConstraints(x, u);
            if (!misplaced.isEmpty()) {
                throw new InvalidInputException(
                        "the goal rule '" + misplaced.get(0).name()
                                + "' needs a control, but a plan's last state has none; give it to validity instead");
            }
        }
    }

    /** It is compiled only for a goal that looks blocked. */
    GoalProof goalProof() {
        goalProof = goalProof == null ? new GoalProof(this) : goalProof;
        return goalProof;
    }

    public Distances distances() {
        return distances;
    }

    /**
     * Returns the strict checks of a problem, or refuses one that does not fit the model.
     *
     * @param checkpoint run now and then while a check takes long
     */
    public StrictInspection strict(Problem problem, WorldIndex obstacles, Runnable checkpoint) {
        return strict(problem, Course.of(model, problem), obstacles, checkpoint);
    }

    /** Returns the same with another course in place of the problem's own. */
    public StrictInspection strict(Problem problem, Course course, WorldIndex obstacles, Runnable checkpoint) {
        return new StrictInspection(this, problem, course, obstacles, checkpoint);
    }

    public Inspection dynobench(Problem problem, WorldIndex obstacles) {
        return new DynobenchInspection(this, problem, obstacles);
    }

    /** Returns the least distance between a body and an obstacle in a state; less than 0 if they overlap. */
    public double clearance(World world, WorldIndex obstacles, double[] state) {
        Proximity proximity = new Proximity(obstacles, world.dimension());
        double[][] placed = poses.place(state, poses.allocate());
        double firstLook = Frame.of(model.space(), world).side() / 1024;
        double least = Double.POSITIVE_INFINITY;
        for (int body = 0; body < placed.length; body++) {
            least = Math.min(least, proximity.clearance(poses.shapes().get(body), placed[body], firstLook));
        }
        return least;
    }

    /**
     * Returns the states that a plan's actions lead to without feedback, in finer steps: as many as a continuous model's
     * equations need, and otherwise twenty.
     */
    public List<double[]> replay(Trajectory plan, IntToDoubleFunction seconds) {
        double[] errors = StepErrors.of(model, plan).ofPart;
        curve.interruptWith(() -> {});
        List<double[]> states = new ArrayList<>(List.of(plan.state(0)));
        for (int step = 0; step < plan.steps(); step++) {
            double[] state = states.get(step).clone();
            if (model.isContinuous()) {
                curve.follow(state, plan.action(step), seconds.applyAsDouble(step), errors, Curve.BLIND);
                state = curve.end().clone();
                model.space().normalise(state);
            }
            for (int i = 0; !model.isContinuous() && i < FINER_STEPS; i++) {
                stepper.step(state.clone(), plan.action(step), seconds.applyAsDouble(step) / FINER_STEPS, state);
            }
            states.add(state);
        }
        return states;
    }
}
