package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.StateChecker;
import io.github.kinopax.core.internal.space.Target;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How bad a {@link Knots} is, as a sum of squares: its defects, what it breaks, what it costs and how its controls jerk.
 *
 * <p>Each term is in the units of {@link Units} and weighted by the time that it stands for, so the sum does not depend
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

    /** A plan leaves room for this many times the bulge that is estimated between two states. */
    private static final double BULGE_SAFETY = 1.5;

    /** How many legs of an interval are tested, short of a plan. */
    private static final int ROUGH_LEGS = 2;

    private final Equations equations;
    private final Units units;
    private final Residuals residuals;
    private final ShootingInterval shot;
    private final ObstacleTerms obstacleTerms;
    private final RuleTerms ruleTerms;
    private final GoalTerms goalTerms;
    private final WaypointTerms waypointTerms;
    private final List<StateChecker> checkers;
    private final Runnable checkpoint;
    private final int width;
    private final int[] bounded;

    private double costScale;
    private double cost;
    private double largestDefect;
    private double costTerms;
    private int refusals;

    Merit(
            Equations equations,
            Problem problem,
            Units units,
            Corridor corridor,
            GoalTerms goalTerms,
            List<Target> waypoints,
            Runnable checkpoint) {
        this.equations = equations;
        this.units = units;
        this.goalTerms = goalTerms;
        residuals = equations.linearModel.rows;
        this.checkpoint = checkpoint;
        shot = new ShootingInterval(equations.step(units), units);
        obstacleTerms = new ObstacleTerms(equations, problem, corridor, shot, residuals);
        ruleTerms = new RuleTerms(equations, units, shot, residuals);
        waypointTerms = new WaypointTerms(waypoints, units, shot, residuals);
        checkers = equations.model.additions().checkers();
        width = units.states + units.controls;
        bounded =
                IntStream.range(0, units.states).filter(units.space::isBounded).toArray();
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
        costScale = cost > 0 ? mesh.steps() * mesh.firstStep / units.time / cost : 0;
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
        if (linearise) {
            waypointTerms.assign(mesh);
        }
        cost = 0;
        largestDefect = 0;
        refusals = 0;
        costTerms = 0;
        for (int interval = 0; interval < mesh.intervals(); interval++) {
            checkpoint.run();
            shot.fire(mesh, interval, linearise);
            double share = shot.steps() * mesh.firstStep / units.time;
            double room = ROOM * objective.room();
            stateDefects(share);
            stateControls(mesh, interval, share, room, objective.costWeight());
            int legs = objective.thorough() ? shot.steps() : Math.min(shot.steps(), ROUGH_LEGS);
            shot.divide(legs);
            double weight = STATE_WEIGHT * Math.sqrt(share / legs);
            for (int leg = 1; leg <= legs; leg++) {
                stateLimits(leg, legs, room, weight);
                ruleTerms.stateControl(leg == legs ? shot.steps() - 1 : shot.stations[leg - 1], room, weight);
                refusals += ruleTerms.stateBetween(shot.stations[leg - 1], shot.stations[leg], room, weight);
            }
            if (obstacleTerms.isNeeded()) {
                obstacleTerms.state(
                        room * units.length,
                        Math.min(2, objective.room()) * (objective.thorough() ? BULGE_SAFETY : 1),
                        OBSTACLE_WEIGHT * Math.sqrt(share / legs) / units.length);
            }
            waypointTerms.state(interval, objective, GOAL_WEIGHT);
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
        double weight = 1 / (Math.sqrt(share) * units.agility);
        for (int i = 0; i < units.states; i++) {
            double defect = units.space.difference(i, shot.landing[i], shot.states[shot.steps()][i]);
            largestDefect = Math.max(largestDefect, Math.abs(defect) / units.size(i));
            if (residuals.defect(defect, weight / units.size(i))) {
                System.arraycopy(shot.landingSlopes[i], 0, residuals.slope, 0, residuals.slope.length);
                residuals.slope[i] = -1;
                residuals.commit(1);
            }
        }
    }

    private void stateControls(Knots mesh, int interval, double share, double room, double costWeight) {
        double root = Math.sqrt(share);
        double smoothing = Math.sqrt(costWeight * SMOOTHING) / root;
        for (int i = units.states; i < width; i++) {
            double earlier = mesh.values[interval * width + i];
            double later = mesh.values[(interval + 1) * width + i];
            double size = units.size(i);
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
        if (residuals.limit(value - units.high[coordinate], room, weight, Double.MAX_VALUE)) {
            residuals.commit(unknown, 1);
        }
        if (residuals.limit(units.low[coordinate] - value, room, weight, Double.MAX_VALUE)) {
            residuals.commit(unknown, -1);
        }
    }

    private void stateLimits(int leg, int legs, double room, double weight) {
        int j = shot.stations[leg];
        for (int i : bounded) {
            double value = units.space.difference(i, shot.states[j][i], 0);
            double size = units.size(i);
            boolean upper = units.high[i] - value < value - units.low[i];
            double excess = upper ? value - units.high[i] : units.low[i] - value;
            if (excess < -ACTIVE_MARGIN * size) {
                continue;
            }
            double bulge = legs > 1 ? bulge(i, Math.min(leg, legs - 1)) * (upper ? 1 : -1) : 0;
            double wanted = room * size + (bulge > 0 ? Math.min(1, room / ROOM) * bulge : 0);
            if (residuals.limit(excess, wanted, weight / size, ACTIVE_MARGIN * size)) {
                shot.addSlope(j, i, 1, residuals.slope);
                residuals.commit(upper ? 1 : -1);
            }
        }
        ruleTerms.stateAt(equations.rules, units.rules, j, room, weight);
        if (!checkers.isEmpty()) {
            double[] state = shot.states[j].clone();
            equations.model.space().normalise(state);
            refusals += checkers.stream().allMatch(checker -> checker.isValid(state)) ? 0 : 1;
        }
    }

    /** Returns by how much a coordinate rises above its chords in the legs on both sides of a station. */
    private double bulge(int i, int station) {
        double middle = shot.states[shot.stations[station]][i];
        return shot.bulge(
                station,
                units.space.difference(i, shot.states[shot.stations[station - 1]][i], middle),
                0,
                units.space.difference(i, shot.states[shot.stations[station + 1]][i], middle));
    }

    /** A cost is never negative, so its root serves as a residual, which gives it the curvature that it needs. */
    private void stateCost(double step, double weight) {
        Differentiable function = equations.cost;
        double sum = 0;
        for (int j = 0; j < shot.steps(); j++) {
            for (int i = 0; i < units.states; i++) {
                function.inputs[i] = units.space.difference(i, shot.states[j][i], 0);
                function.inputs[width + 1 + i] = units.space.difference(i, shot.states[j + 1][i], 0);
            }
            System.arraycopy(shot.controls[j], 0, function.inputs, units.states, units.controls);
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
        if (!goalTerms.isWaypoint()) {
            ruleTerms.stateAt(equations.goalRules, units.goalRules, shot.steps(), ROOM * objective.room(), GOAL_WEIGHT);
        }
        if (residuals.limit(StrictMath.log(mesh.duration() / objective.longest()), 0, GOAL_WEIGHT, 1)) {
            residuals.commit(2 * width, 1);
        }
        if (residuals.limit(StrictMath.log(objective.shortest() / mesh.duration()), 0, GOAL_WEIGHT, 1)) {
            residuals.commit(2 * width, -1);
        }
    }
}
