package io.github.kinopax.api.internal;

/**
 * Fused multiply-add, with the bits of {@link Math#fma(float, float, float)} on every processor. Use it in place of
 * that method, which computes with {@code BigDecimal} where the processor has no such instruction.
 */
public final class Fma {
    /** The bits of a double that are zero wherever it lies halfway between two floats, subnormal or not. */
    private static final long BELOW_HALF_A_FLOAT = (1L << 28) - 1;

    private static final int TRIALS = 5;
    private static final int CALLS_PER_TRIAL = 16;

    /** Far more than a trial takes on the instruction, even interpreted, and far less than on {@code BigDecimal}. */
    private static final long SLACK_NANOS = 4_000;

    /** Whether this JVM has the instruction. It decides only the speed, and never a result. */
    public static final boolean IN_HARDWARE = isQuick();

    private Fma() {}

    /** Returns a × b + c, rounded once. */
    public static float of(float a, float b, float c) {
        return IN_HARDWARE ? Math.fma(a, b, c) : emulated(a, b, c);
    }

    /**
     * Returns the same without the instruction. The product is exact in a double. Rounding the sum twice errs only if
     * the first rounding lands halfway between two floats, which rounding to odd never does (Boldo and Melquiond).
     */
    public static float emulated(float a, float b, float c) {
        double product = (double) a * b;
        double sum = product + c;
        return (float) ((Double.doubleToRawLongBits(sum) & BELOW_HALF_A_FLOAT) != 0 ? sum : toOdd(sum, product, c));
    }

    /** Moves an even sum of two terms to its neighbour on the side of the exact sum, unless it is exact itself. */
    private static double toOdd(double sum, double x, double y) {
        // One of these is the sum's error. The other is zero, or has the same sign.
        double outward = ((x - (sum - y)) + (y - (sum - x))) * sum;
        return Math.abs(outward) > 0
                ? Double.longBitsToDouble(Double.doubleToRawLongBits(sum) + (outward > 0 ? 1 : -1))
                : sum;
    }

    /** Times both ways. Asking for the flag UseFMA would work only on HotSpot, and slow every cold start. */
    private static boolean isQuick() {
        long emulation = Long.MAX_VALUE;
        for (int trial = 0; trial < TRIALS; trial++) {
            emulation = Math.min(emulation, nanosOfTrial(true));
        }
        for (int trial = 0; trial < TRIALS; trial++) {
            if (nanosOfTrial(false) <= 2 * emulation + SLACK_NANOS) {
                return true;
            }
        }
        return false;
    }

    /** The exact sum of these operands has hundreds of digits. */
    private static long nanosOfTrial(boolean emulate) {
        float tiny = 1e-37f;
        float sum = 1e37f;
        long began = System.nanoTime();
        for (int call = 0; call < CALLS_PER_TRIAL; call++) {
            sum = emulate ? emulated(tiny, tiny, sum) : Math.fma(tiny, tiny, sum);
        }
        return sum > 0 ? System.nanoTime() - began : 0;
    }
}
