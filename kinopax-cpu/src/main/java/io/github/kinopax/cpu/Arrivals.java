package io.github.kinopax.cpu;

import static io.github.kinopax.cpu.Pages.SIZE;

/** A page of the valid rollouts that join V_U by chance, or that may yet win a sub-region. */
final class Arrivals {
    static final int JOINS = 1;
    static final int IN_GOAL = 2;

    final float[] states;
    final int[] rollouts = new int[SIZE];
    final int[] parents = new int[SIZE];
    final int[] regions = new int[SIZE];

    /** Sub-regions, numbered through all regions. */
    final int[] cells = new int[SIZE];

    final byte[] flags = new byte[SIZE];

    Arrivals(int stateSize) {
        states = new float[SIZE * stateSize];
    }
}
