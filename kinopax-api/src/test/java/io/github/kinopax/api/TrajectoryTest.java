package io.github.kinopax.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class TrajectoryTest {
    private static final Space CONTROL = Space.of(Coordinate.bounded("u", 9));
    private static final Space LINE = Space.of(Coordinate.bounded("x", 99));
    private static final Trajectory SQUARES = new Trajectory(
            LINE,
            CONTROL,
            0.1,
            List.of(row(0), row(1), row(4), row(9), row(16)),
            List.of(row(1), row(3), row(5), row(7)));

    private static double[] row(double... values) {
        return values;
    }

    private static Trajectory step(Space space, double[] from, double[] to) {
        return new Trajectory(space, CONTROL, 1, List.of(from, to), List.of(row(0)));
    }

    @Test
    void interpolatesBetweenStatesAndHoldsEachAction() {
        assertThat(SQUARES.stateAt(0.225)).containsExactly(row(5.25), within(1e-12));
        assertThat(SQUARES.actionAt(0.299)).containsExactly(5);
    }

    @Test
    void theTimeOfAStateGivesThatStateAndItsActionWhateverTheRounding() {
        assertThat(SQUARES.stateAt(0.3)).containsExactly(9);
        assertThat(SQUARES.stateAt(3 * 0.1)).containsExactly(9);
        assertThat(SQUARES.actionAt(0.3)).containsExactly(7);
    }

    @Test
    void timesOutsideThePlanGiveItsEnds() {
        assertThat(SQUARES.stateAt(-0.05)).containsExactly(0);
        assertThat(SQUARES.stateAt(Double.POSITIVE_INFINITY)).containsExactly(16);
        assertThat(SQUARES.actionAt(-5)).containsExactly(1);
        assertThat(SQUARES.actionAt(0.4)).containsExactly(7);
        assertThatThrownBy(() -> SQUARES.stateAt(Double.NaN)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aPlanOfNoStepsHasAStateButNoAction() {
        Trajectory arrived = new Trajectory(LINE, CONTROL, 1, List.of(row(2)), List.of());
        assertThat(arrived.stateAt(1)).containsExactly(2);
        assertThatThrownBy(() -> arrived.actionAt(0)).hasMessageContaining("no steps");
    }

    @Test
    void anAngleTakesTheShorterArcAndStaysWrapped() {
        Trajectory turn = step(Space.of(Coordinate.angle("a")), row(Math.PI - 0.1), row(-Math.PI + 0.3));
        assertThat(turn.stateAt(0.125)).containsExactly(row(Math.PI - 0.05), within(1e-12));
        assertThat(turn.stateAt(0.5)).containsExactly(row(-Math.PI + 0.1), within(1e-12));
    }

    @Test
    void aQuaternionTurnsSteadilyAlongTheShorterArc() {
        Space space = new Space(
                List.of("x", "y", "z", "w").stream().map(Coordinate::quaternion).toList());
        double[] level = row(0, 0, 0, 1);
        assertThat(step(space, level, row(0, 0, -Math.sin(1), -Math.cos(1))).stateAt(0.25))
                .containsExactly(row(0, 0, Math.sin(0.25), Math.cos(0.25)), within(1e-12));
        assertThat(step(space, level, row(0, 0, 0, -1)).stateAt(0.5)).containsExactly(level, within(1e-12));
    }
}
