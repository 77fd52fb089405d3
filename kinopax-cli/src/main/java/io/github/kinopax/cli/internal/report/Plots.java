package io.github.kinopax.cli.internal.report;

import io.github.kinopax.cli.internal.report.Panel.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A benchmark's plots, as SVG. */
public final class Plots {
    private static final String TIME = "planning time (ms)";
    private static final String SOLVED = "runs solved (%)";
    private static final int COST_SAMPLES = 280;
    /** A sweep over more than this ratio is drawn on a logarithmic axis. */
    private static final double WIDE_SWEEP = 20;

    private Plots() {}

    /** Draws the share of runs that have a plan, against time. */
    public static String solved(List<Series> results) {
        Scale time = timeScale(results);
        List<List<Point>> curves =
                results.stream().map(series -> solvedBy(series, time)).toList();
        return SvgChart.of(
                labels(results), List.of(new Panel("Share solved against time", time, percent(), true, curves)));
    }

    private static List<Point> solvedBy(Series series, Scale time) {
        List<Point> curve = new ArrayList<>(List.of(new Point(time.low(), 0)));
        double[] moments = series.trials().stream()
                .filter(Trial::solved)
                .mapToDouble(Trial::firstPlanMs)
                .sorted()
                .toArray();
        for (int i = 0; i < moments.length; i++) {
            curve.add(new Point(moments[i], 100.0 * (i + 1) / series.trials().size()));
        }
        curve.add(new Point(time.high(), percentSolved(series)));
        return curve;
    }

    /** Draws the median cost of the best plan so far, from the moment when more than half of the runs have one. */
    public static String cost(List<Series> results) {
        Scale time = timeScale(results);
        List<List<Point>> curves =
                results.stream().map(series -> medianCost(series, time)).toList();
        Scale cost = Scale.linear("median cost of the best plan", heights(curves));
        return SvgChart.of(labels(results), List.of(new Panel("Cost against time", time, cost, true, curves)));
    }

    private static List<Point> medianCost(Series series, Scale time) {
        List<Point> curve = new ArrayList<>();
        double lastRunEnds = series.planningMs().percentile(100);
        for (int i = 0; i <= COST_SAMPLES; i++) {
            double moment = time.low() * Math.pow(time.high() / time.low(), (double) i / COST_SAMPLES);
            curve.add(new Point(
                    moment, series.sample(trial -> trial.costAt(moment)).median()));
            if (moment >= lastRunEnds) {
                break;
            }
        }
        return curve;
    }

    /** Draws the share solved and the median time against the swept setting, which every series must have. */
    public static String sweep(List<Series> results) {
        List<String> problems = results.stream().map(Series::problem).distinct().toList();
        List<String> values = results.stream().map(Plots::sweptValue).distinct().toList();
        String name = results.get(0).swept().orElseThrow().name();
        boolean numeric = values.stream().allMatch(value -> value.matches("\\d*\\.?\\d+([eE][-+]?\\d{1,2})?"));
        ToDoubleFunction<Series> x =
                series -> numeric ? Double.parseDouble(sweptValue(series)) : values.indexOf(sweptValue(series));
        Scale across = numeric ? numericScale(name, results.stream().mapToDouble(x)) : Scale.categories(name, values);

        List<List<Point>> solved = perProblem(results, problems, x, Plots::percentSolved);
        List<List<Point>> times =
                perProblem(results, problems, x, series -> series.planningMs().median());
        Scale time = Scale.logarithmic("median " + TIME, heights(times));
        return SvgChart.of(
                problems,
                List.of(
                        new Panel("Share solved against " + name, across, percent(), false, solved),
                        new Panel("Time against " + name, across, time, false, times)));
    }

    private static Scale numericScale(String name, DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        boolean wide = sorted[0] > 0 && sorted[sorted.length - 1] > WIDE_SWEEP * sorted[0];
        return wide ? Scale.logarithmic(name, DoubleStream.of(sorted)) : Scale.linear(name, DoubleStream.of(sorted));
    }

    private static List<List<Point>> perProblem(
            List<Series> results, List<String> problems, ToDoubleFunction<Series> x, ToDoubleFunction<Series> y) {
        return problems.stream()
                .map(problem -> results.stream()
                        .filter(series -> series.problem().equals(problem))
                        .map(series -> new Point(x.applyAsDouble(series), y.applyAsDouble(series)))
                        .sorted(Comparator.comparingDouble(Point::x))
                        .toList())
                .toList();
    }

    private static String sweptValue(Series series) {
        return series.swept().orElseThrow().value();
    }

    private static double percentSolved(Series series) {
        return 100.0 * series.solved() / series.trials().size();
    }

    private static Scale percent() {
        return Scale.linear(SOLVED, DoubleStream.of(100));
    }

    private static Scale timeScale(List<Series> results) {
        return Scale.logarithmic(
                TIME,
                results.stream()
                        .flatMap(series -> series.trials().stream())
                        .flatMapToDouble(trial -> DoubleStream.of(trial.firstPlanMs(), trial.planningMs())));
    }

    private static DoubleStream heights(List<List<Point>> curves) {
        return curves.stream().flatMap(List::stream).mapToDouble(Point::y);
    }

    private static List<String> labels(List<Series> results) {
        return results.stream().map(Series::label).toList();
    }
}
