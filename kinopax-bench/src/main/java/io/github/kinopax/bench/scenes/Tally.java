package io.github.kinopax.bench.scenes;

import io.github.kinopax.api.PlanResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The results of both planners on the same queries. */
final class Tally {
    static final String HEADER = String.format(
            Locale.ROOT,
            "%-28s %7s %7s %9s %5s %10s %10s %7s %9s",
            "",
            "queries",
            "guided",
            "kino-pax",
            "lost",
            "guided ms",
            "k.-pax ms",
            "faster",
            "duration");

    private final List<Pair> pairs = new ArrayList<>();

    private record Pair(PlanResult guided, PlanResult kinoPax) {}

    void add(PlanResult guided, PlanResult kinoPax) {
        pairs.add(new Pair(guided, kinoPax));
    }

    void addAll(Tally other) {
        pairs.addAll(other.pairs);
    }

    /**
     * Returns a row under the {@link #HEADER}. Lost queries are those that only Kino-PAX solved. Times and ratios are
     * geometric means: an unsolved query counts with the time it took, and durations count where both have a plan.
     */
    String row(String name) {
        List<Pair> both = pairs.stream()
                .filter(pair -> pair.guided.isSolved() && pair.kinoPax.isSolved())
                .toList();
        long kinoPaxSolved =
                pairs.stream().filter(pair -> pair.kinoPax.isSolved()).count();
        double guidedMs = geometricMean(pairs, pair -> pair.guided.stats().planningMs());
        double kinoPaxMs = geometricMean(pairs, pair -> pair.kinoPax.stats().planningMs());
        return String.format(
                Locale.ROOT,
                "%-28s %7d %7d %9d %5d %10.3f %10.3f %7.1f %9.2f",
                name,
                pairs.size(),
                pairs.stream().filter(pair -> pair.guided.isSolved()).count(),
                kinoPaxSolved,
                kinoPaxSolved - both.size(),
                guidedMs,
                kinoPaxMs,
                kinoPaxMs / guidedMs,
                geometricMean(both, pair -> duration(pair.guided) / duration(pair.kinoPax)));
    }

    private static double duration(PlanResult result) {
        return result.trajectory().orElseThrow().duration();
    }

    private static double geometricMean(List<Pair> pairs, ToDoubleFunction<Pair> value) {
        return Math.exp(
                pairs.stream().mapToDouble(value).map(Math::log).average().orElse(Double.NaN));
    }
}
