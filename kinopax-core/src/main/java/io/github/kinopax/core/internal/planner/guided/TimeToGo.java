package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.space.Target;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A guess at the least seconds from a state to one end of the query: for its slowest coordinate, or for the way round the obstacles. */
final class TimeToGo {
    private final Scales scales;
    private final Target end;
    private final int[] positions;
    private final double[] origin;
    private final double[] state;
    private final @Nullable WorkspaceGuide guide;
    private final double secondsPerLength;

    /** Takes a guide that has begun on the way to that end, if one can. */
    TimeToGo(Run run, Target end, @Nullable WorkspaceGuide guide) {
        this.end = end;
        this.guide = guide;
        scales = run.scales();
        positions = run.model().model().positions();
        origin = run.frame().origin();
        state = new double[origin.length];
        double speed =
                Arrays.stream(positions).mapToDouble(scales::topRate).max().orElse(0);
        secondsPerLength = speed > 0 ? 1 / speed : 0;
    }

    /** Makes the way on from a backend's state dearer, if there is a guide. */
    void discourage(float[] at) {
        if (guide != null) {
            from(at, 0);
            guide.discourage();
        }
    }

    /** Returns the guess for a backend's state that begins at an index. */
    float from(float[] states, int at) {
        for (int i = 0; i < state.length; i++) {
            state[i] = states[at + i] + origin[i];
        }
        float way = guide == null
                ? 0
                : guide.distance(
                        states[at + positions[0]],
                        states[at + positions[1]],
                        positions.length > 2 ? states[at + positions[2]] : 0);
        return (float) Math.max(way * secondsPerLength, scales.leastSeconds(state, end));
    }
}
