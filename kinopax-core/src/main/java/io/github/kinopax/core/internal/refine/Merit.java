package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.StateChecker;
import java.util.List;

/**
 * How bad a {@link Knots} is, as a sum of squares: its defects, what it breaks, what it costs and how its controls jerk.
 *
 * <p>Each term is in the units of {@link Scales} and weighted by the time that it stands for, so the sum does not depend
 * on the mesh. A defect is the gap between a knot and where the steps before it lead.
 */
final class Merit {
    /** The weights of the limits, against 1 for a defect. */
    private static final double CONTROL_WEIGHT = 10;

    private static final double STATE_WEIGHT = 10;
    private static final double OBSTACLE_WEIGHT = 30;
    private static final double GOAL_WEIGHT = 10;

    /** How much the squared rate of the controls counts against the cost. */
    private static final double SMOOTHING = 1e-3;

    /** The usual room inside a limit, as a share of its scale. */
    private static final double ROOM = 1e-3;

    /** A bound or a rule is left out of the linear model while it is more than this share of its scale away. */
    private static final double ACTIVE_MARGIN = 0.3;

    /** How many legs of an interval are tested, short of a plan. */
    private static final int ROUGH_LEGS = 2;

    private final Equations equations;
    private final Scales scales;
    private final Residuals residuals;
    private final ShootingInterval shot;
    private final ObstacleTerms obstacleTerms;
    private final RuleTerms ruleTerms;
    private final GoalTerms goalTerms;
    private final List<StateChecker> checkers;
    private final Runnable checkpoint;
    private final int width;
    private final double stepShare;
    private double costScale;
    private double cost;
    private double largestDefect;
    private double costTerms;
    private int refusals;

    Merit(
            Equations equations,
            Problem problem,
            Scales scales,
            Corridor corridor,
            GoalTerms goalTerms,
            Runnable checkpoint) {
        this.equations = equations;
        this.scales = scales;
        this.goalTerms = goalTerms;
        residuals = new Residuals(2 * (scales.states + scales.controls) + 1);
        this.checkpoint = checkpoint;
        shot = new ShootingInterval(equations.step(scales), scales);
        obstacleTerms = new ObstacleTerms(equations, problem, corridor, shot, residuals);
        ruleTerms = new RuleTerms(equations, scales, shot, residuals);
        checkers = equations.model.additions().checkers();
        width = scales.states + scales.controls;
        stepShare = equations.model.integration().dt() / scales.time;
    }

    Residuals residuals() {
        return residuals;
    }

    ObstacleTerms obstacleTerms() {
        return obstacleTerms;
    }

    /** Takes the cost of a mesh as the unit of cost, spread over its duration, and returns it. */
    double calibrate(Knots mesh) {
        cost = 0;
        residuals.begin(mesh.intervals(), false);
        for (int interval = 0; interval < mesh.intervals(); interval++) {
            checkpoint.run();
            shot.fire(mesh, interval, false);
            stateCost(mesh.step, 0);
        }
        costScale = cost > 0 ? mesh.steps() * stepShare / cost : 0;
        return cost;
    }

    /** Returns about the share of its cost that the last mesh saves by its defects and by what it breaks. */
    double violationGain() {
        return 2 * (residuals.sum() / costTerms - 1);
    }

    /** Returns the last mesh's largest defect, as a share of its coordinate's size. */
    double largestDefect() {
        return largestDefect;
    }

    /** Returns the last mesh's faults that have no slope: states that a callback refuses, and thin bands that it crosses. */
    int refusals() {
        return refusals;
    }

    /**
     * Returns the merit of a mesh.
     *
     * @param radius how far off an obstacle is heeded
     * @param linearise whether to lay new planes and keep the rows; otherwise the last planes stand
     */
    double of(Knots mesh, Objective objective, double radius, boolean linearise) {
        residuals.begin(mesh.intervals(), linearise);
        obstacleTerms.begin(radius);
        cost = 0;
        largestDefect = 0;
        refusals = 0;
        costTerms = 0;
        for (int interval = 0; interval < mesh.intervals(); interval++) {
            checkpoint.run();
            shot.fire(mesh, interval, linearise);
            double share = shot.steps() * stepShare;
            double room = ROOM * objective.room();
            stateDefects(share);
            stateControls(mesh, interval, share, room, objective.costWeight());
            int legs = objective.exact() ? shot.steps() : Math.min(shot.steps(), ROUGH_LEGS);
            for (int leg = 1; leg <= legs; leg++) {
                double weight = STATE_WEIGHT * Math.sqrt(share / legs);
                stateLimits(leg * shot.steps() / legs, room, weight);
                refusals += ruleTerms.stateBetween(
                        (leg - 1) * shot.steps() / legs, leg * shot.steps() / legs, room, weight);
            }
            if (obstacleTerms.isNeeded()) {
                obstacleTerms.state(
                        legs, room * scales.length, OBSTACLE_WEIGHT * Math.sqrt(share / legs) / scales.length);
            }
            if (objective.costWeight() > 0) {
                stateCost(mesh.step, objective.costWeight() * costScale);
            }
            if (interval == mesh.intervals() - 1) {
                stateEnd(mesh, objective);
            }
            residuals.end(interval);
        }
        return residuals.sum();
    }

