package io.github.kinopax.core.internal;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.GoalSet;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.compile.Course;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.diagnose.Diagnosis;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.refine.Refiner;
import io.github.kinopax.core.internal.replan.Prefix;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.Clock;
import io.github.kinopax.core.internal.search.Progress;
import io.github.kinopax.core.internal.search.Rejections;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.space.Trajectories;
import io.github.kinopax.core.internal.verify.StrictInspection;
import io.github.kinopax.core.internal.verify.Violation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the planner for one query, as often as its course takes, and keeps the cheapest plan. */
final class Searches {
    /** The latest search, if any. */
    @Nullable
    Search last;

    Candidates.@Nullable Plan best;

    /** Whether the latest search ended because its tree was full. */
    boolean full;

    private @Nullable Target goalOfBest;
    private final Pipeline parts;
    private final Model model;
    private final Query query;
    private final Frame frame;
    private final Clock clock;
    private final Progress progress;

    /** What the searches with one number of sub-steps share. */
    record Attempt(Pipeline.Stage stage, Rejections rejections, WorldIndex obstacles, StrictInspection inspection) {}

    record Search(Run run, Solver solver, Diagnosis diagnosis) {}

    Searches(Pipeline parts, Query query, Frame frame, Clock clock, Progress progress) {
        this.parts = parts;
        this.query = query;
        this.frame = frame;
        this.clock = clock;
        this.progress = progress;
        model = parts.model();
    }

    /** Searches on from a prefix along what is left of the course. */
    void follow(Prefix head, Course course, Attempt attempt) {
        new Itinerary(course, new Legs(head, course.waypoints(), attempt), parts.verifier.distances()).follow(head);
    }

    /** The legs that follow one prefix. */
    private final class Legs implements Itinerary.Legs {
        private final Prefix head;
        private final List<Target> waypoints;
        private final Attempt attempt;

        Legs(Prefix head, List<Target> waypoints, Attempt attempt) {
            this.head = head;
            this.waypoints = waypoints;
            this.attempt = attempt;
        }

        @Override
        public @Nullable Prefix search(Prefix from, Target to, int variant, long rollouts) {
            Run run = run(from, List.of(), to, variant);
            Candidates candidates = run.candidates();
            Solver solver = attempt.stage.search();
            last = new Search(
                    run,
                    solver,
                    new Diagnosis(
                            run,
                            solver,
                            parts.verifier,
                            candidates.inspection,
                            parts.equations.isPresent(),
                            from.steps() == 0 || from.steps() > head.steps()));
            full = false;
            long before = progress.rollouts();
            progress.beginSearch();
            progress.endLegWhen(() -> (candidates.best().isPresent() && (to.waypoint() || !solver.isAnytime()))
                    ? to.waypoint()
                    : progress.rollouts() - before >= rollouts);
            try {
                if (!candidates.inspection.isInGoal(from.end()) || run.offer(List.of()) != Run.ACCEPTED) {
                    clock.checkpoint();
                    useOptimiser(run);
                    full = solver.run(run);
                }
            } finally {

                progress.endLegWhen(() -> false);
            }
            Candidates.Plan found =
                    best == null && !to.waypoint() ? null : candidates.best().orElse(null);
            if (found == null) {
                return null;
            }
            if (!to.waypoint() && waypoints.isEmpty()) {
                return from;
            }
            Prefix whole = from.then(found.trajectory());
            if (!to.waypoint() && parts.equations.isPresent()) {
                Run all = run(head, waypoints, to, variant);
                useOptimiser(all);
                all.refinement()
                        .offerPlan(Trajectories.part(whole.toTrajectory(model), head.steps(), whole.steps()), true);
            }
            return whole;
        }

        private void useOptimiser(Run run) {
            parts.equations.ifPresent(equations ->
                    run.refinement().use(new Refiner(equations, parts.verifier.distances(), run), run.target()));
        }

        @Override
        public boolean couldImprove(Prefix from, Target to) {
            if (best == null || last == null || (parts.equations.isEmpty() && !last.solver.isAnytime())) {
                return false;
            }
            double seconds =
                    from.steps() * model.integration().dt() + last.run.scales().leastSeconds(from.end(), to);
            double duration = best.trajectory().duration();
            // Seconds say nothing of any other cost.
            return seconds < duration || Math.abs(best.cost() - duration) > 1e-6 * duration;
        }

        @Override
        public @Nullable Target stillImproving() {
            return last != null && last.solver.isAnytime() && best != null && best.cost() > 0 ? goalOfBest : null;
        }

        @Override
        public boolean isOver() {
            return progress.isSpent() || clock.isOver();
        }

        private Run run(Prefix from, List<Target> via, Target to, int variant) {
            boolean isWhole = from.steps() == 0
                    && attempt.inspection.targets().size() == 1
                    && query.problem().waypoints().isEmpty();
            Query rest = isWhole
                    ? query
                    : query.withProblem(query.problem()
                                    .withStart(from.end())
                                    .withWaypoints(List.of())
                                    .withGoal(goalOf(to)))
                            .withSeed(SplitMix64.variant(query.seed(), variant));
            Leg leg = new Leg(rest, from.end(), via, to);
            Consumer<Candidates.Plan> improved = found -> {
                if (!to.waypoint()) {
                    join(from, found, to, isWhole, attempt);
                }
            };
            return leg.run(
                    new Leg.Shared(parts, attempt, frame, clock, progress),
                    isWhole ? attempt.inspection : leg.inspect(parts.verifier, attempt.obstacles, clock),
                    improved);
        }

        /** Returns what a planner of the SPI is told of a target. */
        private GoalSet goalOf(Target target) {
            GoalSet goals = query.problem().goals();
            if (target.waypoint()) {
                return GoalSet.of(Goal.position(
                        Arrays.stream(model.positions())
                                .mapToDouble(i -> target.state()[i])
                                .toArray(),
                        target.tolerance()));
            }
            return goals.alternatives().size() == 1
                    ? goals
                    : GoalSet.of(goals.alternatives()
                            .get(attempt.inspection.targets().indexOf(target)));
        }
    }

    /**
     * Puts a prefix before a plan of the search that follows it, and keeps the whole if it is true and the cheapest.
     *
     * @param verified whether that plan has been verified as the query's own
     */
    private void join(Prefix prefix, Candidates.Plan rest, Target goal, boolean verified, Attempt attempt) {
        Trajectory plan = prefix.steps() == 0
                ? rest.trajectory()
                : prefix.then(rest.trajectory()).toTrajectory(model);
        Violation fault = verified ? null : attempt.inspection.firstFault(plan).orElse(null);
        double cost = prefix.steps() == 0 ? rest.cost() : parts.stepper.cost(plan);
        if (fault != null) {
            attempt.rejections.note(attempt.inspection, plan, fault, best != null);
        } else if (best == null || cost < best.cost()) {
            best = new Candidates.Plan(plan, cost, rest.refined());
            goalOfBest = goal;
            query.listener().improved(plan, cost, progress.stats());
        }
    }
}
