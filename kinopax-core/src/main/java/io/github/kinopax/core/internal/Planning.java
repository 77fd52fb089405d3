package io.github.kinopax.core.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.diagnose.Diagnosis;
import io.github.kinopax.core.internal.diagnose.Hopeless;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.refine.Refiner;
import io.github.kinopax.core.internal.replan.Prefix;
import io.github.kinopax.core.internal.replan.Recovery;
import io.github.kinopax.core.internal.replan.WarmStart;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.Clock;
import io.github.kinopax.core.internal.search.Progress;
import io.github.kinopax.core.internal.search.RefinementSchedule;
import io.github.kinopax.core.internal.search.Rejections;
import io.github.kinopax.core.internal.search.Replay;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.verify.StrictInspection;
import io.github.kinopax.core.internal.verify.SubSteps;
import io.github.kinopax.core.internal.verify.Violation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One query on its way through a {@link Pipeline}. A search may begin after a {@link Prefix}; since that may be a dead
 * end, it is then on trial, and the next prefix takes over if it finds nothing.
 */
final class Planning {
    /** The smallest goal, as a multiple of what positions are rounded by. */
    private static final double FINEST_GOAL = 4;

    /** The cells that a flood gets when a search has ended with time to spare. */
    private static final int LAST_FLOOD = 1 << 14;

    /** A search is first reviewed after as much work as this many rollouts of one sub-step. */
    private static final int FIRST_REVIEW = 1 << 12;

    private final Pipeline parts;
    private final Model model;
    private final Query query;
    private final Clock clock;
    private final Progress progress;
    private final double[] start;
    private final Target target;
    private final Frame frame;
    private @Nullable Search last;
    private @Nullable String hopeless;
    private Candidates.@Nullable Plan best;
    private boolean full;
    private int subSteps;

    /** What the searches with one number of sub-steps share. */
    private record Attempt(
            Pipeline.Stage stage, Rejections rejections, WorldIndex obstacles, StrictInspection inspection) {}

    private record Search(Run run, Solver solver, Diagnosis diagnosis) {}

    Planning(Pipeline parts, Query query, double setupMs) {
        this.parts = parts;
        this.query = query;
        model = parts.model();
        clock = new Clock(query);
        progress = new Progress(query, clock, setupMs);
        start = model.start(query.problem());
        target = Goals.target(model, query.problem().goal());
        frame = Frame.of(model.space(), query.problem().world());
        query.previousPlan().ifPresent(plan -> model.requireFits(plan, "the previous plan"));
    }

    /** Plans, and returns the cheapest plan found. */
    Optional<Candidates.Plan> run() {
        try {
            WorldIndex obstacles = WorldIndex.of(query.problem().world(), clock::checkpoint);
            StrictInspection inspection = parts.verifier.strict(query.problem(), obstacles, clock::checkpoint);
            inspection.requireValidStart();
            inspection.requireReachableGoal();
            requireResolvable(obstacles, inspection);
            if (!inspection.isInGoal(start)) {
                parts.firstLook.requireHope(start, target, inspection);
            }

            searchWithEnoughSubSteps(obstacles, inspection);
            if (best == null && last != null) {
                clock.checkpoint();
                last.diagnosis.requireAWay(LAST_FLOOD);
            }
        } catch (Clock.Over e) {
            // What was found until then stands.
        } catch (Hopeless e) {
            hopeless = e.getMessage();
            full = false;
        } catch (OutOfMemoryError e) {
            last = null;
            progress.endTrial();
            parts.close();
            hopeless = "the heap ran out; " + Settings.MORE_HEAP;
            full = true;
        }
        return Optional.ofNullable(best);
    }

    private void review() {
        if (best == null && last != null) {
            last.diagnosis.review();
        }
    }

    private void searchWithEnoughSubSteps(WorldIndex obstacles, StrictInspection inspection) {
        subSteps = inspection.isInGoal(start)
                ? model.subSteps()
                : new SubSteps(parts.verifier, query.problem().world(), clock::checkpoint)
                        .needed(List.of(start), model.subSteps());
        if (subSteps > parts.verifier.maxSubSteps) {
            throw Hopeless.tooStiff(model);
        }
        while (true) {
            if (subSteps > model.subSteps()) {
                clock.checkpoint();
            }
            progress.reviewWith(this::review, FIRST_REVIEW / subSteps);
            Attempt attempt = new Attempt(
                    parts.stage(subSteps),
                    new Rejections(parts.stepper, subSteps, parts.verifier.maxSubSteps),
                    obstacles,
                    inspection);
            try {
                if (query.problem().startTolerance() > 0 && !inspection.isValid(start, 0)) {
                    recoverAndSearch(attempt);
                } else if (!resume(Prefix.at(start), attempt)) {
                    search(Prefix.at(start), attempt);
                }
                return;
            } catch (Rejections.TooFewSubSteps e) {
                subSteps = e.wanted;
                last = null;
                progress.endTrial();
            }
        }
    }

    /** Refuses detail that is too fine for floats in so large a workspace, where a search would fail or mislead. */
    private void requireResolvable(WorldIndex obstacles, StrictInspection inspection) {
        Problem problem = query.problem();
        if (Arrays.stream(model.positions()).anyMatch(i -> target.named()[i])
                && target.tolerance() < FINEST_GOAL * frame.rounding()) {
            throw tooFine(Subject.GOAL, "the goal's tolerance is " + Numbers.show(target.tolerance()), "raise it");
        }
        if (problem.startTolerance() == 0 && obstacles.count() > 0 && !inspection.isInGoal(start)) {
            Problem padded = problem.withMargin(problem.margin() + frame.rounding());
            if (!parts.verifier.strict(padded, obstacles, clock::checkpoint).isValid(start, 0)) {
                throw tooFine(Subject.START, "the start all but touches an obstacle or its margin", "move it away");
            }
        }
    }

