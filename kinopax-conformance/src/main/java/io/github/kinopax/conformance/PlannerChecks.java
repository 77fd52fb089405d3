package io.github.kinopax.conformance;

import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.conformance.BackendConformance.Check;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Every planner on models that no backend has heard of. Searches are bounded by iterations, never by time. */
final class PlannerChecks {
    private static final int FEWEST_ITERATIONS = 8;
    private static final int MOST_ITERATIONS = 1 << 12;

    /** So small that Kino-PAX's tree must grow. */
    private static final int TREE_SIZE = 256;

    /** So large that it decides which nodes are expanded. */
    private static final double DELTA = 2;

    private final Subject subject;

    PlannerChecks(Subject subject) {
        this.subject = subject;
    }

    List<Check> all() {
        List<Check> checks = new ArrayList<>();
        for (String algorithm : KinoPax.algorithms()) {
            if (!algorithm.equals("auto")) {
                checks.add(new Check(
                        algorithm + " in 2D: box, disc, constraint, NaN, margin, cloud, effort, all kinds of goal",
                        () -> solve(algorithm, new Cart(), Cost.effort(), Cart.problems())));
                checks.add(new Check(
                        algorithm + " in 3D: quaternion, box, ball, margin, indexed obstacles, path length",
                        () -> solve(algorithm, new Drone(), Cost.pathLength(), Drone.problems())));
            }
            if (!algorithm.equals("auto") && subject.backend().testsAllShapes()) {
                checks.add(new Check(
                        algorithm + " among shapes in 2D: turned boxes, a concave polygon, a map and its patch",
                        () -> solve(
                                algorithm,
                                new Cart(),
                                Cost.effort(),
                                ShapedWorlds.plane(Cart.problems().get(0)))));
                checks.add(new Check(
                        algorithm + " among shapes in 3D: a cylinder, a turned box, a mesh, a map and its patch",
                        () -> solve(
                                algorithm,
                                new Drone(),
                                Cost.pathLength(),
                                ShapedWorlds.space(Drone.problems().get(0)))));
            }
        }
        return checks;
    }

    /** The device alone runs many more queries than the pair does, and must still give the same plans. */
    private void solve(String algorithm, Dynamics model, Cost cost, List<Problem> problems) {
        try (Planner alone = planner(algorithm, model, cost, subject.asBackend(subject::open));
                Planner paired = planner(algorithm, model, cost, subject.asBackend(subject::openInLockstep))) {
            for (int i = 0; i < problems.size(); i++) {
                Query query = Query.of(problems.get(i))
                        .withSeed(i + 1L)
                        .withTimeLimit(Duration.ofHours(1))
                        .withMaxIterations(FEWEST_ITERATIONS);
                PlanResult own = alone.plan(query);
                while (!own.isSolved() && query.maxIterations() < MOST_ITERATIONS) {
                    query = query.withMaxIterations(2 * query.maxIterations());
                    own = alone.plan(query);
                }
                PlanResult checked = paired.plan(query);
                Expect.that(checked.isSolved(), "a plan for problem " + (i + 1));
                Expect.same(
                        "the number of rollouts",
                        checked.stats().rollouts(),
                        own.stats().rollouts());
                Expect.same("the plan", checked.trajectory(), own.trajectory());
            }
        }
    }

    private static Planner planner(String algorithm, Dynamics model, Cost cost, Backend backend) {
        PlannerBuilder builder =
                KinoPax.planner(model).algorithm(algorithm).cost(cost).backend(backend);
        return (algorithm.equals("kino-pax")
                        ? builder.set("treeSize", TREE_SIZE).set("delta", DELTA)
                        : builder)
                .build();
    }
}
