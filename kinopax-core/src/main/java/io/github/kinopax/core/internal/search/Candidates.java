package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.internal.compile.Frame;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.verify.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Verifies the plans that a search proposes, and keeps the cheapest true one.
 *
 * <p>With a {@link Refinement} it also improves them, and repairs near misses. The optimiser and the search take turns
 * by counted work, never by time, so that a seed repeats.
 */
public final class Candidates {
    /** What {@link #offer(List)} returns for a branch that is a true plan. */
    public static final int ACCEPTED = -1;

    /** A search for a goal that is not tight has this many rollouts to itself before its near misses are wanted. */
    private static final long PATIENCE = 2_000_000;

    private final Model model;
    private final Stepper stepper;
    private final Frame frame;
    private final double[] root;
    private final Verifier.Inspection inspection;
    private final PlanListener listener;
    private final Progress progress;
    private @Nullable Plan best;
    private @Nullable Refinement refinement;
    private double looseTolerance;

    /** The count of rollouts at which the optimiser has its next turn. */
    private long nextTurn;

    /**
     * A verified plan.
     *
     * @param trajectory its states and actions
     * @param cost under the model's cost
     * @param refined whether it came from the trajectory optimiser
     */
    public record Plan(Trajectory trajectory, double cost, boolean refined) {}

    public Candidates(
            Model model,
            Stepper stepper,
            Frame frame,
            double[] root,
            Verifier.Inspection inspection,
            PlanListener listener,
            Progress progress) {
        this.model = model;
        this.stepper = stepper;
        this.frame = frame;
        this.root = root;
        this.inspection = inspection;
        this.listener = listener;
        this.progress = progress;
    }

    /** Turns refinement on, for a goal of this tolerance. */
    public void refineWith(Refinement optimiser, double tolerance) {
        refinement = optimiser;
        looseTolerance = optimiser.looseTolerance();
        nextTurn = looseTolerance > tolerance ? 0 : progress.stats().rollouts() + PATIENCE;
    }

    /** Returns whether refinement is on. */
    public boolean refines() {
        return refinement != null;
    }

    /** Returns the distance from the goal within which a state counts as near, or 0 without refinement. */
    public double looseTolerance() {
        return looseTolerance;
    }

    /** Returns whether it is the optimiser's turn, so that a search should call {@link #offerNearMiss}. */
    public boolean wantsNearMiss() {
        return refinement != null && progress.stats().rollouts() >= nextTurn;
    }

    /**
     * Has the optimiser lead a branch on to the goal, however far from it the branch ends. The empty branch stands for
     * the straight line from the start.
     *
     * @return whether that gave a true plan, which need not be the cheapest so far
     */
    public boolean offerNearMiss(List<Segment> branch) {
        if (refinement == null) {
            return false;
        }
        long before = refinement.work();
        boolean repaired = refinement.repair(replay(branch), this::judge);
        nextTurn = progress.stats().rollouts() + refinement.work() - before;
        return repaired;
    }

    /** Takes a branch that ends within the {@link #looseTolerance}, and returns whether it gave a true plan. */
    public boolean offerLoose(List<Segment> branch) {
        boolean arrives = refinement == null || inspection.isInGoal(end(branch.get(branch.size() - 1)));
        return (arrives && offer(branch) == ACCEPTED) || (wantsNearMiss() && offerNearMiss(branch));
    }

    /**
     * Verifies a branch from the root to a node in the goal.
     *
     * @return {@link #ACCEPTED}, or the index of the first segment at fault, through which no plan will pass
     */
    public int offer(List<Segment> branch) {
        Optional<Fault> fault = offer(replay(branch), false);
        if (fault.isEmpty()) {
            return ACCEPTED;
        }
        int segment = 0;
        for (int end = 0; segment < branch.size() - 1; segment++) {
            end += branch.get(segment).steps();
            if (fault.get().step() < end) {
                break;
            }
        }
        return segment;
    }

    /** Verifies a plan, and keeps it if it is the cheapest so far. A true one that is not refined yet may be next. */
    public Optional<Fault> offer(Trajectory plan, boolean refined) {
        boolean first = best == null;
        Optional<Fault> fault = verify(plan, refined);
        if (fault.isEmpty() && !refined && refinement != null && plan.steps() > 0 && (first || wantsNearMiss())) {
            long before = refinement.work();
            refinement.improve(plan, this::judge);
            nextTurn = progress.stats().rollouts() + refinement.work() - before;
        }
        return fault;
    }

    private boolean judge(Trajectory optimised) {
        return verify(optimised, true).isEmpty();
    }

    private Optional<Fault> verify(Trajectory plan, boolean refined) {
        Optional<Fault> fault = inspection.firstFault(plan);
        if (fault.isEmpty()) {
            double cost = stepper.cost(plan);
            if (best == null || cost < best.cost) {
                best = new Plan(plan, cost, refined);
                listener.improved(plan, cost, progress.stats());
            }
        }
        return fault;
    }

    /** Returns the cheapest plan so far. */
    public Optional<Plan> best() {
        return Optional.ofNullable(best);
    }

    private double[] end(Segment segment) {
        double[] end = frame.toUser(segment.end(), 0);
        model.normalise(end);
        return end;
    }

    /** Fills in the states within each segment. Its end stays the search's own, so that rounding does not add up. */
    private Trajectory replay(List<Segment> branch) {
        double dt = model.integration().dt();
        List<double[]> states = new ArrayList<>();
        List<double[]> actions = new ArrayList<>();
        states.add(root);
        for (Segment segment : branch) {
            double[] control = new double[segment.control().length];
            for (int i = 0; i < control.length; i++) {
                control[i] = segment.control()[i];
            }
            for (int k = 1; k < segment.steps(); k++) {
                double[] next = new double[root.length];
                stepper.step(states.get(states.size() - 1), control, dt, next);
                states.add(next);
                actions.add(control);
            }
            states.add(end(segment));
            actions.add(control);
        }
        return new Trajectory(model.states(), model.controls(), dt, states, actions);
    }
}
