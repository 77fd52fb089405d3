package io.github.kinopax.core.internal.diagnose;

import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.guide.Enclosure;
import io.github.kinopax.core.internal.search.Rejections;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.verify.StrictInspection;
import io.github.kinopax.core.internal.verify.SubSteps;
import io.github.kinopax.core.internal.verify.Verifier;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Watches one search that has no plan yet, and says why it has none. A backend tells only whether a rollout is valid,
 * so what ends rollouts is found by making some again on the host, from nodes all over the tree.
 */
public final class Diagnosis {
    private static final int NODES = 256;
    private static final int ROLLOUTS = 128;

    /** So many of those nodes, the nearest to the goal, stand for the search's front. */
    private static final int FRONT = 8;

    /** The sub-steps are tried from the front, and from so many all over the tree. */
    private static final int TRIED = 32;

    /** It may pass the deadline by this long, and this share of the query's time besides. */
    private static final long LATE_NANOS = 300_000;

    private static final double LATE_SHARE = 0.005;

    /** A search is still closing in if its distance has fallen below this share within the last two reviews. */
    private static final double CLOSING_IN = 0.95;

    /** A flood gets one cell for this many rollouts. */
    private static final int ROLLOUTS_PER_CELL = 4;

    /** A shorter search, in rollouts of one sub-step, is not worth a closer look. */
    private static final int LONG_SEARCH = 1 << 15;

    private final Run run;
    private final Solver solver;
    private final Verifier verifier;
    private final StrictInspection inspection;
    private final Model model;
    private final boolean refining;
    private final String root;

    /** How near the search had come at each review. */
    private final List<Double> approaches = new ArrayList<>();

    private boolean mayBeEnclosed;

    /** What ended rollouts at the last review, if that was late enough to be the last. */
    private @Nullable String obstructions;

    /**
     * Starts watching a run.
     *
     * @param fromStart whether it begins at the query's own start, so that no way from there means no plan at all
     */
    public Diagnosis(
            Run run,
            Solver solver,
            Verifier verifier,
            StrictInspection inspection,
            boolean refining,
            boolean fromStart) {
        this.run = run;
        this.solver = solver;
        this.verifier = verifier;
        this.inspection = inspection;
        this.refining = refining;
        root = fromStart ? "the start" : "where the last search began";
        model = run.model().model();
        mayBeEnclosed = fromStart && model.positions().length > 0;
    }

    /**
     * Looks at a search that is taking long.
     *
     * @throws Hopeless if there is no way to the goal
     * @throws Rejections.TooFewSubSteps if its steps miss the equations where it has got to
     */
    public void review() {
        long work = run.progress().stats().rollouts() * model.subSteps();
        requireAWay(work / ROLLOUTS_PER_CELL);
        if (work < LONG_SEARCH) {
            return;
        }
        List<double[]> states = sample(NODES);
        approaches.add(nearest(states));
        if (run.clock().remainingNanos() < 2 * run.clock().elapsedNanos()) {
            obstructions = obstructions(states);
        }
        if (!model.adaptsSubSteps()) {
            return;
        }
        SubSteps subSteps = new SubSteps(verifier, run.query().problem().world(), run.clock()::checkpoint);
        int needed = Math.min(
                verifier.maxSubSteps,
                Math.max(
                        subSteps.needed(sample(TRIED), model.subSteps()),
                        subSteps.needed(front(states), model.subSteps())));
        if (needed > model.subSteps()) {
            throw new Rejections.TooFewSubSteps(needed);
        }
    }

    /** Throws {@link Hopeless} if so many cells show that there is no way to the goal. */
    public void requireAWay(long cells) {
        if (mayBeEnclosed) {
            Enclosure enclosure = new Enclosure(run);
            Enclosure.Finding found = enclosure.flood(inspection.goalRegion(run.target()), cells);
            mayBeEnclosed = found == Enclosure.Finding.OUT_OF_WORK;
            if (found == Enclosure.Finding.NO_WAY) {
                throw new Hopeless("no way leads from the start to "
                        + (run.target().waypoint()
                                ? "the waypoint "
                                        + Numbers.show(Arrays.stream(model.positions())
                                                .mapToDouble(i -> run.target().state()[i])
                                                .toArray())
                                : "the goal")
                        + (enclosure.width() > 0
                                ? " that is wide enough for the robot"
                                        + (run.query().problem().margin() > 0 ? " and its margin" : "")
                                        + ", not even one of " + Numbers.show(enclosure.width())
                                : "")
                        + "; move one of them, or open a way");
            }
        }
    }

    private List<double[]> sample(int count) {
        List<double[]> states = new ArrayList<>(List.of(run.frame().toUser(run.start(), 0)));
        if (run.progress().hasSearched()) {
            states.addAll(solver.sampleStates(run, count));
        }
        states.forEach(model.space()::normalise);
        return states;
    }

