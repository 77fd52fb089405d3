package io.github.kinopax.core.internal.search;

/**
 * One edge of a tree: a control held for some steps.
 *
 * @param control what is held
 * @param steps for how long
 * @param end the state that it leads to, as a backend holds it
 */
public record Segment(float[] control, int steps, float[] end) {}