    private InvalidInputException tooFine(Subject subject, String what, String remedy) {
        return new InvalidInputException(
                subject,
                what + ", but a workspace of side " + Numbers.show(frame.side()) + " resolves positions only to about "
                        + Numbers.show(frame.side() / 1e6) + "; " + remedy + ", or crop the workspace");
    }

    /** Tries ever more ways back in, each with twice the patience of the last. */
    private void recoverAndSearch(Attempt attempt) {
        Recovery recovery =
                new Recovery(model, attempt.stage.stepper(), attempt.inspection, query.problem(), query.seed());
        for (int round = 0; best == null && !(full && round > 2); round++) {
            Prefix head = recovery.next(clock, progress).orElse(null);
            if (head == null || (round == 0 && resume(head, attempt))) {
                return;
            }
            tryAfter(head, Math.scalb(1.0, round), attempt);
        }
    }

    /** Searches on from what is left of the previous plan, if there is one. Returns whether that gave a plan. */
    private boolean resume(Prefix head, Attempt attempt) {
        if (query.previousPlan().isPresent()) {
            WarmStart earlier = new WarmStart(
                    model, attempt.stage.stepper(), parts.verifier.distances(), attempt.inspection, clock);
            double patience = 1;
            for (Prefix kept : earlier.keep(query.previousPlan().get(), head, target.tolerance())) {
                if (best == null) {
                    tryAfter(kept, patience, attempt);
                    patience /= 2;
                }
            }
        }
        return best != null;
    }

    private void tryAfter(Prefix prefix, double patience, Attempt attempt) {
        progress.beginTrial(patience, () -> best != null);
        search(prefix, attempt);
        progress.endTrial();
    }

    private void search(Prefix prefix, Attempt attempt) {
        double[] root = prefix.end();
        Query rest = query;
        StrictInspection inspection = attempt.inspection;
        if (prefix.steps() > 0) {
            rest = rest.withProblem(query.problem().withStart(root));
            inspection = parts.verifier.strict(rest.problem(), attempt.obstacles, clock::checkpoint);
        }
        Candidates candidates = new Candidates(
                new Replay(model, attempt.stage.stepper(), frame, root),
                inspection,
                attempt.rejections,
                found -> join(prefix, found, attempt));
        Run run = new Run(
                rest,
                attempt.stage.compiled(),
                frame,
                attempt.obstacles,
                frame.toBackend(root),
                target,
                clock,
                progress,
                candidates,
                new RefinementSchedule(candidates, progress));
        Solver solver = attempt.stage.search();
        last = new Search(
                run,
                solver,
                new Diagnosis(
                        run, solver, parts.verifier, inspection, parts.equations.isPresent(), prefix.steps() == 0));
        full = false;
        progress.beginSearch();
        if (!inspection.isInGoal(root) || run.offer(List.of()) != Run.ACCEPTED) {
            clock.checkpoint();
            parts.equations.ifPresent(equations ->
                    run.refinement().use(new Refiner(equations, parts.verifier.distances(), run), target.tolerance()));
            full = solver.run(run);
        }
    }

    Stats stats() {
        return progress.stats();
    }

    /** Returns why there is no plan, if there is none. */
    Status failure() {
        if (clock.wasCancelled()) {
            return Status.CANCELLED;
        }
        return full ? Status.TREE_FULL : Status.TIMEOUT;
    }

    /** Returns the same in words. */
    String reason() {
        if (hopeless != null || clock.wasCancelled()) {
            return hopeless == null ? "the query was cancelled" : hopeless;
        }
        String more = progress.stats().iterations() >= query.maxIterations()
                ? "raise the limit on iterations"
                : "raise the time limit";
        if (last == null || !progress.hasSearched()) {
            if (subSteps > model.subSteps()) {
                return "the query ended while the model was compiled with the " + subSteps
                        + " sub-steps that it needs; give it that many sub_steps, or " + more;
            }
            if (!full) {
                return (last == null && progress.stats().iterations() > 0
                                ? "no way on from the start was found yet; "
                                : "the query ended before its search began; ")
                        + more;
            }
        }
        return Objects.requireNonNull(last).diagnosis.reason(full ? last.solver.whenFull() : more, full);
    }

    /** Returns as much of the last search's tree as the query asks for. */
    List<TreeEdge> tree() {
        return last != null && query.treeSample() > 0 && progress.hasSearched()
                ? last.solver.sample(last.run, query.treeSample())
                : List.of();
    }

    /** Puts a prefix before a plan of the search that follows it, and verifies the whole. */
    private void join(Prefix prefix, Candidates.Plan rest, Attempt attempt) {
        Trajectory plan = prefix.steps() == 0
                ? rest.trajectory()
                : prefix.then(rest.trajectory()).toTrajectory(model);
        Violation fault =
                prefix.steps() == 0 ? null : attempt.inspection.firstFault(plan).orElse(null);
        if (fault != null) {
            attempt.rejections.note(attempt.inspection, plan, false, fault, best != null);
        } else {
            best = prefix.steps() == 0 ? rest : new Candidates.Plan(plan, parts.stepper.cost(plan), rest.refined());
            query.listener().improved(plan, best.cost(), progress.stats());
        }
    }
}
