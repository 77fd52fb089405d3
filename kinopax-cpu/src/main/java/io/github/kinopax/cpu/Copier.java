package io.github.kinopax.cpu;

/** Copies a fixed number of floats, each side with a fixed stride. */
interface Copier {
    void copy(float[] from, int first, float[] to, int at);
}
