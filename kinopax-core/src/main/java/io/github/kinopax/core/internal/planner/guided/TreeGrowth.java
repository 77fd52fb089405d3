package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SecondThread;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Grows a query's {@link TwoTrees}, on the planning thread or ahead on the {@link SecondThread}, and counts their work. */
final class TreeGrowth {
    /** The widest gap at which the trees are near each other, in cells of the natural grid. */
    static final float NEAR = 1;

    private final Run run;
    private final Supplier<TwoTrees> planting;
    private @Nullable TwoTrees planted;

    /** The trees' rollouts that the query has not yet counted. */
    private long uncounted;

    private long metAt;

    /** Takes a way to plant the trees, which it does only if they are to grow. */
    TreeGrowth(Run run, Function<Run, TwoTrees> plant) {
        this.run = run;
        planting = () -> plant.apply(run.second().view(run));
    }

    /** Returns the trees, once they have done what they were given to do ahead. */
    TwoTrees trees() {
        run.second().await();
        count();
        return plant();
    }

    /** Returns their work by then, without planting them. */
    long work() {
        run.second().await();
        return planted == null ? 0 : trees().work();
    }

    /** Returns their work when they first came near each other, or 0. */
    long metAt() {
        return metAt;
    }

    /** Makes one iteration, which looks only for routes that cost less than a bound. */
    void iterate(float bound) {
        grow(trees(), bound);
        count();
    }

    void growTo(double work, float bound) {
        while (trees().work() < work && !run.isOver()) {
            iterate(bound);
        }
    }

    /** Begins to do the same on the second thread. Until {@link #trees} returns, the backend is theirs. */
    void growAhead(double work, float bound) {
        run.second().begin(() -> {
            TwoTrees trees = plant();
            while (trees.work() < work && !trees.isOver()) {
                grow(trees, bound);
            }
        });
    }

    private TwoTrees plant() {
        planted = planted == null ? planting.get() : planted;
        return planted;
    }

    private void grow(TwoTrees trees, float bound) {
        uncounted += trees.grow(bound);
        metAt = metAt == 0 && !trees.meetings().isEmpty() && trees.meetings().gap() <= NEAR ? trees.work() : metAt;
    }

    private void count() {
        long rollouts = uncounted;
        uncounted = 0;
        if (rollouts > 0) {
            run.progress().count(rollouts);
        }
    }
}
