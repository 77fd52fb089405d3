package io.github.kinopax.core.internal.collision;

import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.backend.Tape.Op;
import io.github.kinopax.core.internal.graph.TapeBuilder;
import io.github.kinopax.core.internal.program.Frame;
import java.util.function.IntPredicate;

/**
 * The index of a few hundred obstacles. Each axis is cut into slabs, and each slab has a bit set of the obstacles that
 * end from it on and one of those that begin by it. Six look-ups and no branch find those that a box may overlap.
 */
public final class SlabMasks {
    static final int MAX_OBSTACLES = 512;

    /** The sides of a box: the lower on each axis, then the upper. */
    public static final int SIDES = 6;

    private static final int SLABS = 256;
    private static final float MIDDLE = (SLABS - 1) / 2f;

    /** Added to a small number, it leaves the nearest whole number in the float's lowest bits. */
    private static final float ROUNDER = 0x1.8p23f;

    private final float[] data;
    private final float[] scale = new float[3];

    /** For each 64 obstacles, the sets of each side and slab. */
    private final long[][] words;

    SlabMasks(float[] data, int count, Bounds bounds, Frame frame) {
        this.data = data;
        words = new long[(count + 63) / 64][SIDES * SLABS];
        for (int axis = 0; axis < 3; axis++) {
            double half = frame.halfSize()[axis];
            scale[axis] = half == 0 ? 0 : (float) (SLABS / (2 * half));
            int endingFrom = axis * SLABS;
            int begunBy = (3 + axis) * SLABS;
            for (int obstacle = 0; obstacle < count; obstacle++) {
                words[obstacle / 64][endingFrom + slab(axis, bounds.high(obstacle, axis))] |= 1L << obstacle;
                words[obstacle / 64][begunBy + slab(axis, bounds.low(obstacle, axis))] |= 1L << obstacle;
            }
            for (long[] sets : words) {
                long ending = 0;
                long begun = 0;
                for (int slab = 0; slab < SLABS; slab++) {
                    ending |= sets[endingFrom + SLABS - 1 - slab];
                    sets[endingFrom + SLABS - 1 - slab] = ending;
                    begun |= sets[begunBy + slab];
                    sets[begunBy + slab] = begun;
                }
            }
        }
    }

    private int slab(int axis, float value) {
        float at = Math.fma(value, scale[axis], MIDDLE);
        return slabOf((at <= 0 ? 0 : at <= SLABS - 1 ? at : SLABS - 1) + ROUNDER);
    }

    private static int slabOf(float rounded) {
        return Float.floatToRawIntBits(rounded) & (SLABS - 1);
    }

    /**
     * Returns a tape that finds the slabs of sweeps for {@link #collide}, {@link #SIDES} outputs to each. Its uniforms
     * are {@link #scales()}.
     *
     * @param firstInputs the input at which each sweep's values begin
     */
    public static Tape slabTape(int[] firstInputs) {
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

    /** Returns the slabs to a unit of length on each axis. */
    public float[] scales() {
        return scale;
    }

    /**
     * Tests a sweep in many lanes at once. Each of its values, and each of its slabs, is a row of a block.
     *
     * @param status the row that is set to zero in each lane that touches an obstacle; zero lanes are passed over
     * @param near scratch memory, one for each lane
     * @param suspects scratch memory, one for each lane
     */
    public void collide(
            Sweep sweep,
            float[] block,
            int values,
            int slabs,
            int status,
            int stride,
            int lanes,
            long[] near,
            int[] suspects) {
        for (int word = 0; word < words.length; word++) {
            for (int i = screen(words[word], block, slabs, stride, lanes, near, suspects) - 1; i >= 0; i--) {
                int lane = suspects[i];
                if (block[status + lane] != 0 && touches(word, near[lane], sweep, block, values + lane, stride)) {
                    block[status + lane] = 0;
                }
            }
        }
    }

    private static int screen(
            long[] sets, float[] block, int slabs, int stride, int lanes, long[] near, int[] suspects) {
        int count = 0;
        for (int lane = 0; lane < lanes; lane++) {
            long set = sets[slabOf(block[slabs + lane])]
                    & sets[SLABS + slabOf(block[slabs + stride + lane])]
                    & sets[2 * SLABS + slabOf(block[slabs + 2 * stride + lane])]
                    & sets[3 * SLABS + slabOf(block[slabs + 3 * stride + lane])]
                    & sets[4 * SLABS + slabOf(block[slabs + 4 * stride + lane])]
                    & sets[5 * SLABS + slabOf(block[slabs + 5 * stride + lane])];
            near[lane] = set;
            suspects[count] = lane;
            count += (int) ((set | -set) >>> 63);
        }
        return count;
    }

    boolean touches(Sweep sweep, float[] values, int at, int stride) {
        float radius = values[at + SIDES * stride];
        for (int word = 0; word < words.length; word++) {
            long near = -1;
            for (int axis = 0; axis < 3; axis++) {
                near &= within(
                        word, axis, values[at + axis * stride] - radius, values[at + (3 + axis) * stride] + radius);
            }
            if (touches(word, near, sweep, values, at, stride)) {
                return true;
            }
        }
        return false;
    }

    private boolean touches(int word, long set, Sweep sweep, float[] values, int at, int stride) {
        for (long left = set; left != 0; left &= left - 1) {
            if (Contact.touches(data, 64 * word + Long.numberOfTrailingZeros(left), sweep, values, at, stride)) {
                return true;
            }
        }
        return false;
    }

    private long within(int word, int axis, float from, float to) {
        return words[word][axis * SLABS + slab(axis, from)] & words[word][(3 + axis) * SLABS + slab(axis, to)];
    }

    boolean anyNear(float[] from, float[] to, IntPredicate test) {
        for (int word = 0; word < words.length; word++) {
            long near =
                    within(word, 0, from[0], to[0]) & within(word, 1, from[1], to[1]) & within(word, 2, from[2], to[2]);
            for (; near != 0; near &= near - 1) {
                if (test.test(64 * word + Long.numberOfTrailingZeros(near))) {
                    return true;
                }
            }
        }
        return false;
    }
}
