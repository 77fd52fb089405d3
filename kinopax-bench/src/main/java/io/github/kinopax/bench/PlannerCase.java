package io.github.kinopax.bench;

import io.github.kinopax.api.Query;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import org.openjdk.jmh.annotations.TearDown;

/** A benchmark that puts one query to a warm planner again and again. */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public abstract class PlannerCase extends Case {
    Planner planner;
    Query query;
    long seed;

    void prepare(PlannerBuilder builder, Query repeated) {
        planner = builder.build();
        planner.warmUp();
        query = repeated;
    }

    @TearDown
    public void close() {
        planner.close();
    }
}
