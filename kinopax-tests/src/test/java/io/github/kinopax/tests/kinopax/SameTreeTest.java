package io.github.kinopax.tests.kinopax;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.cpu.CpuBackend;
import io.github.kinopax.dynamics.DoubleIntegrator;
import io.github.kinopax.dynamics.DubinsAirplane;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameTreeTest {
    private static final int WHOLE_TREE = 1_000_000;

    private static PlannerBuilder kinoPax(Dynamics model) {
        return KinoPax.planner(model).algorithm("kino-pax").backend("cpu");
    }

    private static PlanResult plan(PlannerBuilder builder, Query query) {
        try (Planner planner = builder.build()) {
            return planner.plan(query.withTreeSample(WHOLE_TREE));
        }
    }

    @ParameterizedTest
    @CsvSource({"double_integrator, 1, 4, 1", "dubins_airplane, 1, 6, 2", "quadcopter, 100, 3, 3"})
    void thePlannerAgreesWithAPlainReadingOfThePaper(String name, double side, int maxBranching, long seed) {
        Dynamics model = KinoPax.model(name);
        Problem problem = new Scenes(-3, side).pastTheWall(model);
        PlainKinoPax plain = new PlainKinoPax(model, problem);
        List<Double> reached = plain.search(seed, maxBranching, 500);

        PlanResult result = plan(
                kinoPax(model).preset("paper").set("maxBranching", maxBranching).set("treeSize", 500),
                Query.of(problem).withSeed(seed));

        Trajectory plan = result.trajectory().orElseThrow();
        assertThat(plain.treeSize).as("t_e has grown").isGreaterThan(500);
        assertThat(result.stats().iterations()).isEqualTo(plain.iterations);
        assertThat(result.stats().rollouts()).isEqualTo(plain.rollouts);
        assertThat(result.tree()).isEqualTo(plain.edges);
        assertThat(plan.state(plan.steps())).startsWith(reached.get(0), reached.get(1), reached.get(2));
    }

    @Test
    void threadsAndVectorWidthsChangeNoBit() {
        DubinsAirplane model = new DubinsAirplane();
        Query query = Query.of(Scenes.UNIT.pastTheWall(model)).withSeed(5).withMaxIterations(4);
        List<TreeEdge> expected = plan(
                        kinoPax(model)
                                .set("maxBranching", 16)
                                .backend(CpuBackend.withLanes(1))
                                .threads(1),
                        query)
                .tree();
        assertThat(expected).hasSizeGreaterThan(500);
        for (int lanes : new int[] {1, 2, 4, 8, 16}) {
            for (int threads : new int[] {1, 2, 7}) {
                assertThat(plan(
                                        kinoPax(model)
                                                .set("maxBranching", 16)
                                                .backend(CpuBackend.withLanes(lanes))
                                                .threads(threads),
                                        query)
                                .tree())
                        .as("%d lanes, %d threads", lanes, threads)
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void threadsThatShareTheirCountersOnAFineGridChangeNoBit() {
        DoubleIntegrator model = new DoubleIntegrator();
        Query query = Query.of(Scenes.UNIT.pastTheWall(model)).withMaxIterations(9);
        PlannerBuilder fine = kinoPax(model).set("regions", "16,16,16,6,6,6").set("subRegions", "1,1,1,1,1,1");
        List<TreeEdge> expected = plan(fine.threads(1), query).tree();
        assertThat(expected).hasSizeGreaterThan(2000);
        assertThat(plan(fine.threads(7), query).tree()).isEqualTo(expected);
    }

    @Test
    void neitherEarlierQueriesNorTheShiftToVectorCodeShowInAPlan() {
        DoubleIntegrator model = new DoubleIntegrator();
        Query query = Query.of(Scenes.UNIT.pastTheWall(model)).withSeed(2).withTreeSample(WHOLE_TREE);
        PlanResult fresh = plan(kinoPax(model).threads(1), query);
        try (Planner planner = kinoPax(model).threads(7).build()) {
            assertThat(planner.plan(query.withSeed(3)).tree()).isNotEqualTo(fresh.tree());
            int[] asked = {0};
            planner.plan(query.withCancellation(() -> ++asked[0] > 150));
            planner.warmUp();
            PlanResult again = planner.plan(query);
            assertThat(again.tree()).isEqualTo(fresh.tree());
            assertThat(again.trajectory()).isPresent().isEqualTo(fresh.trajectory());
        }
    }
}
