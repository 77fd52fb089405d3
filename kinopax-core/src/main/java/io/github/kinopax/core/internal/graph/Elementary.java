package io.github.kinopax.core.internal.graph;

import static io.github.kinopax.api.backend.Tape.Op.ABS;
import static io.github.kinopax.api.backend.Tape.Op.ADD;
import static io.github.kinopax.api.backend.Tape.Op.DIVIDE;
import static io.github.kinopax.api.backend.Tape.Op.FMA;
import static io.github.kinopax.api.backend.Tape.Op.FROM_EXPONENT;
import static io.github.kinopax.api.backend.Tape.Op.IF_AT_MOST;
import static io.github.kinopax.api.backend.Tape.Op.MULTIPLY;
import static io.github.kinopax.api.backend.Tape.Op.NEGATE;
import static io.github.kinopax.api.backend.Tape.Op.SUBTRACT;
import static io.github.kinopax.api.backend.Tape.Op.TO_EXPONENT;

import io.github.kinopax.core.internal.backend.TapeBuilder;

/**
 * Elementary functions as polynomials in a tape's own operations, since no two platforms' libraries agree to the bit.
 * Each is good to about 10⁻⁶. The coefficients are least-squares fits at Chebyshev points, the constant term first.
 */
final class Elementary {
    /** Adding it leaves no bits for a fraction, so adding and subtracting it rounds. */
    private static final double ROUNDER = 0x1.8p23;

    /** sin(r) / r in r², for |r| ≤ π. */
    private static final double[] SIN = {
        1, -0.1666660939, 0.00833266585, -0.0001981396002, 2.704621053e-06, -2.053050224e-08
    };

    /** cos(r) in r², for |r| ≤ π. */
    private static final double[] COS = {
        1, -0.4999999221, 0.04166651438, -0.0013887891, 2.477135949e-05, -2.70909943e-07, 1.728238878e-09
    };

    /** atan(t) / t in t², for |t| ≤ 1. */
    private static final double[] ATAN = {
        1, -0.3333143034, 0.1995930089, -0.1395812146, 0.09745831496, -0.05711179908, 0.02258576166, -0.004231645658
    };

    /** exp(r), for |r| ≤ ln(2) / 2. */
    private static final double[] EXP = {
        1, 1.000000038, 0.5000000081, 0.166664154, 0.04166626301, 0.008375135274, 0.001394645535
    };

    /** log((1 + s) / (1 − s)) / s in s², for |s| ≤ 3 − 2√2. */
    private static final double[] LOG = {2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9};

    private static final double LN2 = StrictMath.log(2);

    private final TapeBuilder tape;

    Elementary(TapeBuilder tape) {
        this.tape = tape;
    }

    int round(int x) {
        return tape.op(SUBTRACT, tape.op(ADD, x, tape.constant(ROUNDER)), tape.constant(ROUNDER));
    }

    int sin(int x) {
        int r = remainder(x, multiples(x, 2 * Math.PI), 2 * Math.PI);
        return tape.op(MULTIPLY, r, polynomial(SIN, tape.op(MULTIPLY, r, r)));
    }

    int cos(int x) {
        int r = remainder(x, multiples(x, 2 * Math.PI), 2 * Math.PI);
        return polynomial(COS, tape.op(MULTIPLY, r, r));
    }

    int atan2(int y, int x) {
        int zero = tape.constant(0);
        int run = tape.op(ABS, x);
        int rise = tape.op(ABS, y);
        int longer = tape.max(run, rise);
        int t = tape.op(IF_AT_MOST, longer, zero, zero, tape.op(DIVIDE, tape.min(run, rise), longer));
        int octant = tape.op(MULTIPLY, t, polynomial(ATAN, tape.op(MULTIPLY, t, t)));
        int quadrant = tape.op(IF_AT_MOST, rise, run, octant, tape.op(SUBTRACT, tape.constant(Math.PI / 2), octant));
        int half = tape.op(IF_AT_MOST, zero, x, quadrant, tape.op(SUBTRACT, tape.constant(Math.PI), quadrant));
        return tape.op(IF_AT_MOST, zero, y, half, tape.op(NEGATE, half));
    }

    int exp(int x) {
        int k = multiples(x, LN2);
        int value = tape.op(MULTIPLY, polynomial(EXP, remainder(x, k, LN2)), powerOfTwo(k));
        int capped = tape.op(IF_AT_MOST, tape.constant(88), x, tape.constant(Double.POSITIVE_INFINITY), value);
        return tape.op(IF_AT_MOST, x, tape.constant(-87), tape.constant(0), capped);
    }

    int log(int x) {
        int one = tape.constant(1);
        int zero = tape.constant(0);
        int biased = tape.op(FROM_EXPONENT, tape.op(MULTIPLY, x, tape.constant(Math.sqrt(2))));
        int k = tape.min(tape.op(SUBTRACT, biased, tape.constant(0x1p23 + 127)), tape.constant(126));
        int m = tape.op(MULTIPLY, x, powerOfTwo(tape.op(NEGATE, k)));
        int s = tape.op(DIVIDE, tape.op(SUBTRACT, m, one), tape.op(ADD, m, one));
        int value = tape.op(FMA, s, polynomial(LOG, tape.op(MULTIPLY, s, s)), tape.op(MULTIPLY, k, tape.constant(LN2)));
        int undefined =
                tape.op(IF_AT_MOST, zero, x, tape.constant(Double.NEGATIVE_INFINITY), tape.constant(Double.NaN));
        return tape.op(IF_AT_MOST, x, zero, undefined, value);
    }

    private int powerOfTwo(int exponent) {
        return tape.op(TO_EXPONENT, tape.op(ADD, exponent, tape.constant(ROUNDER + 127)));
    }

    private int multiples(int x, double period) {
        int rounder = tape.constant(ROUNDER);
        return tape.op(SUBTRACT, tape.op(FMA, x, tape.constant(1 / period), rounder), rounder);
    }

    /** Subtracts the period in two parts, because one float does not hold it precisely enough. */
    private int remainder(int x, int multiples, double period) {
        float head = (float) period;
        int rough = tape.op(FMA, multiples, tape.constant(-head), x);
        return tape.op(FMA, multiples, tape.constant(head - period), rough);
    }

    private int polynomial(double[] coefficients, int x) {
        int sum = tape.constant(coefficients[coefficients.length - 1]);
        for (int i = coefficients.length - 2; i >= 0; i--) {
            sum = tape.op(FMA, sum, x, tape.constant(coefficients[i]));
        }
        return sum;
    }
}
