package io.github.kinopax.bench.scenes;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Compares the guided planner with Kino-PAX on generated scenes, on the CPU backend. */
@Command(
        name = "comparison",
        description = "Compares guided with kino-pax on generated scenes.",
        showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class Comparison implements Runnable {
    private static final String BEND = "bend";
    /** The side of the quadcopter's workspace in the paper. That of the other two is 1. */
    private static final double QUADCOPTER_SIDE = 100;
    /** Warming up uses seeds below 0, and this many iterations of Kino-PAX. */
    private static final int WARM_UP_ITERATIONS = 20;

    @Option(names = "--first-seed", description = "The seed of the first scene and query.")
    private long firstSeed = 1001;

    @Option(names = "--seeds", description = "How many scenes of each kind.")
    private int seeds = 20;

    @Option(names = "--models", split = ",", description = "Some of the default ones; bend is the misleading bend.")
    private List<String> models = List.of("double_integrator", "dubins_airplane", "quadcopter", BEND);

    @Option(names = "--time-limit", description = "Seconds for each query.")
    private double timeLimit = 5;

    @Option(names = "--warm-up", description = "Seconds of unmeasured queries for each model, once it is compiled.")
    private double warmUp = 2;

    @Option(names = "--paper", description = "Give kino-pax the paper's settings.")
    private boolean paper;

    @SuppressWarnings("UnusedVariable") // Picocli reads it.
    @Option(names = "--help", usageHelp = true, description = "Show this text.")
    private boolean help;

    @Spec
    private CommandSpec spec;

    /** Prints the table. Bad input is status 2. */
    public static void main(String[] args) {
        System.exit(new CommandLine(new Comparison()).execute(args));
    }

    @Override
    public void run() {
        List<String> known = new Comparison().models;
        if (seeds < 1 || !(timeLimit > 0) || !known.containsAll(models)) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(), "give at least 1 seed, a time limit above 0, and models among " + known);
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println(Tally.HEADER);
        for (String model : models) {
            if (model.equals(BEND)) {
                compareOnBend(out);
            } else {
                compareOnScenes(KinoPax.model(model), out);
            }
            out.flush();
        }
    }

    private void compareOnBend(PrintWriter out) {
        try (Planner guided = guided(Bend.airplane());
                Planner kinoPax = kinoPax(Bend.airplane())) {
            warmUp(guided, kinoPax, seed -> Bend.problem());
            out.println(measure(guided, kinoPax, seed -> Bend.problem()).row("misleading bend"));
        }
    }

    private void compareOnScenes(Dynamics model, PrintWriter out) {
        int size = model.states().size();
        double side = model.name().equals("quadcopter") ? QUADCOPTER_SIDE : 1;
        SceneKind[] kinds = SceneKind.values();
        try (Planner guided = guided(model);
                Planner kinoPax = kinoPax(model)) {
            warmUp(
                    guided,
                    kinoPax,
                    seed -> kinds[Math.floorMod(seed, kinds.length)]
                            .generate(seed)
                            .problem(size, side));
            Tally all = new Tally();
            for (SceneKind kind : kinds) {
                Tally tally =
                        measure(guided, kinoPax, seed -> kind.generate(seed).problem(size, side));
                out.println(tally.row(model.name() + " " + kind.name().toLowerCase(Locale.ROOT)));
                all.addAll(tally);
            }
            out.println(all.row(model.name() + " all"));
        }
    }

    private static Planner guided(Dynamics model) {
        return KinoPax.planner(model).backend("cpu").algorithm("guided").build();
    }

    private Planner kinoPax(Dynamics model) {
        PlannerBuilder builder = KinoPax.planner(model).backend("cpu").algorithm("kino-pax");
        return (paper ? builder.preset("paper") : builder).build();
    }

    private void warmUp(Planner guided, Planner kinoPax, LongFunction<Problem> problems) {
        if (warmUp <= 0) {
            return;
        }
        for (Planner planner : List.of(guided, kinoPax)) {
            planner.warmUp();
            long end = System.nanoTime() + (long) (warmUp / 2 * 1e9);
            for (long seed = -1; System.nanoTime() - end < 0; seed--) {
                Query query = query(problems, seed);
                planner.plan(planner.equals(kinoPax) ? query.withMaxIterations(WARM_UP_ITERATIONS) : query);
            }
        }
    }

    private Tally measure(Planner guided, Planner kinoPax, LongFunction<Problem> problems) {
        Tally tally = new Tally();
        for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
            Query query = query(problems, seed);
            tally.add(guided.plan(query), kinoPax.plan(query));
        }
        return tally;
    }

    private Query query(LongFunction<Problem> problems, long seed) {
        return Query.of(problems.apply(seed)).withSeed(seed).withTimeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
    }
}
