package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.cli.internal.report.Text;
import io.github.kinopax.core.Drift;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.core.PlanChecker.Tolerances;
import io.github.kinopax.io.ResultFile;
import io.github.kinopax.io.TimedPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** {@code kinopax check}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Subcommand {
    Path problemFile;
    Path resultFile;
    Tolerances tolerances = Tolerances.STRICT;
    final ProblemOptions problemOptions = new ProblemOptions();

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().description("Verify a plan from any planner, and name its first fault.");
        spec.addPositional(Arguments.problem(value -> problemFile = value));
        spec.addPositional(Arguments.parameter(1, Path.class, value -> resultFile = value)
                .paramLabel("RESULT")
                .description("A result file, ours or in Dynobench's format.")
                .build());
        spec.addOption(Arguments.option(Tolerances.class, value -> tolerances = value, "--tolerances")
                .paramLabel("NAME")
                .description("strict (default), or dynobench for that benchmark's looser rules.")
                .build());
        problemOptions.declare(spec);
    }

    @Override
    public int run(Context context) {
        Terminal terminal = context.terminal();
        LoadedProblem problem = problemOptions.load(problemFile, context);
        Optional<TimedPlan> stored = ResultFile.readTimed(resultFile, problem.dynamics());
        if (stored.isEmpty()) {
            terminal.print(resultFile + ": invalid: it holds no plan");
            return ExitStatus.NO_PLAN;
        }
        Trajectory plan = stored.get().trajectory();
        List<Double> times = stored.get().unevenTimes();
        PlanChecker checker = problem.checker(tolerances);
        Optional<Fault> fault = problem.firstFault(checker, stored.get());
        if (fault.isPresent()) {
            terminal.print(resultFile + ": invalid: " + fault.get().message());
            return ExitStatus.NO_PLAN;
        }
        terminal.print(
                resultFile + ": valid: " + Text.rounded(plan.duration()) + " s in " + Text.count(plan.steps(), "step"));
        Drift drift = times.isEmpty() ? checker.drift(plan) : checker.drift(plan, times);
        terminal.print("drift when replayed in finer steps: " + describe(drift, plan));
        return ExitStatus.OK;
    }

    private static String describe(Drift drift, Trajectory plan) {
        if (!Double.isFinite(drift.distance())) {
            return "the replay diverges; follow the plan with feedback";
        }
        boolean placed = plan.stateSpace().indicesOf(Coordinate.Kind.POSITION).length > 0;
        return (placed ? Text.rounded(drift.position()) + " in position, " : "") + Text.rounded(drift.distance())
                + " in the model's distance";
    }
}
