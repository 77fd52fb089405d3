package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Trajectory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way from the start to the goal with one gap, over which it need not obey the model.
 *
 * @param head from the start to the gap
 * @param corners the positions that a way across the gap should pass, to get round obstacles
 * @param tail from the gap to a state in the goal; null if the gap reaches to the goal
 */
public record Route(
        Trajectory head, List<double[]> corners, @Nullable Trajectory tail) {}
