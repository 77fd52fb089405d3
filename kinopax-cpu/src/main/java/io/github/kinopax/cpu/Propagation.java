package io.github.kinopax.cpu;

import static io.github.kinopax.api.backend.RandomStreams.CHANCE;
import static io.github.kinopax.cpu.Arrivals.IN_GOAL;
import static io.github.kinopax.cpu.Arrivals.JOINS;
import static io.github.kinopax.cpu.Pages.slotOf;

import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.backend.Draws;
import io.github.kinopax.core.internal.backend.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Pass 1, which leaves {@link Arrivals}. Those of one chunk lie together, in the order of their rollouts. */
final class Propagation {
    /** A smaller pass is done before the regions' tables have moved to another core. */
    static final int FEWEST_CHUNKS_TO_SHARE = 3;

    private static final int REMEMBERED = 1 << 10;

    final Pages<Arrivals> arrivals;

    private final EngineContext context;
    private final RolloutProgram program;
    private final Pages<Nodes> tree;
    private final AtomicInteger arrivalCount = new AtomicInteger();
    private final Chunk[] workers;
    private final Workers.Task task;
    private Regions regions;
    private BooleanSupplier stop = () -> false;
    private int[] frontier = new int[0];
    private long key;
    private int branching;
    private int rollouts;
    private int chunkSize;
    private int chunks;

    /** Where each chunk's arrivals begin and end. */
    private int[] spans = new int[1024];

    private int[] joining = new int[512];

    Propagation(EngineContext context, Pages<Nodes> tree, Regions regions) {
        this.context = context;
        this.tree = tree;
        this.regions = regions;
        program = context.program;
        arrivals = new Pages<>(new Arrivals[0], () -> new Arrivals(context.program.stateSize()));
        workers = new Chunk[context.pool.size()];
        Arrays.setAll(workers, Chunk::new);
        task = (worker, chunk) -> workers[worker].run(chunk);
    }

    void prepare(Regions ofSearch, BooleanSupplier stopped) {
        regions = ofSearch;
        stop = stopped;
    }

    void run(long rolloutKey, int[] nodes, int count, int perNode) {
        key = rolloutKey;
        frontier = nodes;
        branching = perNode;
        rollouts = count * perNode;
        chunkSize = context.chunkSize(rollouts);
        chunks = Workers.parts(rollouts, chunkSize);
        if (spans.length < 2 * chunks) {
            spans = new int[4 * chunks];
            joining = new int[2 * chunks];
        }
        arrivalCount.set(0);
        context.rollOut(task, chunks, FEWEST_CHUNKS_TO_SHARE);
        for (int chunk = 0; chunk < chunks && !stop.getAsBoolean(); chunk++) {
            joining[chunk] = claim(chunk);
        }
    }

    /** Gives each unvisited sub-region to the first rollout that reached it. Returns how many of a chunk are in V_U. */
    private int claim(int chunk) {
        int count = 0;
        for (int arrival = firstArrival(chunk), end = endOfArrivals(chunk); arrival < end; arrival++) {
            Arrivals page = arrivals.pageOf(arrival);
            int slot = slotOf(arrival);
            page.flags[slot] |= (byte) (JOINS * regions.visit(page.regions[slot], page.cells[slot]));
            count += page.flags[slot] & JOINS;
        }
        return count;
    }

    /** Returns how many of a chunk's arrivals are in V_U. */
    int joining(int chunk) {
        return joining[chunk];
    }

    int chunks() {
        return chunks;
    }

    int firstArrival(int chunk) {
        return spans[2 * chunk];
    }

    int endOfArrivals(int chunk) {
        return spans[2 * chunk + 1];
    }

    int streamOf(int rollout) {
        return RandomStreams.stream(key, rollout);
    }

    /** One thread's way through a chunk of rollouts. */
    private final class Chunk {
        private final int worker;
        private final int stateSize = program.stateSize();
        private final float[] starts = new float[Layout.CHUNK * stateSize];
        private final int[] parents = new int[Layout.CHUNK];
        private final Draws draws = new Draws();

