package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Query;
import io.github.kinopax.cli.internal.report.Assignment;
import io.github.kinopax.cli.internal.report.Series;
import io.github.kinopax.core.PlannerBuilder;
import java.util.Optional;

/**
 * One row of a benchmark, yet to be run.
 *
 * @param problem what to plan
 * @param swept the value that a sweep gives its setting here
 * @param builder with that value applied
 * @param query with all but its seed and its listener
 */
record BenchCase(LoadedProblem problem, Optional<Assignment> swept, PlannerBuilder builder, Query query) {
    String label() {
        return Series.label(problem.stem(), swept);
    }
}
