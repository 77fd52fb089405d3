package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.backend.Tape.Op;
import io.github.kinopax.api.internal.Fma;

/** The workspace cut into slabs along each axis, which a backend finds for many sweeps at once. */
public final class Slabs {
    /** The sides of a box: the lower on each axis, then the upper. */
    public static final int SIDES = 6;

    public static final int SLABS = 256;

    private static final float MIDDLE = (SLABS - 1) / 2f;

    /** Added to a small number, it leaves the nearest whole number in the float's lowest bits. */
    private static final float ROUNDER = 0x1.8p23f;

    private Slabs() {}

    public static int slab(float value, float scale) {
        float at = Fma.of(value, scale, MIDDLE);
        return slabOf((at <= 0 ? 0 : at <= SLABS - 1 ? at : SLABS - 1) + ROUNDER);
    }

    /** Returns the slab that an output of the {@link #tape} stands for. */
    public static int slabOf(float rounded) {
        return Float.floatToRawIntBits(rounded) & (SLABS - 1);
    }

    /**
     * Returns a tape that finds the slabs of sweeps, {@link #SIDES} outputs to each. Its uniforms are
     * {@link LaneIndex#scales()}.
     *
     * @param firstInputs the input at which each sweep's values begin
     */
    public static Tape tape(int[] firstInputs) {
        TapeBuilder tape = new TapeBuilder();
        int[] outputs = new int[SIDES * firstInputs.length];
        for (int i = 0; i < outputs.length; i++) {
            int first = firstInputs[i / SIDES];
            int side = i % SIDES;
            int value = tape.op(
                    side < 3 ? Op.SUBTRACT : Op.ADD,
                    tape.leaf(Op.INPUT, first + side),
                    tape.leaf(Op.INPUT, first + SIDES));
            int at = tape.op(Op.FMA, value, tape.leaf(Op.UNIFORM, side % 3), tape.constant(MIDDLE));
            int clamped = tape.min(tape.max(at, tape.constant(0)), tape.constant(SLABS - 1));
            outputs[i] = tape.op(Op.ADD, clamped, tape.constant(ROUNDER));
        }
        return tape.build(outputs);
    }
}