    private List<double[]> front(List<double[]> states) {
        double[] distances = states.stream().mapToDouble(this::goalDistance).toArray();
        return IntStream.range(0, distances.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .limit(FRONT)
                .map(states::get)
                .toList();
    }

    private double goalDistance(double[] state) {
        return verifier.distances().to(run.target(), state);
    }

    private double nearest(List<double[]> states) {
        return states.stream()
                .mapToDouble(this::goalDistance)
                .reduce(run.progress().hasSearched() ? solver.nearest() : Double.POSITIVE_INFINITY, Math::min);
    }

    /**
     * Returns what the search saw, and what could help.
     *
     * @param more what would let it go on
     * @param full whether its tree is full
     */
    public String reason(String more, boolean full) {
        Rejections rejections = run.candidates().rejections;
        if (rejections.wereTooCoarse() && model.subSteps() == verifier.maxSubSteps) {
            return tooStiff(model);
        }
        List<double[]> states = sample(NODES);
        double nearest = nearest(states);
        boolean stalled = approaches.size() >= 3 && nearest > CLOSING_IN * approaches.get(approaches.size() - 3);
        String saw = rejections.count() > 0
                ? "the search reached the goal, but verification turned down "
                        + (rejections.count() == 1
                                ? "its plan"
                                : "all " + rejections.count() + " of its plans, the last")
                        + " because " + rejections.last()
                : (states.size() > 1 ? "the search came within " : "no rollout has left " + root + ", which is ")
                        + rounded(nearest) + (states.size() > 1 ? " of" : " from")
                        + (run.target().waypoint() ? " the next waypoint" : " the goal") + ", which allows "
                        + Numbers.show(run.target().tolerance());
        String obstruction = obstructions != null && run.clock().isOver() ? obstructions : obstructions(states);
        List<String> advice = new ArrayList<>();
        if (!run.target().ball() && rejections.count() == 0) {
            advice.add(refining ? "raise the goal's tolerance" : "turn on refinement or raise the goal's tolerance");
        }
        if (full || !stalled || obstruction.isEmpty()) {
            advice.add(0, more);
        } else {
            advice.add(0, "it had stopped getting nearer, so see whether that bars the way");
        }
        return saw + obstruction + "; " + String.join(", or ", advice);
    }

    /** Returns clauses on what ends rollouts: all over the tree, and at its front if that differs. */
    private String obstructions(List<double[]> states) {
        List<Cause> overall = commonest(states);
        List<Cause> atFront = commonest(front(states)).stream()
                .filter(cause -> overall.stream().noneMatch(other -> other.fault.equals(cause.fault)))
                .toList();
        return clause(", and a rollout most often ends as it ", overall)
                + clause(
                        overall.isEmpty() ? ", and near there a rollout ends as it " : ", and near there also as it ",
                        atFront);
    }

    private static String clause(String opening, List<Cause> causes) {
        return causes.isEmpty()
                ? ""
                : causes.stream().map(Cause::toString).collect(Collectors.joining(" or ", opening, ""));
    }

    private record Cause(String fault, int count, int rollouts) {
        @Override
        public String toString() {
            return fault + " (" + count + " of " + rollouts + " tried)";
        }
    }

    /** Returns what ends the most rollouts from some states, and the next cause if it comes near. */
    private List<Cause> commonest(List<double[]> states) {
        long until = (long) ((run.clock().elapsedNanos() + (double) run.clock().remainingNanos()) * (1 + LATE_SHARE))
                + LATE_NANOS;
        StrictInspection late = verifier.strict(run.query().problem(), run.obstacles(), () -> {});
        SplittableRandom random = new SplittableRandom(0);
        Map<String, Integer> counts = new TreeMap<>();
        int rollouts = 0;
        for (; rollouts < ROLLOUTS && run.clock().elapsedNanos() < until; rollouts++) {
            double[] state = states.get(random.nextInt(states.size()));
            double[] control = model.randomControl(random);
            String fault = null;
            for (int left = random.nextInt(
                            model.integration().minSteps(), model.integration().maxSteps() + 1);
                    left > 0 && fault == null && run.clock().elapsedNanos() < until;
                    left--) {
                double[] next = new double[state.length];
                run.stepper().step(state, control, model.integration().dt(), next);
                fault = late.obstruction(state, control, next, 0);
                state = next;
            }
            if (fault != null) {
                counts.merge(fault, 1, Integer::sum);
            }
        }
        int made = rollouts;
        List<Cause> causes = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .map(entry -> new Cause(entry.getKey(), entry.getValue(), made))
                .toList();
        return causes.stream()
                .limit(2)
                .filter(cause -> 3 * cause.count >= causes.get(0).count)
                .toList();
    }

    private static String rounded(double value) {
        return Double.isFinite(value)
                ? Numbers.show(new BigDecimal(value).round(new MathContext(3)).doubleValue())
                : Numbers.show(value);
    }

    static String tooStiff(Model model) {
        return "even " + model.maxSubSteps()
                + " sub-steps, the most that a planner takes for this model, do not follow the equations through a step of "
                + Numbers.show(model.integration().dt()) + " s; lower dt, or soften the model's fastest term";
    }
}
