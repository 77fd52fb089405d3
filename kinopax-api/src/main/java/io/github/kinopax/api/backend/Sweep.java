package io.github.kinopax.api.backend;

/** How the values that describe a swept volume are laid out. The volume is all points within a radius of a box. */
public enum Sweep {
    /** An axis-aligned box: its lower corner (3 values), its upper corner (3), and the radius. */
    ALIGNED(7),
    /**
     * The values of {@link #ALIGNED}, then a turned box that holds the same motion: its centre (3 values), its three
     * unit axes one after another (9), and its half sides (3).
     */
    ORIENTED(22);

    private final int size;

    Sweep(int size) {
        this.size = size;
    }

    /** Returns the number of values. */
    public int size() {
        return size;
    }
}
