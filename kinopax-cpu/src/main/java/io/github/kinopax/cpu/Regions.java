package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.Estimates;
import io.github.kinopax.core.internal.backend.Workers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/** What Kino-PAX knows of each region and sub-region, and pass 2, which turns that into probabilities. */
final class Regions {
    /** A sub-region holds 0 while unvisited, then the highest bid of one iteration, and then this. */
    private static final int VISITED = Integer.MAX_VALUE;

    /** Beyond this many regions in all threads' tallies together, they share one, which bounds the memory. */
    private static final int MAX_PRIVATE_REGIONS = 1 << 22;

    private static final int PART_SIZE = 1024;
    private static final int FEWEST_PARTS_TO_SHARE = 12;
    private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

    final int count;
    final int subRegions;

    /** P of each region. */
    final float[] probability;

    private final WorkerPool pool;
    private final int[] claims;

    /** A bit for each visited sub-region. Unlike the claims they stay in the cache, and most rollouts need no more. */
    private final int[] visited;

    private final boolean[] isOccupied;
    private final int[] occupied;
    private final float[] scores;
    private final Tally[] tallies;
    private final AtomicLong highLimbs = new AtomicLong();
    private final AtomicLong lowLimbs = new AtomicLong();
    private final Workers.Task score = (worker, part) -> score(part);
    private final Workers.Task normalise = (worker, part) -> normalise(part);
    private final IntConsumer occupy = this::occupy;
    private int occupiedCount;
    private float epsilon;
    private float delta;

    Regions(int count, int subRegions, WorkerPool pool) {
        this.count = count;
        this.subRegions = subRegions;
        this.pool = pool;
        probability = new float[count];
        Arrays.fill(probability, 1);
        claims = new int[count * subRegions];
        visited = new int[Workers.parts(claims.length, Integer.SIZE)];
        isOccupied = new boolean[count];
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
        listOccupied();
        while (occupiedCount > 0) {
            int region = occupied[--occupiedCount];
            Arrays.fill(claims, region * subRegions, (region + 1) * subRegions, 0);
            Arrays.fill(
                    visited,
                    region * subRegions / Integer.SIZE,
                    Workers.parts((region + 1) * subRegions, Integer.SIZE),
                    0);
            isOccupied[region] = false;
            probability[region] = 1;
        }
        for (Tally tally : tallies) {
            tally.clear();
        }
    }

    Tally tally(int worker) {
        return tallies[worker % tallies.length];
    }

    /** Returns a rollout's bid for a sub-region: the lower its index, the higher. */
    static int bid(int rollout) {
        return VISITED - 1 - rollout;
    }

    /** Returns 1 if a sub-region may be unvisited, and otherwise 0. It does not branch. */
    int mayBeOpen(int cell) {
        return ~visited[cell >>> 5] >>> cell & 1;
    }

    /** Returns 1 if a bid is higher than any for a sub-region so far, and otherwise 0. It does not branch. */
    int isOpenTo(int cell, int bid) {
        return (claims[cell] - bid) >>> 31;
    }

    /** Bids for a sub-region, numbered through all regions. Returns whether the bid is the highest so far. */
    boolean claim(Tally tally, int region, int cell, int bid) {
        for (int held = claims[cell]; held < bid; ) {
            int found = (int) INTS.compareAndExchange(claims, cell, held, bid);
            if (found == held) {
                if (held == 0) {
                    tally.count(region, Tally.COVERED);
                }
                return true;
            }
            held = found;
        }
        return false;
    }

    /** Returns whether a bid won its sub-region, which from then on is visited. Call it once all bids are in. */
    boolean settle(int cell, int bid) {
        if (claims[cell] != bid) {
            return false;
        }
        claims[cell] = VISITED;
        // A bit that a race loses only sends rollouts on to the claims.
        visited[cell >>> 5] |= 1 << cell;
        return true;
    }

    private void listOccupied() {
        for (Tally tally : tallies) {
            tally.reportCovered(occupy);
        }
    }

    private void occupy(int region) {
        if (!isOccupied[region]) {
            isOccupied[region] = true;
            occupied[occupiedCount++] = region;
        }
    }

    void updateEstimates() {
        listOccupied();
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
            int coverage = 0;
            for (Tally tally : tallies) {
                invalid += tally.get(region, Tally.INVALID);
                valid += tally.get(region, Tally.VALID);
                coverage += tally.get(region, Tally.COVERED);
            }
            scores[i] = Estimates.score(valid, invalid, coverage, delta);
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
