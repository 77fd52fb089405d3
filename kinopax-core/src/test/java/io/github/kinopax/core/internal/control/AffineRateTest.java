package io.github.kinopax.core.internal.control;

import static io.github.kinopax.api.Coordinate.bounded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import java.util.List;
import org.junit.jupiter.api.Test;

class AffineRateTest {
    private final List<AffineRate> drives = AffineRate.allOf(Model.of(new Lift()));

    /** Only its climb is linear in the control. */
    private static final class Lift implements Dynamics {
        @Override
        public Space states() {
            return Space.of(bounded("height", 5), bounded("climb", 2), bounded("heat", 1));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("thrust", 0, 30));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            return List.of(
                    x.get("climb"), u.get("thrust").minus(10), u.get("thrust").squared());
        }
    }

    private double thrust(float offset, float climb, float seconds) {
        float[] control = {offset};
        drives.get(0).restrain(control, climb, 1 / seconds);
        return 30 * (0.5 + control[0]);
    }

    @Test
    void onlyALinearRateIsADrive() {
        assertThat(drives).extracting(drive -> drive.coordinate).containsExactly(1);
    }

    @Test
    void theExtremeControlsEndAtTheBounds() {
        // From a climb of 1, half a second leaves room for accelerations from −6 to 2, against a weight of 10.
        assertThat(thrust(-0.5f, 1, 0.5f)).isCloseTo(4, within(0.01));
        assertThat(thrust(0.5f, 1, 0.5f)).isCloseTo(12, within(0.01));
    }

    @Test
    void aControlThatCannotBreakTheBoundsIsLeftAlone() {
        assertThat(thrust(0.3f, 0, 0.01f)).isCloseTo(24, within(1e-4));
    }
}
