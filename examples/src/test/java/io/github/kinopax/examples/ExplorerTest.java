package io.github.kinopax.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplorerTest {
    private static final double ROBOT_RADIUS = 0.1;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    @Timeout(120)
    void theRobotArrivesAndTouchesNoTree(long seed) {
        List<double[]> track = Explorer.drive(seed);
        double[] last = track.get(track.size() - 1);
        List<Double> goal = Explorer.GOAL.center();
        assertThat(Math.hypot(last[0] - goal.get(0), last[1] - goal.get(1)))
                .isLessThanOrEqualTo(Explorer.GOAL.tolerance());
        for (double[] tree : Explorer.TREES) {
            assertThat(track)
                    .allMatch(x -> Math.hypot(x[0] - tree[0], x[1] - tree[1]) > Explorer.TREE_RADIUS + ROBOT_RADIUS);
        }
    }
}
