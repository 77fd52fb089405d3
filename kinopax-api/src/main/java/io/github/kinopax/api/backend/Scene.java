package io.github.kinopax.api.backend;

/**
 * The data of one query, as a backend sees it.
 *
 * @param uniforms the numbers that a {@link Tape} reads: the workspace's bounds, the goal, the grid
 * @param origin what to add to each coordinate of a backend's state to get the user's
 * @param obstacles relative to the workspace's centre
 * @param regions how many regions the grid has
 * @param subRegions how many sub-regions each region has
 */
public record Scene(float[] uniforms, double[] origin, Obstacles obstacles, int regions, int subRegions) {}
