package io.github.kinopax.device.internal;

/** The entry points of the kernel source. Given nothing but zeros, each has no work to do. */
public enum Kernel {
    ROLL_OUT("rollOut", 3, 1),
    PLANT("plant", 10, 5),
    PROPAGATE("propagate", 12, 6),
    UPDATE_ESTIMATES("updateEstimates", 5, 1),
    CHOOSE_NODES("chooseNodes", 9, 6),
    UPDATE_NODE_SETS("updateNodeSets", 12, 3),
    COPY_NODES("copyNodes", 3, 3);

    private final String function;
    private final int arrays;
    private final int numbers;

    Kernel(String function, int arrays, int numbers) {
        this.function = function;
        this.arrays = arrays;
        this.numbers = numbers;
    }

    /** Returns its name in the source. */
    public String function() {
        return function;
    }

    int arrays() {
        return arrays;
    }

    int numbers() {
        return numbers;
    }
}
