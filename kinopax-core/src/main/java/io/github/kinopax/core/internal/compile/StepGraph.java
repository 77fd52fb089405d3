package io.github.kinopax.core.internal.compile;

import static io.github.kinopax.api.backend.RolloutProgram.ARRIVED;
import static io.github.kinopax.api.backend.RolloutProgram.INVALID;
import static io.github.kinopax.api.backend.RolloutProgram.VALID;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.geometry.SweptBody;
import io.github.kinopax.core.internal.graph.CriticalPoints;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.core.internal.graph.Intervals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The inputs and outputs of a program's step, as expressions. */
final class StepGraph {
    /** Lets a robot rest on the workspace's edge, whatever the rounding. */
    private static final double EDGE_SLACK = 1 + 0x1p-21;

    /**
     * A parabola peaks beyond its ends by at most its bulge. A point this many bulges off its chord's middle stands for
     * that peak to 2% of the bulge.
     */
    private static final double BULGES = 1.75;

    /** Rules are looked at along at most this many chords of a step. */
    private static final int CHORDS = 4;

    /** A step's middle is an estimate, which can dip by this share of a rule's change as the robot leaves its edge. */
    private static final double DIP = 0.25;

    final List<Expr> inputs;
    final List<Expr> outputs = new ArrayList<>();
    final List<Sweep> sweeps = new ArrayList<>();
    private Expr status;

    StepGraph(Model model, RolloutVariables rollout, boolean stopsInGoal) {
        Expr dt = rollout.stride().times(model.integration().dt());
        inputs = new ArrayList<>(rollout.inputs());
        Motion motion;
        if (model.isSimulated()) {
            Variables simulated = Variables.of(model.states());
            inputs.addAll(simulated.values());
            motion = Motion.straight(rollout.state(), rollout.toUser(simulated));
        } else {
            motion = Motion.of(model, rollout.state(), rollout.control(), dt);
        }
        Variables next = motion.next();
        List<Variables> path = new ArrayList<>(List.of(rollout.state()));
        for (Motion.Piece piece : motion.pieces()) {
            path.addAll(List.of(piece.middle(), piece.to()));
        }

        status = Expr.constant(VALID);
        if (stopsInGoal) {
            status = Expr.ifAtMost(
                    rollout.arrives(next).times(rollout.stride()), Expr.ZERO, status, Expr.constant(ARRIVED));
        }
        keepBounds(model.space(), next);
        keepInWorkspace(path, rollout);
        for (Constraint constraint : model.constraints(next)) {
            require(constraint.excess(), Expr.ZERO);
        }
        for (Variables end : List.of(rollout.state(), next)) {
            model.controlConstraints(end, rollout.control())
                    .forEach(constraint -> require(constraint.excess(), Expr.ZERO));
        }
        keepRulesAlong(model, path);
        keepBoundsAlong(model, motion, next);
        List<Expr> swept = sweepBodies(model, path, rollout.query());

        outputs.addAll(rollout.toBackend(next).values());
        outputs.add(rollout.cost()
                .plus(model.additions().cost().ofStep(rollout.state(), rollout.control(), next, dt.abs())));
        outputs.add(status);
        outputs.addAll(swept);
    }

    private void keepBounds(StateSpace space, Variables state) {
        for (int i = 0; i < state.space().size(); i++) {
            Coordinate coordinate = state.space().get(i);
            Expr value = state.get(i);
            if (!space.isBounded(i)) {
                require(value, Expr.constant(2 * Math.PI)); // Only NaN fails.
            } else if (coordinate.kind() != Kind.POSITION) {
                keepWithin(coordinate, value);
            }
        }
    }

