package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.graph.Ball;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.core.internal.graph.Intervals;
import io.github.kinopax.core.internal.space.GoalDistance;
import io.github.kinopax.core.internal.space.Target;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves that no state in a goal is valid, by branch and bound: it halves boxes of states until each lies outside the
 * goal, breaks a rule throughout, or puts a body in an obstacle throughout. It serves one thread.
 */
final class GoalProof {
    private static final int MAX_BOXES = 2048;

    /** Where a coordinate with no bound is taken to end. */
    private static final double FARTHEST = 1e30;

    private final Model model;
    private final GoalDistance distance;
    private final List<Constraint> rules = new ArrayList<>();

    /** From a box and a target to the least distance, the least excess of each rule, and how far each body may move. */
    private final DoubleProgram program;

    private final double[] inputs;
    private final double[] outputs;

    /** The coordinates to halve in each attempt: those that place the bodies, those that the rules read, and both. */
    private final Set<List<Integer>> attempts = new LinkedHashSet<>();

    /** The one attempt for a goal on terms, which also halves the coordinates that terms read. */
    private final List<Integer> withTerms;

    GoalProof(Verifier verifier) {
        model = verifier.model;
        distance = new GoalDistance(model.dynamics());
        Variables x = Variables.of(model.states());
        rules.addAll(model.constraints(x));
        rules.addAll(model.goalConstraints(x));
        List<Expr> excesses = rules.stream().map(Constraint::excess).toList();
        List<Expr> poses = Poses.expressions(model.dynamics().bodies(x));
        List<Ball> box = Ball.variables(model.states().size());
        Intervals within = new Intervals(x.values(), box);
        List<Expr> results = new ArrayList<>();
        Stream.of(List.of(distance.from(x)), excesses)
                .flatMap(terms -> within.of(terms).stream())
                .forEach(ball -> results.add(ball.low()));
        List<Ball> ranges = within.of(poses);
        List<Ball> middles = Intervals.at(
                        x.values(), box.stream().map(Ball::middle).toList())
                .of(poses);
        for (int body = 0; body < verifier.poses.shapes().size(); body++) {
            results.add(ArcBounds.bulge(
                    verifier.poses.shapes().get(body),
                    IntStream.range(body * Poses.SIZE, (body + 1) * Poses.SIZE)
                            .mapToObj(i -> ranges.get(i)
                                    .middle()
                                    .minus(middles.get(i).middle())
                                    .abs()
                                    .plus(ranges.get(i).radius()))
                            .toList()));
        }
        List<Expr> variables = Stream.concat(Ball.flatten(box).stream(), distance.variables().stream())
                .toList();
        program = DoubleProgram.compile(variables, results);
        inputs = new double[variables.size()];
        outputs = new double[results.size()];
        attempts.add(read(x, List.of(poses)));
        attempts.add(read(x, List.of(excesses)));
        attempts.add(read(x, List.of(poses, excesses)));
        attempts.remove(List.of());
        withTerms = read(x, List.of(poses, excesses, List.copyOf(model.terms(x).values())));
    }

    private static List<Integer> read(Variables x, List<List<Expr>> groups) {
        Set<Expr> read =
                new HashSet<>(Graph.terms(groups.stream().flatMap(List::stream).toList()));
        return IntStream.range(0, x.values().size())
                .filter(i -> read.contains(x.get(i)))
                .boxed()
                .toList();
    }

    /** Returns the rest of a sentence on what fills a target, or null if that cannot be proved. */
    @Nullable
    String blocker(StrictInspection inspection, Target target, Runnable checkpoint) {
        distance.write(target, inputs, 2 * model.states().size());
        double[][] region = inspection.goalRegion(target);
        for (double[] corner : region) {
            Arrays.setAll(corner, i -> Math.max(-FARTHEST, Math.min(corner[i], FARTHEST)));
        }
        double[] scales = scales(region, target);
        for (List<Integer> halved : target.usesTerms() && !withTerms.isEmpty() ? Set.of(withTerms) : attempts) {
            Set<String> causes = new LinkedHashSet<>();
            Deque<double[][]> boxes = new ArrayDeque<>();
            boxes.add(region);
            for (int count = 0; count < MAX_BOXES && !boxes.isEmpty(); count++) {
                checkpoint.run();
                double[][] box = boxes.remove();
                double[] middle = load(box);
                if (outputs[0] > target.tolerance()) {
                    continue;
                }
                String cause = cause(inspection, middle);
                if (cause != null) {
                    causes.add(cause);
                } else if (inspection.isIn(target, middle) && inspection.isValid(middle, 0)) {
                    return null;
                } else {
                    boxes.addAll(halves(box, middle, halved, scales));
                }
            }
            if (boxes.isEmpty() && causes.isEmpty()) {
                return "is out of reach: no state within the bounds meets it";
            }
            if (boxes.isEmpty()) {
                return causes.stream().limit(2).collect(Collectors.joining(", or "))
                        + (causes.size() > 2 ? ", among others" : "");
            }
        }
        return null;
    }

    /** Bounds a box, and returns its middle. */
    private double[] load(double[][] box) {
        double[] middle = new double[box[0].length];
        for (int i = 0; i < middle.length; i++) {
            middle[i] = (box[0][i] + box[1][i]) / 2;
            inputs[2 * i] = middle[i];
            // A hair too wide, so that rounding cannot lose an end that is far smaller than the other.
            inputs[2 * i + 1] = (box[1][i] - box[0][i]) * (0.5 + 0x1p-46);
        }
        program.evaluate(inputs, outputs);
        return middle;
    }

    private @Nullable String cause(StrictInspection inspection, double[] middle) {
        for (int i = 0; i < rules.size(); i++) {
            if (outputs[1 + i] > 0) {
                return "breaks the rule '" + rules.get(i).name() + "'";
            }
        }
        return inspection.collisions.certainContact(middle, body -> outputs[1 + rules.size() + body]);
    }

    /** Halves the coordinate whose width alone loosens the bounds most, each as a share of its scale. */
    private List<double[][]> halves(double[][] box, double[] middle, List<Integer> halved, double[] scales) {
        load(new double[][] {middle, middle});
        double[] exact = outputs.clone();
        int widest = halved.get(0);
        double most = 0;
        for (int i : halved) {
            inputs[2 * i + 1] = (box[1][i] - box[0][i]) / 2;
            program.evaluate(inputs, outputs);
            inputs[2 * i + 1] = 0;
            double loosening = IntStream.range(0, exact.length)
                    .mapToDouble(k -> Math.abs(outputs[k] - exact[k]) / scales[k])
                    .filter(share -> share > 0)
                    .sum();
            widest = loosening > most ? i : widest;
            most = Math.max(most, loosening);
        }
        double[][] lower = {box[0], box[1].clone()};
        double[][] upper = {box[0].clone(), box[1]};
        lower[1][widest] = middle[widest];
        upper[0][widest] = middle[widest];
        return List.of(lower, upper);
    }

    /** Returns by how much each bound over a region is looser than at its middle. */
    private double[] scales(double[][] region, Target target) {
        double[] middle = load(region);
        double[] scales = outputs.clone();
        load(new double[][] {middle, middle});
        Arrays.setAll(scales, k -> Math.abs(scales[k] - outputs[k]));
        // Without terms, the distance only trims the region's corners.
        scales[0] = target.usesTerms() ? target.tolerance() : Double.POSITIVE_INFINITY;
        return scales;
    }
}
