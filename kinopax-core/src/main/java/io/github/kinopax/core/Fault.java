package io.github.kinopax.core;

/**
 * Why a plan is not valid.
 *
 * @param step the action during which, or at whose end, the fault occurs; 0 for the first state
 * @param message what is wrong, such as {@code step 12 touches obstacle 3 (forest.csv:3)}
 */
public record Fault(int step, String message) {}
