package io.github.kinopax.core.internal.refine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A step of several sub-steps, differentiated by the chain rule, so that their number is data and compiles nothing. */
final class DividedStep extends Differentiable {
    private final Differentiable subStep;

    /** The number of sub-steps. */
    int parts = 1;

    private double[][] slopes;
    private double[][] earlier;

    private DividedStep(Differentiable subStep, int[] starts, int[] columns) {
        super(subStep.inputs.length, starts, columns);
        this.subStep = subStep;

        slopes = new double[outputs()][inputs.length];
        earlier = new double[outputs()][inputs.length];
    }

    /** Repeats a function from a state, a control and a time to the next state. */
    static DividedStep of(Differentiable subStep) {
        int size = subStep.outputs();
        BitSet[] reads = new BitSet[size];
        Arrays.setAll(reads, i -> new BitSet());
        for (int round = 0; round < size; round++) {
            for (int i = 0; i < size; i++) {
                for (int entry = subStep.starts[i]; entry < subStep.starts[i + 1]; entry++) {
                    int column = subStep.columns[entry];
                    reads[i].set(column);
                    reads[i].or(reads[column < size ? column : i]);
                }
            }
        }
        int[] starts = new int[size + 1];
        starts[0] = size;
        for (int i = 0; i < size; i++) {
            starts[i + 1] = starts[i] + reads[i].cardinality();
        }
        int[] columns = IntStream.concat(
                        IntStream.range(0, size), Arrays.stream(reads).flatMapToInt(BitSet::stream))
                .toArray();
        return new DividedStep(subStep, starts, columns);
    }

    @Override
    void compute(boolean withJacobian) {
        int size = outputs();
        int time = inputs.length - 1;

        System.arraycopy(inputs, 0, subStep.inputs, 0, time);
        subStep.inputs[time] = inputs[time] / parts;
        for (int part = 0; part < parts; part++) {
            subStep.compute(withJacobian);
            System.arraycopy(subStep.results, 0, subStep.inputs, 0, size);
            if (withJacobian) {
                chain(part == 0);
            }
        }
        System.arraycopy(subStep.results, 0, results, 0, size);
        for (int i = 0; withJacobian && i < size; i++) {
            slopes[i][time] /= parts;
            for (int entry = starts[i]; entry < starts[i + 1]; entry++) {
                results[entry] = slopes[i][columns[entry]];
            }
        }
    }

    private void chain(boolean first) {
        double[][] before = slopes;
        slopes = earlier;
        earlier = before;
        for (int i = 0; i < slopes.length; i++) {
            Arrays.fill(slopes[i], 0);
            for (int entry = subStep.starts[i]; entry < subStep.starts[i + 1]; entry++) {
                int column = subStep.columns[entry];
                if (first || column >= slopes.length) {
                    slopes[i][column] += subStep.results[entry];
                } else {
                    for (int input = 0; input < inputs.length; input++) {
                        slopes[i][input] += subStep.results[entry] * before[column][input];
                    }
                }
            }
        }
    }
}
