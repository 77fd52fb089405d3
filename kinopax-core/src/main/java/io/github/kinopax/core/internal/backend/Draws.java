package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.internal.Fma;
import java.util.Arrays;

/** {@link RandomStreams} for a chunk of rollouts, in loops that are simple enough for the JIT to vectorise. */
public final class Draws {
    public final int[] streams = new int[RolloutChunk.CAPACITY];

    private final int[] bits = new int[RolloutChunk.CAPACITY];
    private int count;

    /** Finds and returns the streams of a run of indices. */
    public int[] begin(long key, int first, int length) {
        count = length;
        for (int i = 0; i < length; i++) {
            streams[i] = first + i;
        }
        for (int i = 0; i < length; i++) {
            streams[i] = RandomStreams.stream(key, streams[i]);
        }
        return streams;
    }

    /** Returns one draw of each stream. The next call overwrites them. */
    public int[] bits(int draw) {
        for (int i = 0; i < count; i++) {
            bits[i] = RandomStreams.bits(streams[i], draw);
        }
        return bits;
    }

    /** Draws the steps of each rollout. */
    public void steps(int least, int most, RolloutChunk rollouts) {
        bits(RandomStreams.STEPS);
        int[] steps = rollouts.steps;
        for (int i = 0; i < count; i++) {
            steps[i] = least + (((bits[i] >>> 16) * (most - least + 1)) >>> 16);
        }
    }

    /** Draws their controls as {@link RolloutProgram#randomControl} does, or else as {@link CostRules#control}. */
    public void controls(RolloutProgram program, boolean oftenOnBounds, RolloutChunk rollouts) {
        for (int k = 0; k < program.controlSize(); k++) {
            float low = program.controlLow()[k];
            float span = program.controlSpan()[k];
            int row = rollouts.controlRow(k);
            if (span == 0) {
                Arrays.fill(rollouts.ends, row, row + count, Fma.of(0, span, low));
            } else if (oftenOnBounds) {
                scale(spread(bits(RandomStreams.CONTROL + k)), 0, span, low, rollouts.ends, row);
            } else {
                scale(bits(RandomStreams.CONTROL + k), 8, span, low, rollouts.ends, row);
            }
        }
    }

    private int[] spread(int[] drawn) {
        for (int i = 0; i < count; i++) {
            int share = 3 * (drawn[i] >>> 9) - (1 << 22);
            int beyond = (share & ~(share >> 31)) - (1 << 24);
            drawn[i] = (beyond & (beyond >> 31)) + (1 << 24);
        }
        return drawn;
    }

    private void scale(int[] drawn, int shift, float span, float low, float[] block, int row) {
        for (int i = 0; i < count; i++) {
            block[row + i] = Fma.of((drawn[i] >>> shift) * 0x1p-24f, span, low);
        }
    }

    /** Returns 1 if a draw, as {@link RandomStreams#unit} has it, is below a probability, and otherwise 0. It does not branch. */
    public static int isBelow(int bits, float probability) {
        return Float.floatToRawIntBits((bits >>> 8) * 0x1p-24f - probability) >>> 31;
    }
}
