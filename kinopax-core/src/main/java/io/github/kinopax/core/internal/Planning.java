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
import io.github.kinopax.core.internal.search.Replay;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.verify.Inspection;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One query on its way through a {@link Pipeline}. A search may begin after a {@link Prefix}; since that may be a dead
 * end, it is then on trial, and the next prefix takes over if it finds nothing.
 */
final class Planning {
    /** The smallest goal, as a multiple of what positions are rounded by. */
    private static final double FINEST_GOAL = 4;

    private final Pipeline.Parts parts;
    private final Model model;
    private final Query query;
    private final Clock clock;
    private final Progress progress;
    private final double[] start;
    private final Target target;
    private final Frame frame;
    private @Nullable Run lastSearch;
    private Candidates.@Nullable Plan best;
    private boolean full;

    Planning(Pipeline.Parts parts, Query query, double setupMs) {
        this.parts = parts;
        this.query = query;
        model = parts.compiled().model();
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
            Inspection inspection = parts.verifier().planning(query.problem(), obstacles);
            inspection.requireValidStart();
            inspection.requireReachableGoal();
            requireResolvable(obstacles, inspection);
            if (query.problem().startTolerance() > 0 && !inspection.isValid(start, 0)) {
                recoverAndSearch(obstacles, inspection);
            } else if (!resume(Prefix.at(start), obstacles, inspection)) {
                search(Prefix.at(start), obstacles, inspection);
            }
        } catch (Clock.Over e) {
            // What was found until then stands.
        }
        return Optional.ofNullable(best);
    }

    /** Refuses detail that is too fine for floats in so large a workspace, where a search would fail or mislead. */
    private void requireResolvable(WorldIndex obstacles, Inspection inspection) {
        Problem problem = query.problem();
        if (Arrays.stream(model.positions()).anyMatch(i -> target.named()[i])
                && target.tolerance() < FINEST_GOAL * frame.rounding()) {
            throw tooFine(Subject.GOAL, "the goal's tolerance is " + Numbers.show(target.tolerance()), "raise it");
        }
        if (problem.startTolerance() == 0 && obstacles.count() > 0 && !inspection.isInGoal(start)) {
            Problem padded = problem.withMargin(problem.margin() + frame.rounding());
            if (!parts.verifier().planning(padded, obstacles).isValid(start, 0)) {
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
    private void recoverAndSearch(WorldIndex obstacles, Inspection inspection) {
        Recovery recovery = new Recovery(model, parts.stepper(), inspection, query.problem(), query.seed());
        for (int round = 0; best == null && !(full && round > 2); round++) {
            Prefix head = recovery.next(clock, progress).orElse(null);
            if (head == null || (round == 0 && resume(head, obstacles, inspection))) {
                return;
            }
            tryAfter(head, Math.scalb(1.0, round), obstacles, inspection);
        }
    }

    /** Searches on from what is left of the previous plan, if there is one. Returns whether that gave a plan. */
    private boolean resume(Prefix head, WorldIndex obstacles, Inspection inspection) {
        if (query.previousPlan().isPresent()) {
            WarmStart earlier =
                    new WarmStart(model, parts.stepper(), parts.verifier().distances(), inspection, clock);
            double patience = 1;
            for (Prefix kept : earlier.keep(query.previousPlan().get(), head, target.tolerance())) {
                if (best == null) {
                    tryAfter(kept, patience, obstacles, inspection);
                    patience /= 2;
                }
            }
        }
        return best != null;
    }

    private void tryAfter(Prefix prefix, double patience, WorldIndex obstacles, Inspection whole) {
        progress.beginTrial(patience, () -> best != null);
        search(prefix, obstacles, whole);
        progress.endTrial();
    }

    private void search(Prefix prefix, WorldIndex obstacles, Inspection whole) {
        double[] root = prefix.end();
        Query rest = query;
        Inspection inspection = whole;
        if (prefix.steps() > 0) {
            rest = rest.withProblem(query.problem().withStart(root));
            inspection = parts.verifier().planning(rest.problem(), obstacles);
        }
        Candidates candidates = new Candidates(
                new Replay(model, parts.stepper(), frame, root), inspection, found -> join(prefix, found, whole));
        Run run = new Run(
                rest,
                parts.compiled(),
                frame,
                obstacles,
                frame.toBackend(root),
                target,
                clock,
                progress,
                candidates,
                new RefinementSchedule(candidates, progress));
        lastSearch = run;
        full = false;
        progress.beginSearch();
        if (!inspection.isInGoal(root) || run.offer(List.of()) != Run.ACCEPTED) {
            clock.checkpoint();
            parts.equations()
                    .ifPresent(equations -> run.refinement()
                            .use(new Refiner(equations, parts.verifier().distances(), run), target.tolerance()));
            full = parts.search().run(run);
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

    /** Returns as much of the last search's tree as the query asks for. */
    List<TreeEdge> tree() {
        return lastSearch != null && query.treeSample() > 0 && progress.hasSearched()
                ? parts.search().sample(lastSearch, query.treeSample())
                : List.of();
    }

    /** Puts a prefix before a plan of the search that follows it, and verifies the whole. */
    private void join(Prefix prefix, Candidates.Plan rest, Inspection whole) {
        Trajectory plan = prefix.steps() == 0
                ? rest.trajectory()
                : prefix.then(rest.trajectory()).toTrajectory(model);
        if (prefix.steps() == 0 || whole.firstFault(plan).isEmpty()) {
            best = prefix.steps() == 0
                    ? rest
                    : new Candidates.Plan(plan, parts.stepper().cost(plan), rest.refined());
            query.listener().improved(plan, best.cost(), progress.stats());
        }
    }
}
