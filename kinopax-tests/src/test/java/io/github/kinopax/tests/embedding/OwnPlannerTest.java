package io.github.kinopax.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.api.planner.Search;
import io.github.kinopax.api.planner.Search.Node;
import io.github.kinopax.api.planner.Search.Rollout;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.core.SettingInfo;
import io.github.kinopax.examples.rrt.Rrt;
import io.github.kinopax.tests.devices.Needs;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Planners that know only the SPI. */
class OwnPlannerTest {
    private static final Problem WALL = Yard.crossing(Yard.world().box(new double[] {3, 0}, new double[] {3.2, 2.5}));

    private static PlanResult plan(PlannerBuilder builder, Query query) {
        try (Planner planner = builder.build()) {
            return planner.plan(query);
        }
    }

    private static PlanResult plan(Consumer<Search> body) {
        Algorithm own = new Algorithm() {
            @Override
            public String name() {
                return "own";
            }

            @Override
            public void search(Search search) {
                body.accept(search);
            }
        };
        return plan(Yard.planner("guided").algorithm(own), Yard.query(WALL));
    }

    @Test
    void aPlannerInAJarIsListedAfterTheBuiltInOnesAndGivesTruePlans() {
        assertThat(KinoPax.algorithms()).containsExactly("auto", "kino-pax", "guided", "optimal", "rrt");
        assertThat(KinoPax.settings("rrt")).extracting(SettingInfo::name).contains("goalBias");
        PlanResult result =
                plan(Yard.planner("rrt").set("goal-bias", 0.2), Yard.query(WALL).withTreeSample(20));
        assertThat(Yard.CHECKER.check(WALL, Yard.planOf(result))).isEmpty();
        assertThat(result.origin().planner()).isEqualTo("rrt");
        assertThat(result.origin().settings()).containsOnly(Map.entry("goalBias", "0.2"));
        assertThat(result.stats().rollouts()).isEqualTo(256 * result.stats().iterations());
        assertThat(result.tree()).hasSizeBetween(10, 20);
        assertThatThrownBy(() -> Yard.planner("rrt").set("goalBias", 2).build()).hasMessageContaining("from 0 to 1");
    }

    @Test
    void itGivesOnePlanOnEveryBackend() {
        String device = Needs.openCl().name();
        assertThat(Yard.planOf(plan(Yard.planner("rrt").backend("opencl").device(device), Yard.query(WALL))))
                .isEqualTo(Yard.planOf(plan(Yard.planner("rrt"), Yard.query(WALL))));
    }

    @Test
    void refinementShortensItsPlan() {
        PlanResult refined = plan(Yard.planner("guided").algorithm(new Rrt()).refine(true), Yard.query(WALL));
        assertThat(refined.refined()).isTrue();
        assertThat(Yard.planOf(refined).duration())
                .isLessThan(
                        Yard.planOf(plan(Yard.planner("rrt"), Yard.query(WALL))).duration());
    }

    @Test
    void aRolloutEndsWhereEulersStepsDoAndOneThatMissesTheGoalIsNoPlan() {
        PlanResult result = plan(search -> {
            List<Node> ends = search.propagate(List.of(
                    new Rollout(search.root(), new double[] {0.5, 0}, 4),
                    new Rollout(search.root(), new double[] {1, 0}, 100)));
            assertThat(ends.get(0).state()).containsExactly(new double[] {0.53, 2, 0.2, 0}, within(1e-6));
            assertThat(ends.get(0).cost()).isCloseTo(0.4, within(1e-6));
            assertThat(ends.get(0).goalDistance()).isCloseTo(4.97, within(1e-5));
            assertThat(ends).extracting(Node::isValid).containsExactly(true, false);
            assertThat(search.offer(ends.get(0))).isFalse();
            assertThatThrownBy(() -> search.offer(ends.get(1))).hasMessageContaining("isValid");
        });
        assertThat(result.status()).isEqualTo(Status.TREE_FULL);
    }

    @Test
    void aControlOutOfBoundsIsRefused() {
        for (double[] control : new double[][] {{9, 0}, {0}, {0, Double.NaN}}) {
            assertThatThrownBy(() -> plan(search -> search.propagate(List.of(new Rollout(search.root(), control, 1)))))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("within its bounds");
        }
    }

    @Test
    void aPlannerThatNeverAsksIsStoppedAtTheLimit() {
        PlanResult result = plan(search -> {
            while (true) {
                search.propagate(List.of(new Rollout(search.root(), new double[2], 1)));
            }
        });
        assertThat(result.status()).isEqualTo(Status.TIMEOUT);
        assertThat(result.stats().iterations()).isEqualTo(3000);
    }

    @Test
    void aPlannerMayHandItsSearchToABuiltInOne() {
        Algorithm guided = ServiceLoader.load(Algorithm.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(found -> found.name().equals("guided"))
                .findFirst()
                .orElseThrow();
        assertThat(Yard.planOf(plan(guided::search)))
                .isEqualTo(Yard.planOf(plan(Yard.planner("guided"), Yard.query(WALL))));
    }
}
