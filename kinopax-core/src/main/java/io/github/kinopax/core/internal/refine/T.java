package io.github.kinopax.core.internal.refine;

final class T {
    static long passes, iterations;
    static double work;
    static final int LOG = Integer.getInteger("log", 0);
    static double get(String name, double otherwise) {
        return Double.parseDouble(System.getProperty(name, "" + otherwise));
    }
}
