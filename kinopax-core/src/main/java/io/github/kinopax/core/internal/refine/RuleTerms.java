package io.github.kinopax.core.internal.refine;

import java.util.Arrays;

/** The terms that keep a model's rules: at states, and at the worst point of the line between two. */
final class RuleTerms {
    /** That point is found to this share of the line. */
    private static final double RESOLUTION = 0x1p-10;

    /** A ridge is flat if the slopes of its two sides cancel to this share. */
    private static final double FLAT = 0.01;

    private final Equations equations;
    private final Units units;
    private final ShootingInterval shot;
    private final Residuals residuals;
    private final double[] from;
    private final double[] way;
    private final double[] ends;
    private final double[] peaks;
    private final double[] before;
    private final double[] after;
    private double worst;
    private double worstAt;

    RuleTerms(Equations equations, Units units, ShootingInterval shot, Residuals residuals) {
        this.equations = equations;
        this.units = units;
        this.shot = shot;
        this.residuals = residuals;
        from = new double[units.states];
        way = new double[units.states];
        before = new double[units.states];
        after = new double[units.states];
        ends = new double[2 * units.states];
        peaks = new double[units.rules.length];
    }

    /** States some rules at state j of the shot. */
    void stateAt(Differentiable rules, double[] sizes, int j, double room, double weight) {
        if (sizes.length > 0) {
            state(rules, sizes, j, j, room, weight);
        }
    }

    private void state(Differentiable rules, double[] sizes, int state, int j, double room, double weight) {
        for (int i = 0; i < units.states; i++) {
            rules.inputs[i] = units.space.difference(i, shot.states[state][i], 0);
        }
        rules.compute(residuals.isLinearising());
        for (int i = 0; i < sizes.length; i++) {
            if (residuals.limit(rules.results[i], room * sizes[i], weight / sizes[i], sizes[i])) {
                shot.chain(rules, i, state, j, residuals.slope);
                residuals.commit(1);
            }
        }
    }

    /** States the rules that use the control, at both ends of step j. */
    void stateControl(int j, double room, double weight) {
        Differentiable rules = equations.controlRules;
        for (int end = j; end <= j + 1 && units.controlRules.length > 0; end++) {
            System.arraycopy(shot.controls[j], 0, rules.inputs, units.states, units.controls);
            state(rules, units.controlRules, end, j, room, weight);
        }
    }

    /** States each rule that is worse between two states than at either. Returns how many are broken on a flat ridge, such as
     * a thin forbidden band, from which no slope leads back.
     */
    int stateBetween(int first, int last, double room, double weight) {
        int ridges = 0;
        for (int i = 0; peaks.length > 0 && i < units.states; i++) {
            from[i] = units.space.difference(i, shot.states[first][i], 0);
            way[i] = units.space.difference(i, shot.states[last][i], shot.states[first][i]);
        }
        for (int rule = 0; rule < peaks.length; rule++) {
            double size = units.rules[rule];
            worst = -room * size;
            if (peak(rule, 0, 1) <= worst) {
                continue;
            }
            worst = Math.max(worst, Math.max(excess(rule, 0, false), excess(rule, 1, false)));
            worstAt = -1;
            climb(rule, 0, 1, room * size / 64);
            if (worstAt >= 0) {
                ridges += findSlope(rule) || worst <= 0 ? 0 : 1;
                if (residuals.limit(worst, room * size, weight / size, size)) {
                    for (int i = 0; i < units.states; i++) {
                        shot.addSlope(first, i, (1 - worstAt) * before[i], residuals.slope);
                        shot.addSlope(last, i, worstAt * before[i], residuals.slope);
                    }
                    residuals.commit(1);
                }
            }
        }
        return ridges;
    }

    /** Branch and bound over a stretch of the line. */
    private void climb(int rule, double low, double high, double precision) {
        if (high - low > RESOLUTION && peak(rule, low, high) > worst + (worstAt < 0 ? precision : 0)) {
            double middle = (low + high) / 2;
            double value = excess(rule, middle, false);
            if (value > worst) {
                worst = value;
                worstAt = middle;
            }
            climb(rule, low, middle, precision);
            climb(rule, middle, high, precision);
        }
    }

    /**
     * Leaves the slope of the worst value in {@link #before}, and returns whether it has one. At a kink that is the blend of
     * the two sides that does not move along the line (Danskin, <i>The Theory of Max-Min</i>, 1967).
     */
    private boolean findSlope(int rule) {
        double rise = gradient(rule, worstAt - 2 * RESOLUTION, before);
        double fall = gradient(rule, worstAt + 2 * RESOLUTION, after);
        double share = rise > 0 && fall < 0 ? fall / (fall - rise) : 0.5;
        double sides = 0;
        double blend = 0;
        for (int i = 0; i < before.length; i++) {
            sides += (Math.abs(before[i]) + Math.abs(after[i])) * units.size(i);
            before[i] = share * before[i] + (1 - share) * after[i];
            blend += Math.abs(before[i]) * units.size(i);
        }
        return blend > FLAT * sides;
    }

    /** Writes a rule's gradient at a share of the line, and returns its slope along the line. */
    private double gradient(int rule, double share, double[] gradient) {
        Differentiable rules = equations.rules;
        excess(rule, share, true);
        Arrays.fill(gradient, 0);
        double along = 0;
        for (int entry = rules.starts[rule]; entry < rules.starts[rule + 1]; entry++) {
            gradient[rules.columns[entry]] = rules.results[entry];
            along += rules.results[entry] * way[rules.columns[entry]];
        }
        return along;
    }

    private double excess(int rule, double share, boolean withJacobian) {
        place(share, equations.rules.inputs, 0);
        equations.rules.compute(withJacobian);
        return equations.rules.results[rule];
    }

    private double peak(int rule, double low, double high) {
        place(low, ends, 0);
        place(high, ends, from.length);
        equations.rulePeaks.evaluate(ends, peaks);
        return peaks[rule];
    }

    private void place(double share, double[] state, int at) {
        for (int i = 0; i < from.length; i++) {
            state[at + i] = from[i] + share * way[i];
        }
    }
}
