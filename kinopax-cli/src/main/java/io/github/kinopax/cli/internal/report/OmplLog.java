package io.github.kinopax.cli.internal.report;

import static java.util.stream.Collectors.joining;

import io.github.kinopax.api.Status;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A benchmark as the log that {@code ompl_benchmark_statistics} reads. A log holds one experiment, so with several
 * problems each planner's name begins with its problem's.
 */
public final class OmplLog {
    /**
     * What the whole benchmark had in common.
     *
     * @param version of this program
     * @param host the machine's name
     * @param began local time
     * @param seconds that it took in all
     * @param timeLimit of a run, in seconds
     * @param megabytes that the heap could take
     * @param runs that were asked for in each series
     */
    public record Experiment(
            String version,
            String host,
            LocalDateTime began,
            double seconds,
            double timeLimit,
            long megabytes,
            int runs) {}

    private record Property(String declaration, Function<Trial, Object> value) {}

    /** OMPL's {@code PlannerStatus} as its own logs spell it, since a database keeps the first enum of each name. */
    private static final List<String> PLANNER_STATUS = List.of(
            "Unknown status",
            "Invalid start",
            "Invalid goal",
            "Unrecognized goal type",
            "Timeout",
            "Approximate solution",
            "Exact solution",
            "Crash",
            "Unknown status");

    private static final List<Property> PROPERTIES = List.of(
            new Property("time REAL", trial -> real(trial.planningMs() / 1000)),
            new Property("solved BOOLEAN", trial -> trial.solved() ? 1 : 0),
            new Property("status ENUM", trial -> plannerStatus(trial.status())),
            new Property("kinopax status ENUM", trial -> trial.status().ordinal()),
            new Property("seed INTEGER", Trial::seed),
            new Property("solution length REAL", trial -> real(trial.duration())),
            new Property("best cost REAL", trial -> real(trial.cost())),
            new Property("iterations INTEGER", trial -> trial.stats().iterations()),
            new Property("graph states INTEGER", trial -> trial.stats().nodes()),
            new Property("rollouts INTEGER", trial -> trial.stats().rollouts()));

    private final List<String> lines = new ArrayList<>();

    private OmplLog() {}

    public static String of(Experiment experiment, List<Series> results) {
        List<String> problems = results.stream().map(Series::problem).distinct().toList();
        OmplLog log = new OmplLog();
        log.header(experiment, problems);
        log.lines.add(results.size() + " planners");
        for (Series series : results) {
            log.planner(series, problems.size() > 1);
        }
        return String.join("\n", log.lines) + "\n";
    }

    private void header(Experiment experiment, List<String> problems) {
        lines.add("Kino-PAX version " + word(experiment.version()));
        lines.add("Experiment " + word(String.join("+", problems)));
        lines.add("0 experiment properties");
        lines.add("Running on " + word(experiment.host()));
        lines.add("Starting at "
                + experiment.began().format(DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT)));
        lines.add("<<<|");
        // The prefix keeps a name from closing the block.
        problems.forEach(problem -> lines.add("problem: " + Text.oneLine(problem)));
        lines.add("|>>>");
        lines.add("1 is the random seed");
        lines.add(experiment.timeLimit() + " seconds per run");
        lines.add(experiment.megabytes() + " MB per run");
        lines.add(experiment.runs() + " runs per planner");
        lines.add(experiment.seconds() + " seconds spent to collect the data");
        lines.add("2 enum types");
        lines.add("status|" + String.join("|", PLANNER_STATUS));
        lines.add(Arrays.stream(Status.values()).map(Text::of).collect(joining("|", "kinopax_status|", "")));
    }

    private void planner(Series series, boolean nameProblem) {
        lines.add(word((nameProblem ? series.problem() + "_" : "")
                + series.origin().planner()
                + series.swept().map(swept -> "_" + swept).orElse("")));
        Map<String, String> common = new TreeMap<>(series.origin().settings());
        common.put("problem", series.problem());
        common.put("model", series.origin().model());
        common.put("backend", series.origin().backend());
        common.put("device", series.device());
        lines.add(common.size() + " common properties");
        common.forEach(
                (key, value) -> lines.add(key + " = " + Text.oneLine(value).replace(';', ',')));

        lines.add(PROPERTIES.size() + " properties for each run");
        PROPERTIES.forEach(property -> lines.add(property.declaration()));
        lines.add(series.trials().size() + " runs");
        for (Trial trial : series.trials()) {
            lines.add(PROPERTIES.stream()
                    .map(property -> property.value().apply(trial) + "; ")
                    .collect(joining()));
        }

        lines.addAll(List.of("2 progress properties for each run", "time REAL", "best cost REAL"));
        lines.add(series.trials().size() + " runs");
        series.trials().forEach(trial -> lines.add(progress(trial)));
        lines.add(".");
    }

    /** OMPL's planners report a timeout whatever stopped them, be it the limit on memory or an interruption. */
    private static int plannerStatus(Status status) {
        return PLANNER_STATUS.indexOf(status == Status.SOLVED ? "Exact solution" : "Timeout");
    }

    /** Ends with the run's own last moment, so that no line is blank. The database takes each time once. */
    private static String progress(Trial trial) {
        Map<Double, Double> costs = new TreeMap<>();
        trial.improvements().forEach(step -> costs.put(step.planningMs() / 1000, step.cost()));
        costs.put(trial.planningMs() / 1000, trial.cost());
        return costs.entrySet().stream()
                .map(point -> point.getKey() + "," + real(point.getValue()) + ",;")
                .collect(joining());
    }

    private static String real(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "nan";
    }

    /** The reader keeps only the last word of a name. */
    private static String word(String name) {
        return name.isEmpty() ? "_" : Text.oneLine(name).replaceAll("(?U)\\s", "_");
    }
}
