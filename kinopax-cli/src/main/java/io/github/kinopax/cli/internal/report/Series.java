package io.github.kinopax.cli.internal.report;

import io.github.kinopax.api.Origin;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The runs of one planner on one problem. There is at least one.
 *
 * @param problem the stem of the problem's file
 * @param swept the value that a sweep gave its setting here
 * @param origin the model, planner, backend and settings, with one run's seed
 * @param device its name
 * @param trials by seed
 */
public record Series(String problem, Optional<Assignment> swept, Origin origin, String device, List<Trial> trials) {
    public Series {
        trials = List.copyOf(trials);
    }

    /** Returns what tells this series from the others. */
    public String label() {
        return label(problem, swept);
    }

    public static String label(String problem, Optional<Assignment> swept) {
        return problem + swept.map(assignment -> " " + assignment).orElse("");
    }

    public long solved() {
        return trials.stream().filter(Trial::solved).count();
    }

    /** Returns the planning times of all runs. An unsolved one counts with the time after which it gave up. */
    public Sample planningMs() {
        return sample(Trial::planningMs);
    }

    /** Returns a measure of each run that has it. */
    public Sample sample(ToDoubleFunction<Trial> measure) {
        return new Sample(trials.stream().mapToDouble(measure).toArray());
    }
}
