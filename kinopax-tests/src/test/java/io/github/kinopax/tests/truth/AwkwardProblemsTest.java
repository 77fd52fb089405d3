package io.github.kinopax.tests.truth;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** No plan for an awkward robot is false. {@code -Dawkward.robots=1000 -Dawkward.queries=20} makes it a long run. */
class AwkwardProblemsTest {
    private static final int FIRST = Integer.getInteger("awkward.first", 0);
    private static final int ROBOTS = Integer.getInteger("awkward.robots", 20);
    private static final int QUERIES = Integer.getInteger("awkward.queries", 3);
    private static final List<String> PLANNERS = List.of("guided", "kino-pax", "guided", "optimal", "guided");

    @Test
    void everyPlanPassesTheStrictCheckAndAFinerReplay() {
        List<String> faults = new ArrayList<>();
        int solved = 0;
        int refined = 0;
        for (int seed = FIRST; seed < FIRST + ROBOTS; seed++) {
            Awkward awkward = new Awkward(seed);
            PlanChecker checker = KinoPax.checker(awkward.robot).build();
            FinerReplay replay = new FinerReplay(awkward.robot);
            String name = PLANNERS.get(seed % PLANNERS.size());
            PlannerBuilder builder = KinoPax.planner(awkward.robot)
                    .backend("cpu")
                    .threads(1)
                    .algorithm(name)
                    .refine(seed % 3 == 0);
            if (name.equals("kino-pax")) {
                builder.set("treeSize", 4000).set("growTree", false);
            }
            try (Planner planner = builder.build()) {
                for (int query = 0; query < QUERIES; query++) {
                    Problem problem = awkward.nextProblem();
                    String place = "robot " + seed + ", query " + query + ": ";
                    PlanResult result = planner.plan(Query.of(problem)
                            .withSeed(query)
                            .withMaxIterations(name.equals("optimal") ? 40 : 100)
                            .withListener(new PlanListener() {
                                @Override
                                public void improved(Trajectory plan, double cost, Stats stats) {
                                    checker.check(problem, plan)
                                            .ifPresent(fault -> faults.add(place + fault.message()));
                                    Optional.ofNullable(replay.fault(problem.world(), plan))
                                            .ifPresent(fault -> faults.add(place + fault));
                                }
                            }));
                    assertThat(result.reason().isEmpty()).isEqualTo(result.isSolved());
                    solved += result.isSolved() ? 1 : 0;
                    refined += result.refined() ? 1 : 0;
                }
            }
        }
        System.out.printf(
                "%d awkward queries: %d solved, %d refined, %d false plans%n",
                ROBOTS * QUERIES, solved, refined, faults.size());
        assertThat(faults).isEmpty();
        assertThat(solved).isGreaterThan(ROBOTS * QUERIES / 3);
        assertThat(refined).isPositive();
    }
}