        /** The rollouts that are still in the running, and each one's region, cell and flags. */
        private final int[] kept = new int[Layout.CHUNK];

        private final int[] regionOf = new int[Layout.CHUNK];
        private final int[] cellOf = new int[Layout.CHUNK];
        private final int[] flags = new int[Layout.CHUNK];

        /** Sub-regions that the chunk has reached, by their lowest bits. Siblings often end in the same one. */
        private final int[] reached = new int[REMEMBERED];

        Chunk(int worker) {
            this.worker = worker;
        }

        void run(int chunk) {
            if (stop.getAsBoolean()) {
                return;
            }
            LaneRunner runner = context.chunk(worker);
            int first = chunk * chunkSize;
            int count = Math.min(chunkSize, rollouts - first);
            draws.begin(key, first, count);
            draws.steps(program.minSteps(), program.maxSteps(), runner);
            draws.controls(program, false, runner);
            fetchParents(runner, first, count);
            runner.roll(starts, count);
            tally(runner, count);
            int arrived = choose(runner, count);
            int place = arrivalCount.getAndAdd(arrived);
            arrivals.reserve(place + arrived);
            spans[2 * chunk] = place;
            spans[2 * chunk + 1] = place + arrived;
            for (int k = 0; k < arrived; k++) {
                keep(runner, first, kept[k], place + k);
            }
        }

        private void fetchParents(LaneRunner runner, int first, int count) {
            int i = 0;
            for (int place = first / branching, at = 0; i < count; place++, at += stateSize) {
                int parent = frontier[place];
                System.arraycopy(tree.pageOf(parent).states, slotOf(parent) * stateSize, starts, at, stateSize);
                for (int end = Math.min(count, (place + 1) * branching - first); i < end; i++) {
                    runner.startOf[i] = at;
                    parents[i] = parent;
                }
            }
        }

        /** Counts each rollout in its region, and notes its cell and whether chance lets it join. */
        private void tally(LaneRunner runner, int count) {
            int[] chances = draws.bits(CHANCE);
            for (int i = 0; i < count; i++) {
                int region = (int) runner.measure(i, RolloutProgram.REGION);
                if (region < 0) {
                    region = tree.pageOf(parents[i]).regions[slotOf(parents[i])];
                    runner.valid[i] = 0;
                }
                regionOf[i] = region;
                flags[i] = Draws.isBelow(chances[i], regions.probability[region]);
                cellOf[i] = (region * regions.subRegions + (int) runner.measure(i, RolloutProgram.SUB_REGION))
                        & -runner.valid[i];
            }
            Tally tally = regions.tally(worker);
            for (int i = 0; i < count; i++) {
                tally.count(regionOf[i], runner.valid[i]);
            }
        }

        /** Keeps the valid rollouts that join by chance, or may be the first in their sub-region. Returns how many. It does not branch. */
        private int choose(LaneRunner runner, int count) {
            Arrays.fill(reached, -1);
            int arrived = 0;
            for (int i = 0; i < count; i++) {
                int cell = cellOf[i] | (runner.valid[i] - 1);
                int slot = (cell ^ (cell >>> 10)) & (REMEMBERED - 1);
                int other = reached[slot] ^ cell;
                reached[slot] = cell;
                kept[arrived] = i;
                arrived += (flags[i] | (regions.isUnvisited(cellOf[i]) & ((other | -other) >>> 31))) & runner.valid[i];
            }
            return arrived;
        }

        private void keep(LaneRunner runner, int first, int i, int arrival) {
            Arrivals page = arrivals.pageOf(arrival);
            int slot = slotOf(arrival);
            runner.end(i, page.states, slot * stateSize);
            page.rollouts[slot] = first + i;
            page.parents[slot] = parents[i];
            page.regions[slot] = regionOf[i];
            page.cells[slot] = cellOf[i];
            page.flags[slot] = (byte) (flags[i] | (IN_GOAL * (int) runner.measure(i, RolloutProgram.IN_GOAL)));
        }
    }
}
