package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.Estimates;
import io.github.kinopax.core.internal.backend.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** What Kino-PAX knows of each region and sub-region, and pass 2, which turns that into probabilities. */
final class Regions {

    /** Beyond this many regions in all threads' tallies together, they share one, which bounds the memory. */
    private static final int MAX_PRIVATE_REGIONS = 1 << 22;

    private static final int PART_SIZE = 1024;
    private static final int FEWEST_PARTS_TO_SHARE = 12;

    final int count;
    final int subRegions;

    /** P of each region. */
    final float[] probability;

    private final WorkerPool pool;

    /** A bit for each visited sub-region. Sub-regions are numbered through all regions. */
    private final int[] visited;

    /** How many sub-regions of each region are visited. */
    private final int[] coverage;

    private final int[] occupied;
    private final float[] scores;
    private final Tally[] tallies;
    private final AtomicLong highLimbs = new AtomicLong();
    private final AtomicLong lowLimbs = new AtomicLong();
    private final Workers.Task score = (worker, part) -> score(part);
    private final Workers.Task normalise = (worker, part) -> normalise(part);

    private int occupiedCount;
    private float epsilon;
    private float delta;

    Regions(int count, int subRegions, WorkerPool pool) {
        this.count = count;
        this.subRegions = subRegions;
        this.pool = pool;
        probability = new float[count];
        Arrays.fill(probability, 1);
        visited = new int[Workers.parts(count * subRegions, Integer.SIZE)];
        coverage = new int[count];
        occupied = new int[count];
        scores = new float[count];
        boolean shared = (long) count * pool.size() > MAX_PRIVATE_REGIONS;
        tallies = new Tally[shared ? 1 : pool.size()];
        Arrays.setAll(tallies, worker -> new Tally(count, shared));
    }

    /** Forgets what the last search touched. */
    void reset(float newEpsilon, float newDelta) {
        epsilon = newEpsilon;
        delta = newDelta;
        while (occupiedCount > 0) {
            int region = occupied[--occupiedCount];

            Arrays.fill(
                    visited,
                    region * subRegions / Integer.SIZE,
                    Workers.parts((region + 1) * subRegions, Integer.SIZE),
                    0);
            coverage[region] = 0;
            probability[region] = 1;
        }
        for (Tally tally : tallies) {
            tally.clear();
        }
    }

    Tally tally(int worker) {
        return tallies[worker % tallies.length];
    }

    /** Returns 1 if a sub-region is unvisited, and otherwise 0. It does not branch. */
    int isUnvisited(int cell) {
        return ~visited[cell >>> 5] >>> cell & 1;
    }

    /** Visits a sub-region, and returns what {@link #isUnvisited} did until now. Only one thread may. */
    int visit(int region, int cell) {
        int first = isUnvisited(cell);
        visited[cell >>> 5] |= 1 << cell;
        if (coverage[region] == 0) {
            occupied[occupiedCount++] = region;
        }
        coverage[region] += first;
        return first;
    }

    void updateEstimates() {
        highLimbs.set(0);
        lowLimbs.set(0);
        int parts = Workers.parts(occupiedCount, PART_SIZE);
        pool.run(score, parts, FEWEST_PARTS_TO_SHARE);
        pool.run(normalise, parts, FEWEST_PARTS_TO_SHARE);
    }

    private void score(int part) {
        long high = 0;
        long low = 0;
        for (int i = part * PART_SIZE, end = Math.min(i + PART_SIZE, occupiedCount); i < end; i++) {
            int region = occupied[i];
            int valid = 0;
            int invalid = 0;

            for (Tally tally : tallies) {
                invalid += tally.get(region, Tally.INVALID);
                valid += tally.get(region, Tally.VALID);
            }
            scores[i] = Estimates.score(valid, invalid, coverage[region], delta);
            high += Estimates.highLimb(scores[i]);
            low += Estimates.lowLimb(scores[i]);
        }
        highLimbs.addAndGet(high);
        lowLimbs.addAndGet(low);
    }

    private void normalise(int part) {
        float total = Estimates.total(highLimbs.get(), lowLimbs.get());
        for (int i = part * PART_SIZE, end = Math.min(i + PART_SIZE, occupiedCount); i < end; i++) {
            probability[occupied[i]] = Estimates.probability(scores[i], total, epsilon);
        }
    }
}
