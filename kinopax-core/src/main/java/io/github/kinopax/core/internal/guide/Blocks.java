package io.github.kinopax.core.internal.guide;

/**
 * Boxes that the robot's position cannot enter, laid out as {@link InflatedObstacles} says.
 *
 * @param hasSmall whether the workspace holds an obstacle that is not large, left out or not
 */
record Blocks(float[] data, int count, boolean hasSmall) {}
