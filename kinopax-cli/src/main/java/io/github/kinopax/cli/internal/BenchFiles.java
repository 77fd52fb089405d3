package io.github.kinopax.cli.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.cli.internal.report.JsonReport;
import io.github.kinopax.cli.internal.report.OmplLog;
import io.github.kinopax.cli.internal.report.Plots;
import io.github.kinopax.cli.internal.report.Series;
import io.github.kinopax.io.ResultFile;
import io.github.kinopax.io.internal.AtomicFile;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** The files that a benchmark writes. Reports are written anew after each row, so that even a kill loses only one. */
final class BenchFiles {
    static final class Options {
        @Nullable
        Path json;

        @Nullable
        Path plans;

        @Nullable
        Path omplLog;

        @Nullable
        Path plots;

        void declare(CommandSpec spec) {
            spec.addOption(Arguments.option(Path.class, value -> json = value, "--json")
                    .paramLabel("FILE")
                    .description("Write every run as JSON.")
                    .build());
            spec.addOption(Arguments.option(Path.class, value -> plans = value, "--save")
                    .paramLabel("DIR")
                    .description("Write each plan as DIR/PROBLEM-SEED.yaml.")
                    .build());
            spec.addOption(Arguments.option(Path.class, value -> omplLog = value, "--ompl-log")
                    .paramLabel("FILE")
                    .description("Write a log for ompl_benchmark_statistics.")
                    .build());
            spec.addOption(Arguments.option(Path.class, value -> plots = value, "--plots")
                    .paramLabel("DIR")
                    .description("Draw solved.svg, cost.svg and, for a sweep, sweep.svg.")
                    .build());
        }
    }

    private static final String SOLVED_PLOT = "solved.svg";

    private final Options options;
    private final Map<String, String> given;
    private final int runs;
    private final double timeLimit;
    private final LocalDateTime began = LocalDateTime.now(ZoneId.systemDefault());
    private final long beganNanos = System.nanoTime();
    private final List<Series> results = new ArrayList<>();

    /** Refuses at once whatever could not be written later. */
    BenchFiles(Options options, List<LoadedProblem> problems, int runs, double timeLimit, Map<String, String> given) {
        this.given = given;
        this.options = options;
        this.runs = runs;
        this.timeLimit = timeLimit;
        Outputs outputs = new Outputs(
                problems.stream().flatMap(problem -> problem.files().stream()).toList());
        if (options.plans != null) {
            requireDistinctStems(problems);
            for (LoadedProblem problem : problems) {
                outputs.claim("--save", planFile(options.plans, problem, 1));
            }
        }
        if (options.plots != null) {
            outputs.claim("--plots", options.plots.resolve(SOLVED_PLOT));
        }
        if (options.json != null) {
            outputs.claim("--json", options.json);
        }
        if (options.omplLog != null) {
            outputs.claim("--ompl-log", options.omplLog);
        }
    }

    private static void requireDistinctStems(List<LoadedProblem> problems) {
        Map<String, Path> seen = new HashMap<>();
        for (LoadedProblem problem : problems) {
            Path other = seen.put(problem.stem(), problem.path());
            if (other != null) {
                throw new InvalidInputException("--save: the plans of " + other + " and " + problem.path()
                        + " would have the same names; rename one, or run them apart");
            }
        }
    }

    void save(BenchCase benchCase, PlanResult result) {
        Path folder = options.plans;
        if (folder == null) {
            return;
        }
        if (benchCase.swept().isPresent()) {
            folder = folder.resolve(benchCase.swept().get().toString().replaceAll("[^\\w=,.+-]", "_"));
        }
        LoadedProblem problem = benchCase.problem();
        ResultFile.write(planFile(folder, problem, result.origin().seed()), result, problem.dynamics(), given);
    }

    private static Path planFile(Path folder, LoadedProblem problem, long seed) {
        return folder.resolve(problem.stem() + "-" + seed + ".yaml");
    }

    void add(Series series) {
        results.add(series);
        if (options.json != null) {
            AtomicFile.write(options.json, JsonReport.of(results));
        }
        if (options.omplLog != null) {
            AtomicFile.write(options.omplLog, OmplLog.of(experiment(), results));
        }
        if (options.plots != null) {
            AtomicFile.write(options.plots.resolve(SOLVED_PLOT), Plots.solved(results));
            AtomicFile.write(options.plots.resolve("cost.svg"), Plots.cost(results));
            if (series.swept().isPresent()) {
                AtomicFile.write(options.plots.resolve("sweep.svg"), Plots.sweep(results));
            }
        }
    }

    private OmplLog.Experiment experiment() {
        double seconds = (System.nanoTime() - beganNanos) / 1e9;
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return new OmplLog.Experiment(RootCommand.version(), host(), began, seconds, timeLimit, megabytes, runs);
    }

    /** InetAddress would ask a name server, which can take a robot without a network many seconds. */
    private static String host() {
        Map<String, String> environment = System.getenv();
        return environment.getOrDefault("HOSTNAME", environment.getOrDefault("COMPUTERNAME", "localhost"));
    }
}