    private void stateDefects(double share) {
        double weight = 1 / Math.sqrt(share);
        for (int i = 0; i < scales.states; i++) {
            double defect = scales.space.difference(i, shot.landing[i], shot.states[shot.steps()][i]);
            largestDefect = Math.max(largestDefect, Math.abs(defect) / scales.size(i));
            if (residuals.defect(defect, weight / scales.size(i))) {
                System.arraycopy(shot.landingSlopes[i], 0, residuals.slope, 0, residuals.slope.length);
                residuals.slope[i] = -1;
                residuals.commit(1);
            }
        }
    }

    private void stateControls(Knots mesh, int interval, double share, double room, double costWeight) {
        double root = Math.sqrt(share);
        double smoothing = Math.sqrt(costWeight * SMOOTHING) / root;
        for (int i = scales.states; i < width; i++) {
            double earlier = mesh.values[interval * width + i];
            double later = mesh.values[(interval + 1) * width + i];
            double size = scales.size(i);
            boundControl(i, i, later, room * size, CONTROL_WEIGHT * root / size);
            if (interval == 0) {
                boundControl(i, width + i, earlier, room * size, CONTROL_WEIGHT * root / size);
            }
            double jerk = (later - earlier) * smoothing / size;
            costTerms += jerk * jerk / 2;
            if (costWeight > 0 && residuals.zero(later - earlier, smoothing / size)) {
                residuals.slope[i] = 1;
                residuals.slope[width + i] = -1;
                residuals.commit(1);
            }
        }
    }

    private void boundControl(int coordinate, int unknown, double value, double room, double weight) {
        if (residuals.limit(value - scales.high[coordinate], room, weight, Double.MAX_VALUE)) {
            residuals.commit(unknown, 1);
        }
        if (residuals.limit(scales.low[coordinate] - value, room, weight, Double.MAX_VALUE)) {
            residuals.commit(unknown, -1);
        }
    }

    private void stateLimits(int j, double room, double weight) {
        for (int i = 0; i < scales.states; i++) {
            if (scales.space.isBounded(i)) {
                double value = scales.space.difference(i, shot.states[j][i], 0);
                double size = scales.size(i);
                boolean upper = scales.high[i] - value < value - scales.low[i];
                double excess = upper ? value - scales.high[i] : scales.low[i] - value;
                if (residuals.limit(excess, room * size, weight / size, ACTIVE_MARGIN * size)) {
                    shot.addSlope(j, i, 1, residuals.slope);
                    residuals.commit(upper ? 1 : -1);
                }
            }
        }
        ruleTerms.stateAt(equations.rules, scales.rules, j, room, weight);
        if (!checkers.isEmpty()) {
            double[] state = shot.states[j].clone();
            equations.model.space().normalise(state);
            refusals += checkers.stream().allMatch(checker -> checker.isValid(state)) ? 0 : 1;
        }
    }

    /** A cost is never negative, so its root serves as a residual, which gives it the curvature that it needs. */
    private void stateCost(double step, double weight) {
        Differentiable function = equations.cost;
        double sum = 0;
        for (int j = 0; j < shot.steps(); j++) {
            for (int i = 0; i < scales.states; i++) {
                function.inputs[i] = scales.space.difference(i, shot.states[j][i], 0);
                function.inputs[width + 1 + i] = scales.space.difference(i, shot.states[j + 1][i], 0);
            }
            System.arraycopy(shot.controls[j], 0, function.inputs, scales.states, scales.controls);
            function.inputs[width] = step;
            function.compute(residuals.isLinearising());
            sum += function.results[0];
            if (residuals.isLinearising()) {
                shot.chain(function, 0, j, residuals.slope);
            }
        }
        cost += sum;
        costTerms += weight * sum;
        double root = Math.sqrt(Math.max(sum, 0));
        if (residuals.zero(root, Math.sqrt(2 * weight))) {
            residuals.commit(root > 0 ? 0.5 / root : 0);
        }
    }

    private void stateEnd(Knots mesh, Objective objective) {
        goalTerms.state(shot.states[shot.steps()], residuals, GOAL_WEIGHT, objective.room());
        ruleTerms.stateAt(equations.goalRules, scales.goalRules, shot.steps(), ROOM * objective.room(), GOAL_WEIGHT);
        if (residuals.limit(StrictMath.log(mesh.duration() / objective.longest()), 0, GOAL_WEIGHT, 1)) {
            residuals.commit(2 * width, 1);
        }
        if (residuals.limit(StrictMath.log(objective.shortest() / mesh.duration()), 0, GOAL_WEIGHT, 1)) {
            residuals.commit(2 * width, -1);
        }
    }
}