    /** A coordinate that moves in a straight line keeps its bounds if its ends do, before any angle is wrapped. */
    private void keepBoundsAlong(Model model, Motion motion, Variables next) {
        Variables x = Variables.of(model.states());
        List<Expr> rates =
                model.isContinuous() ? model.dynamics().derivative(x, Variables.of(model.controls())) : List.of();
        for (int i = 0; i < x.space().size(); i++) {
            Coordinate coordinate = x.space().get(i);
            boolean bends = !rates.isEmpty() && !Collections.disjoint(Graph.terms(List.of(rates.get(i))), x.values());
            if (model.space().isBounded(i) && coordinate.kind() != Kind.POSITION) {
                for (Motion.Piece piece : motion.pieces()) {
                    if (bends) {
                        Expr peak = piece.middle().get(i).plus(piece.bulge(i).times(BULGES - 1));
                        keepWithin(
                                coordinate,
                                Expr.ifAtMost(Expr.ZERO, piece.turn().get(i), next.get(i), peak));
                    }
                    if (!piece.to().get(i).equals(next.get(i))) {
                        keepWithin(coordinate, piece.to().get(i));
                    }
                }
            }
        }
    }

    private void keepWithin(Coordinate coordinate, Expr value) {
        Expr high = Expr.constant(Math.min(coordinate.high(), Float.MAX_VALUE));
        if (coordinate.low() == -coordinate.high()) {
            require(value.abs(), high);
        } else {
            require(Expr.constant(Math.max(coordinate.low(), -Float.MAX_VALUE)), value);
            require(value, high);
        }
    }

    /** It refuses only a breach that it sees, so that no true way is lost. Verification catches the rest. */
    private void keepRulesAlong(Model model, List<Variables> path) {
        Variables x = Variables.of(model.states());
        List<Expr> rules = model.constraints(model.space().normalised(x)).stream()
                .map(Constraint::excess)
                .toList();
        int pieces = path.size() / 2;
        int chords = Math.min(pieces, CHORDS);
        for (int chord = 0; chord < chords; chord++) {
            int begin = chord * pieces / chords;
            int end = (chord + 1) * pieces / chords;
            List<Expr> from = path.get(2 * begin).values();
            List<Expr> to = path.get(2 * end).values();
            CriticalPoints line = new CriticalPoints(x.values(), from, to);
            for (Expr rule : rules) {
                Expr first = Intervals.at(x.values(), from).value(rule);
                Expr last = Intervals.at(x.values(), to).value(rule);
                // Rounding may put a start on a rule's edge just past it.
                Expr edge = first.max(0);
                require(last, edge);
                line.valuesOf(rule).forEach(value -> require(value, edge));
                if (model.isContinuous()) {
                    require(
                            Intervals.at(x.values(), path.get(begin + end).values())
                                    .value(rule),
                            edge.plus(last.minus(first).abs().times(DIP)));
                }
            }
        }
    }

    private void keepInWorkspace(List<Variables> path, RolloutVariables rollout) {
        List<List<Expr>> hull = SweptBody.hull(
                path.stream().map(state -> rollout.toBackend(state).position()).toList());
        for (List<Expr> point : hull.subList(1, hull.size())) {
            for (int axis = 0; axis < point.size(); axis++) {
                require(
                        point.get(axis).abs(),
                        rollout.query().halfSize.get(axis).times(EDGE_SLACK));
            }
        }
    }

    private List<Expr> sweepBodies(Model model, List<Variables> path, QueryVariables query) {
        List<List<Body>> poses = path.stream().map(model.dynamics()::bodies).toList();
        List<Expr> values = new ArrayList<>();
        for (int body = 0; body < poses.get(0).size(); body++) {
            int which = body;
            SweptBody swept =
                    SweptBody.of(poses.stream().map(all -> all.get(which)).toList(), query.center, query.clearance);
            sweeps.add(swept.sweep());
            values.addAll(swept.values());
            boolean followsPosition =
                    poses.get(0).get(body).center().equals(path.get(0).position());
            if (!followsPosition || swept.sweep() == Sweep.ORIENTED) {
                require(Expr.sum(swept.values().subList(0, 6)).abs(), Expr.constant(Float.MAX_VALUE));
            }
        }
        return values;
    }

    /** Makes the step invalid unless {@code a <= b}, which NaN never is. */
    private void require(Expr a, Expr b) {
        status = Expr.ifAtMost(a, b, status, Expr.constant(INVALID));
    }
}
