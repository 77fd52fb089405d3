package io.github.kinopax.api.internal;

import io.github.kinopax.api.Trajectory;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A trajectory's own rows, for the project's modules, which only read them. */
public final class Rows {
    private static volatile @Nullable Function<Trajectory, double[][]> statesOf;
    private static volatile @Nullable Function<Trajectory, double[][]> actionsOf;

    private Rows() {}

    /** Lets {@link Trajectory} show its rows without making them API. */
    public static void reveal(Function<Trajectory, double[][]> states, Function<Trajectory, double[][]> actions) {
        statesOf = states;
        actionsOf = actions;
    }

    public static double[][] states(Trajectory path) {
        return Objects.requireNonNull(statesOf).apply(path);
    }

    public static double[][] actions(Trajectory path) {
        return Objects.requireNonNull(actionsOf).apply(path);
    }
}
