package io.github.kinopax.cpu;

import static io.github.kinopax.cpu.Pages.SIZE;

/** A page of a tree's nodes. */
final class Nodes {
    final float[] states;
    final int[] parents = new int[SIZE];
    final int[] streams = new int[SIZE];
    final int[] regions = new int[SIZE];

    /** Those of the page's nodes that pass 3 has put in V_E. */
    final int[] awake = new int[SIZE];

    Nodes(int stateSize) {
        states = new float[SIZE * stateSize];
    }
}
