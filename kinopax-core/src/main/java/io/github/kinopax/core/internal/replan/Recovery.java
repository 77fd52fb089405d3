package io.github.kinopax.core.internal.replan;

import io.github.kinopax.api.Problem;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.search.Clock;
import io.github.kinopax.core.internal.search.Progress;
import io.github.kinopax.core.internal.verify.StrictInspection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a start that is valid only within its tolerance to a state that is valid outright. It grows a small
 * random tree on the host, so that every planner and backend sees only valid roots.
 */
public final class Recovery {
    /** The rollouts of one iteration, of whose recoveries the shortest is taken. */
    private static final int ROLLOUTS = 32;

    private static final int MAX_NODES = 4096;

    private final Model model;
    private final Stepper stepper;
    private final StrictInspection inspection;
    private final double tolerance;
    private final SplittableRandom random;
    private final List<Prefix> nodes = new ArrayList<>();

    public Recovery(Model model, Stepper stepper, StrictInspection inspection, Problem problem, long seed) {
        this.model = model;
        this.stepper = stepper;
        this.inspection = inspection;
        tolerance = problem.startTolerance();
        random = new SplittableRandom(seed);
        nodes.add(Prefix.at(model.start(problem)));
    }

    /** Returns another way back in, or nothing if the query's iterations are spent first. */
    public Optional<Prefix> next(Clock clock, Progress progress) {
        Prefix shortest = null;
        while (shortest == null && !progress.isSpent()) {
            if (nodes.size() >= MAX_NODES) {
                nodes.subList(1, nodes.size()).clear();
            }
            for (int i = 0; i < ROLLOUTS; i++) {
                Prefix found = rollOut(shortest == null ? Integer.MAX_VALUE : shortest.steps() - 1, clock);
                shortest = found == null ? shortest : found;
            }
            progress.iterated(nodes.size(), ROLLOUTS);
        }
        return Optional.ofNullable(shortest);
    }

    /** Holds a random control from a random node. Returns the way back in, if it finds one of so few steps. */
    private @Nullable Prefix rollOut(int mostSteps, Clock clock) {
        clock.checkpoint();
        Prefix path = nodes.get(random.nextBoolean() ? 0 : random.nextInt(nodes.size()));
        double[] action = model.boldControl(random);
        int steps = Math.min(1 + random.nextInt(model.integration().maxSteps()), mostSteps - path.steps());
        for (int k = 1; k <= steps; k++) {
            double[] next = new double[path.end().length];
            stepper.step(path.end(), action, model.integration().dt(), next);
            if (inspection.obstruction(path.end(), action, next, tolerance) != null) {
                break;
            }
            path = path.then(action, next);
            if (inspection.isValid(next, 0)) {
                return path;
            }
            if (k == steps) {
                nodes.add(path);
            }
        }
        return null;
    }
}
