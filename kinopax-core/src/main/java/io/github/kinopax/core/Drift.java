package io.github.kinopax.core;

/**
 * How far a robot strays from a plan when its actions are replayed, without feedback, in finer steps: as many as a
 * Runge-Kutta model's equations need, and otherwise twenty to each. Each
 * figure is the greatest over the plan's states, and infinite if the replay diverges.
 *
 * @param position the distance between positions, in the workspace's unit; 0 for a model that has none
 * @param distance the model's own distance between states
 */
public record Drift(double position, double distance) {}
