package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Convex;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.graph.Ball;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import io.github.kinopax.core.internal.graph.Excursion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Bounds the rules and the bodies of a model along one part of a {@link Curve}. It serves one thread. */
final class ArcBounds {
    /** The pose of each body at the part's start. */
    final double[][] from;

    /** The pose of each body at its end. */
    final double[][] to;

    private final DoubleProgram program;
    private final double[] inputs;
    private final double[] outputs;
    private final int rules;

    ArcBounds(Model model, Poses poses, int rules) {
        this.rules = rules;
        program = model.program(ArcBounds.class, () -> compile(model, poses));
        inputs = new double[4 * model.states().size() + model.controls().size()];
        outputs = new double[at(poses.shapes().size())];
        from = poses.allocate();
        to = poses.allocate();
    }

    private static DoubleProgram compile(Model model, Poses poses) {
        Variables x = Variables.of(model.states());
        List<Expr> first = Variables.of(model.states()).values();
        List<Expr> last = Variables.of(model.states()).values();
        List<Ball> slopes = Ball.variables(first.size());
        List<Expr> results = new ArrayList<>();
        Variables u = Variables.of(model.controls());
        Variables normal = model.space().normalised(x);
        List<Expr> excesses = joined(model.constraints(normal), model.controlConstraints(normal, u)).stream()
                .map(Constraint::excess)
                .toList();

        // Along a part, the control is one more coordinate, which stands still.
        for (Excursion rule : Excursion.of(
                joined(x.values(), u.values()),
                excesses,
                joined(first, u.values()),
                joined(last, u.values()),
                joined(slopes, Collections.nCopies(u.values().size(), Ball.at(Expr.ZERO))))) {
            results.add(rule.last());
            results.add(rule.peak());
        }
        List<Excursion> entries =
                Excursion.of(x.values(), Poses.expressions(model.dynamics().bodies(x)), first, last, slopes);
        for (int body = 0; body < poses.shapes().size(); body++) {
            List<Excursion> pose = entries.subList(body * Poses.SIZE, (body + 1) * Poses.SIZE);
            pose.forEach(entry -> results.add(entry.first()));
            pose.forEach(entry -> results.add(entry.last()));
            results.add(bulge(
                    poses.shapes().get(body),
                    pose.stream().map(Excursion::bulge).toList()));
        }
        List<Expr> variables = Stream.of(first, last, Ball.flatten(slopes), u.values())
                .flatMap(List::stream)
                .toList();
        return DoubleProgram.compile(variables, results);
    }

    private static <T> List<T> joined(List<T> head, List<T> tail) {
        return Stream.concat(head.stream(), tail.stream()).toList();
    }

    /** Returns how far any point of a body moves when each number of its pose changes by at most so much. */
    static Expr bulge(Convex shape, List<Expr> changes) {
        Expr most = Expr.norm(changes.subList(0, 3));
        for (int axis = 0; axis < 3; axis++) {
            most = most.plus(Expr.norm(changes.subList(Poses.at(axis, 0), Poses.at(axis, 3)))
                    .times(Math.max(-shape.low(axis), shape.high(axis))));
        }
        return most;
    }

    /** Sets the control of the parts to come. The rules that need it are numbered after the others. */
    void hold(double[] control) {
        System.arraycopy(control, 0, inputs, inputs.length - control.length, control.length);
    }

    void survey(double[] first, double[] last, double[] slopes) {
        System.arraycopy(first, 0, inputs, 0, first.length);
        System.arraycopy(last, 0, inputs, first.length, last.length);
        System.arraycopy(slopes, 0, inputs, 2 * first.length, slopes.length);
        program.evaluate(inputs, outputs);
        for (int body = 0; body < from.length; body++) {
            System.arraycopy(outputs, at(body), from[body], 0, Poses.SIZE);
            System.arraycopy(outputs, at(body) + Poses.SIZE, to[body], 0, Poses.SIZE);
        }
    }

    private int at(int body) {
        return 2 * rules + body * (2 * Poses.SIZE + 1);
    }

    /** Returns a rule's excess at the part's end. */
    double lastExcess(int rule) {
        return outputs[2 * rule];
    }

    /** Returns a bound on a rule's excess all along the part. */
    double peakExcess(int rule) {
        return outputs[2 * rule + 1];
    }

    /** Returns how far a body may get from the hull of its two poses. */
    double bulge(int body) {
        return outputs[at(body) + 2 * Poses.SIZE];
    }
}
