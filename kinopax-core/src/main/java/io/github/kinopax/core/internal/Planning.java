package io.github.kinopax.core.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.Course;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.diagnose.Hopeless;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.replan.Prefix;
import io.github.kinopax.core.internal.replan.Recovery;
import io.github.kinopax.core.internal.replan.WarmStart;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.Clock;
import io.github.kinopax.core.internal.search.Progress;
import io.github.kinopax.core.internal.search.Rejections;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.verify.StrictInspection;
import io.github.kinopax.core.internal.verify.SubSteps;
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
    private final Course course;
    private final Frame frame;
    private final Searches searches;
    private @Nullable String hopeless;

    Planning(Pipeline parts, Query query, double setupMs) {
        this.parts = parts;
        this.query = query;
        model = parts.model();
        clock = new Clock(query);
        progress = new Progress(query, clock, setupMs);
        start = model.start(query.problem());
        course = Course.of(model, query.problem());
        frame = Frame.of(model.space(), query.problem().world());
        searches = new Searches(parts, query, frame, clock, progress);
        query.previousPlan().ifPresent(plan -> model.requireFits(plan, "the previous plan"));
    }

    /** Plans, and returns the cheapest plan found. */
    Optional<Candidates.Plan> run() {
        try {
            HeapReserve.hold();
            WorldIndex obstacles = WorldIndex.of(query.problem().world(), clock::checkpoint);
            parts.placement().requireTests(obstacles);
            StrictInspection inspection = parts.verifier.strict(query.problem(), course, obstacles, clock::checkpoint);
            inspection.requireValidStart();
            inspection.requireReachableGoal();
            requireResolvable(obstacles, inspection);
            if (!hasArrived(inspection)) {
                parts.firstLook.requireHope(start, inspection);
            }

            searchWithEnoughSubSteps(obstacles, inspection);
            if (searches.best == null && searches.last != null && course.goals().size() == 1) {
                clock.checkpoint();
                searches.last.diagnosis().requireAWay(LAST_FLOOD);
            }
        } catch (Clock.Over e) {
            // What was found until then stands.
        } catch (Hopeless e) {
            hopeless = e.getMessage();
            searches.full = false;
        } catch (OutOfMemoryError e) {
            HeapReserve.release();
            searches.last = null;
            parts.close();
            progress.endTrial();
            hopeless = "the heap ran out; " + Settings.MORE_HEAP;
            searches.full = true;
        }
        return Optional.ofNullable(searches.best);
    }

    private boolean hasArrived(StrictInspection inspection) {
        return inspection.isInGoal(start)
                && inspection.waypointsAfter(List.of(start)).isEmpty();
    }

    private void review() {
        if (searches.best == null && searches.last != null) {
            searches.last.diagnosis().review();
        }
    }

    private void searchWithEnoughSubSteps(WorldIndex obstacles, StrictInspection inspection) {
        int subSteps = hasArrived(inspection)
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
            Searches.Attempt attempt = new Searches.Attempt(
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
                searches.last = null;
                progress.endTrial();
            }
        }
    }

    /** Refuses detail that is too fine for floats in so large a workspace, where a search would fail or mislead. */
    private void requireResolvable(WorldIndex obstacles, StrictInspection inspection) {
        Problem problem = query.problem();
        for (List<Target> targets : List.of(course.goals(), course.waypoints())) {
            for (Target target : targets) {
                if (Arrays.stream(model.positions()).anyMatch(i -> target.named()[i])
                        && target.tolerance() < FINEST_GOAL * frame.rounding()) {
                    throw tooFine(
                            Subject.GOAL,
                            (target.waypoint() ? "the waypoints' radius is " : "the goal's tolerance is ")
                                    + Numbers.show(target.tolerance()),
                            "raise it");
                }
            }
        }
        if (problem.startTolerance() == 0 && !obstacles.isEmpty() && !hasArrived(inspection)) {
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
    private void recoverAndSearch(Searches.Attempt attempt) {
        Recovery recovery =
                new Recovery(model, attempt.stage().stepper(), attempt.inspection(), query.problem(), query.seed());
        for (int round = 0; searches.best == null && !(searches.full && round > 2); round++) {
            Prefix head = recovery.next(clock, progress).orElse(null);
            if (head == null || (round == 0 && resume(head, attempt))) {
                return;
            }
            tryAfter(head, Math.scalb(1.0, round), attempt);
        }
    }

    /** Searches on from what is left of the previous plan, if there is one. Returns whether that gave a plan. */
    private boolean resume(Prefix head, Searches.Attempt attempt) {
        if (query.previousPlan().isPresent()) {
            WarmStart earlier = new WarmStart(
                    model, attempt.stage().stepper(), parts.verifier.distances(), attempt.inspection(), clock);
            double patience = 1;
            for (Prefix kept : earlier.keep(
                    query.previousPlan().get(), head, course.goals().get(0).tolerance())) {
                if (searches.best == null) {
                    tryAfter(kept, patience, attempt);
                    patience /= 2;
                }
            }
        }
        return searches.best != null;
    }

    private void tryAfter(Prefix prefix, double patience, Searches.Attempt attempt) {
        progress.beginTrial(patience, () -> searches.best != null);
        search(prefix, attempt);
        progress.endTrial();
    }

    private void search(Prefix prefix, Searches.Attempt attempt) {
        List<Target> ahead = course.waypoints().isEmpty()
                ? List.of()
                : attempt.inspection().waypointsAfter(prefix.toTrajectory(model).states());
        searches.follow(prefix, new Course(ahead, hopeful(attempt.inspection())), attempt);
    }

    /** Leaves out the goals that are proved to be blocked, of which there may be some only if there are several. */
    private List<Target> hopeful(StrictInspection inspection) {
        return course.goals().size() == 1
                ? course.goals()
                : course.goals().stream()
                        .filter(goal -> inspection.isIn(goal, start) || inspection.goalBlocker(goal) == null)
                        .toList();
    }

    Stats stats() {
        return progress.stats();
    }

    /** Returns why there is no plan, if there is none. */
    Status failure() {
        if (clock.wasCancelled()) {
            return Status.CANCELLED;
        }
        return searches.full ? Status.TREE_FULL : Status.TIMEOUT;
    }

    /** Returns the same in words. */
    String reason() {
        if (hopeless != null || clock.wasCancelled()) {
            return hopeless == null ? "the query was cancelled" : hopeless;
        }
        String more = progress.stats().iterations() >= query.maxIterations()
                ? "raise the limit on iterations"
                : "raise the time limit";
        if (searches.last == null || !progress.hasSearched()) {

            if (!searches.full) {
                return (searches.last == null && progress.stats().iterations() > 0
                                ? "no way on from the start was found yet; "
                                : "the query ended before its search began; ")
                        + more;
            }
        }
        return Objects.requireNonNull(searches.last)
                .diagnosis()
                .reason(searches.full ? searches.last.solver().whenFull() : more, searches.full);
    }

    /** Returns as much of the last search's tree as the query asks for. */
    List<TreeEdge> tree() {
        return searches.last != null && query.treeSample() > 0 && progress.hasSearched()
                ? searches.last.solver().sample(searches.last.run(), query.treeSample())
                : List.of();
    }
}
