package io.github.kinopax.core.internal.verify;

/**
 * Why a plan is not valid.
 *
 * @param step the action during which, or at whose end, it occurs; 0 for the first state
 * @param message what is wrong
 */
public record Violation(int step, String message) {}
