package io.github.kinopax.cli.internal;

import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.cli.internal.report.Series;
import io.github.kinopax.cli.internal.report.Trial;
import io.github.kinopax.core.Planner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Runs a benchmark's cases one after the other, and keeps what has finished however it ends. */
final class Benchmark {
    /** Plans are saved in batches, since writing between quick queries would spoil their caches and the JIT's calm. */
    private static final long SAVE_INTERVAL_NANOS = 2_000_000_000L;

    private final List<BenchCase> cases;
    private final int runs;
    private final boolean keepWorld;
    private final BenchFiles files;
    private final Context context;
    private final ProgressBar progress;
    private final BenchTable table;

    Benchmark(List<BenchCase> cases, int runs, boolean keepWorld, BenchFiles files, Context context) {
        this.keepWorld = keepWorld;
        this.cases = cases;
        this.runs = runs;
        this.files = files;
        this.context = context;
        progress = new ProgressBar(context.terminal(), (long) runs * cases.size(), "run");
        table = new BenchTable(
                context.terminal(), cases.stream().map(BenchCase::label).toList());
    }

    void run(Duration longestWarmUp) {
        refuseBadCases();
        context.interruption().defer();
        for (BenchCase next : cases) {
            if (!interrupted()) {
                try (Planner planner = next.builder().build()) {
                    progress.begin("warming up for " + next.label());
                    WarmUp.run(planner::warmUp, next.query(), longestWarmUp, query -> attempt(planner, next, query));
                    progress.begin(next.label());
                    measure(planner, next);
                }
            }
        }
        context.terminal().clearStatus();
        table.finish();
        if (interrupted()) {
            context.terminal().tell("interrupted; kept " + progress.count());
        }
    }

    /** Tries each problem and each swept value once, so that a slip in the last does not wait for all before it. */
    private void refuseBadCases() {
        BenchCase first = cases.get(0);
        for (BenchCase other : cases.subList(1, cases.size())) {
            if (other.problem().equals(first.problem()) || other.swept().equals(first.swept())) {
                progress.begin("checking " + other.label());
                try (Planner planner = other.builder().build()) {
                    other.problem().plan(planner, other.query().withMaxIterations(0));
                }
            }
        }
    }

    private void measure(Planner planner, BenchCase next) {
        List<Trial> trials = new ArrayList<>();
        List<PlanResult> unsaved = new ArrayList<>();
        Attempt last = null;
        long saved = System.nanoTime();
        try {
            for (long seed = 1; seed <= runs; seed++) {
                Attempt attempt = attempt(planner, next, next.query().withSeed(seed));
                if (interrupted()) {
                    // Even if it holds a plan, a run that was cut short is no measurement.
                    break;
                }
                last = attempt;
                trials.add(attempt.trial());
                unsaved.add(attempt.result());
                progress.advance();
                if (System.nanoTime() - saved >= SAVE_INTERVAL_NANOS) {
                    save(next, unsaved);
                    saved = System.nanoTime();
                }
            }
        } finally {
            if (last != null) {
                Series series = new Series(
                        next.problem().stem(),
                        next.swept(),
                        last.result().origin(),
                        planner.device().name(),
                        trials);
                table.add(series);
                files.add(series);
                save(next, unsaved);
            }
        }
    }

    private void save(BenchCase next, List<PlanResult> unsaved) {
        unsaved.forEach(result -> files.save(next, result));
        unsaved.clear();
    }

    private record Attempt(PlanResult result, Trial trial) {}

    private Attempt attempt(Planner planner, BenchCase next, Query query) {
        if (!keepWorld) {
            ObstacleLayer.of(query.problem().world()).forget();
        }
        List<Trial.Improvement> improvements = new ArrayList<>();
        Allocation allocation = new Allocation();
        PlanResult result = next.problem().plan(planner, query.withListener(new PlanListener() {
            @Override
            public void improved(Trajectory plan, double cost, Stats stats) {
                improvements.add(new Trial.Improvement(stats.planningMs(), cost));
            }
        }));
        return new Attempt(result, Trial.of(result, improvements, allocation.bytes()));
    }

    private boolean interrupted() {
        return context.interruption().isRequested();
    }
}
