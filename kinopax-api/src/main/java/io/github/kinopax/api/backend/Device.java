package io.github.kinopax.api.backend;

/**
 * Something that a backend can run on.
 *
 * @param index its number within its backend, from 0
 * @param name what its maker calls it
 * @param gpu whether it is a GPU, and so the automatic choice
 * @param exact whether its arithmetic is correctly rounded, so that it grows the same tree as every other such device
 */
public record Device(int index, String name, boolean gpu, boolean exact) {}
