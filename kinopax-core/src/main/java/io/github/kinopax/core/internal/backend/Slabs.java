package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.backend.Tape.Op;
import io.github.kinopax.api.internal.Fma;

/** The workspace cut into slabs along each axis, which a backend finds for many sweeps at once. */
public final class Slabs {
    /** The sides of a box: the lower on each axis, then the upper. */
    public static final int SIDES = 6;

    /** The outputs of the {@link #tape} for a sweep: the slab of each side, and then its cube. */
    public static final int ROWS = SIDES + 1;

    public static final int SLABS = 256;

    /** The slabs along a side of a voxel, and the voxels along an axis. */
    public static final int VOXEL = 4;

    public static final int VOXELS = SLABS / VOXEL;

    /** The size of a cube that stands for all larger ones too. */
    public static final int LARGEST = 31;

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

    /** Returns the voxel at whose lowest slabs a cube around a sweep begins, with x the fastest. */
    public static int voxelOf(float cube) {
        return Float.floatToRawIntBits(cube) & (VOXELS * VOXELS * VOXELS - 1);
    }

    /** Returns how many slabs that cube reaches beyond its first. */
    public static int sizeOf(float cube) {
        return Float.floatToRawIntBits(cube) >> 18 & LARGEST;
    }

    /**
     * Returns a tape that finds the slabs of sweeps, {@link #ROWS} outputs to each. Its uniforms are
     * {@link LaneIndex#scales()}.
     *
     * @param firstInputs the input at which each sweep's values begin
     */
    public static Tape tape(int[] firstInputs) {
        TapeBuilder tape = new TapeBuilder();
        int[] outputs = new int[ROWS * firstInputs.length];
        for (int sweep = 0; sweep < firstInputs.length; sweep++) {
            int first = firstInputs[sweep];
            for (int side = 0; side < SIDES; side++) {
                int value = tape.op(
                        side < 3 ? Op.SUBTRACT : Op.ADD,
                        tape.leaf(Op.INPUT, first + side),
                        tape.leaf(Op.INPUT, first + SIDES));
                int at = tape.op(Op.FMA, value, tape.leaf(Op.UNIFORM, side % 3), tape.constant(MIDDLE));
                int clamped = tape.min(tape.max(at, tape.constant(0)), tape.constant(SLABS - 1));
                outputs[ROWS * sweep + side] = tape.op(Op.ADD, clamped, tape.constant(ROUNDER));
            }
            outputs[ROWS * sweep + SIDES] = cube(tape, outputs, ROWS * sweep);
        }
        return tape.build(outputs);
    }

    /** Every number here is whole, or a few eighths, and so exact. */
    private static int cube(TapeBuilder tape, int[] sides, int at) {
        int rounder = tape.constant(ROUNDER);
        int packed = tape.constant(0x1p23);
        int size = rounder;
        for (int axis = 0, weight = 1; axis < 3; axis++, weight *= VOXELS) {
            int low = tape.op(Op.SUBTRACT, sides[at + axis], rounder);
            int floor = tape.op(Op.FMA, low, tape.constant(1.0 / VOXEL), tape.constant(0.5 / VOXEL - 0.5));
            int voxel = tape.op(Op.SUBTRACT, tape.op(Op.ADD, floor, rounder), rounder);
            size = tape.max(size, tape.op(Op.FMA, voxel, tape.constant(-VOXEL), sides[at + 3 + axis]));
            packed = tape.op(Op.FMA, voxel, tape.constant(weight), packed);
        }
        size = tape.min(tape.op(Op.SUBTRACT, size, rounder), tape.constant(LARGEST));
        return tape.op(Op.FMA, size, tape.constant(VOXELS * VOXELS * VOXELS), packed);
    }
}
