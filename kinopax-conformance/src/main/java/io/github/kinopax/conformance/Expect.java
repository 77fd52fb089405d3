package io.github.kinopax.conformance;

import java.util.Arrays;

/** Assertions, so that the suite needs no test framework. */
final class Expect {
    private Expect() {}

    static void that(boolean condition, String expectation) {
        if (!condition) {
            throw new AssertionError("expected " + expectation);
        }
    }

    static void same(String what, Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError(what + " is " + actual + ", not " + expected);
        }
    }

    /** Compares one run of two arrays by its bits. All NaNs are the same, as processors differ in which they make. */
    static void sameRun(String what, float[] expected, float[] actual, int run, int length) {
        int from = run * length;
        int at = Arrays.mismatch(expected, from, from + length, actual, from, from + length);
        if (at >= 0) {
            same("value " + at + " of " + what, expected[from + at], actual[from + at]);
        }
    }
}
