package io.github.kinopax.cli.internal.report;

import java.util.List;

/**
 * One pair of axes and its curves.
 *
 * @param title above it
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param stepped whether a value holds until the next, as over time; otherwise points are marked and joined
 * @param curves one for each entry of the chart's legend
 */
record Panel(String title, Scale x, Scale y, boolean stepped, List<List<Point>> curves) {
    record Point(double x, double y) {}
}
