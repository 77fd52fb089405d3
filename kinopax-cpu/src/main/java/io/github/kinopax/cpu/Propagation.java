package io.github.kinopax.cpu;

import static io.github.kinopax.api.backend.RandomStreams.CHANCE;
import static io.github.kinopax.cpu.NodePages.slotOf;

import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.cpu.NodePages.Page;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Pass 1. It keeps the arrivals: those valid rollouts that join V_U by chance, or that may yet win a sub-region.
 *
 * <p>A chunk's arrivals lie together, in the order of their rollouts. An arrival's stream holds its rollout's index
 * within the chunk and its flags, from which the rest follows.
 */
final class Propagation {
    static final int JOINS = 1;
    static final int IN_GOAL = 2;
    private static final int FLAG_BITS = 2;

    private final Workshop shop;
    private final RolloutProgram program;
    private final NodePages tree;
    private final NodePages arrivals;
    private final AtomicInteger arrivalCount = new AtomicInteger();
    private final Crew.Task rollChunk = this::rollChunk;

    /** For each member: the streams of its chunk's rollouts, then their verdicts. */
    private final int[][] scratch;

    private Regions regions;
    private BooleanSupplier stop = () -> false;
    private int[] frontier = new int[0];
    private long key;
    private int branching = 1;
    private int rollouts;
    private int chunkSize;
    private int chunks;

    /** Where each chunk's arrivals begin and end. */
    private int[] spans = new int[1024];

    Propagation(Workshop shop, NodePages tree, Regions regions) {
        this.shop = shop;
        this.tree = tree;
        this.regions = regions;
        program = shop.program;
        arrivals = new NodePages(program.stateSize());
        scratch = new int[shop.crew.size()][Layout.CHUNK + Layout.MAX_WIDTH];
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
        chunkSize = shop.chunkSize(rollouts);
        chunks = Workshop.parts(rollouts, chunkSize);
        if (spans.length < 2 * chunks) {
            spans = new int[4 * chunks];
        }
        arrivalCount.set(0);
        shop.rollOut(rollChunk, chunks);
    }

    private void rollChunk(int member, int chunk) {
        if (stop.getAsBoolean()) {
            return;
        }
        Roller roller = shop.roller(member);
        int first = chunk * chunkSize;
        int count = Math.min(chunkSize, rollouts - first);
        int[] streams = scratch[member];
        draw(roller, first, count, streams);
        roller.roll(shop.gearbox.gear(), shop.scene(), count);
        keep(roller, chunk, streams, judge(roller, regions.tally(member), first, count, streams));
    }

    private void draw(Roller roller, int first, int count, int[] streams) {
        for (int i = 0; i < count; i++) {
            streams[i] = RandomStreams.stream(key, first + i);
            roller.steps[i] = program.randomSteps(streams[i]);
        }
        for (int k = 0; k < program.controlSize(); k++) {
            for (int i = 0; i < count; i++) {
                roller.control(i, k, program.randomControl(streams[i], k));
            }
        }
        int i = 0;
        for (int place = first / branching; i < count; place++) {
            int parent = frontier[place];
            float[] states = tree.pageOf(parent).states;
            for (int end = Math.min(count, (place + 1) * branching - first); i < end; i++) {
                roller.start(i, states, slotOf(parent) * program.stateSize());
            }
        }
    }

    /** Counts rollouts and bids for their sub-regions. It overwrites their streams with the arrivals' verdicts. */
    private int judge(Roller roller, Regions.Tally tally, int first, int count, int[] streams) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int region = (int) roller.measure(i, RolloutProgram.REGION);
            if (region < 0) {
                int parent = frontier[(first + i) / branching];
                tally.count(tree.pageOf(parent).regions[slotOf(parent)], 0);
                continue;
            }
            tally.count(region, roller.valid[i]);
            if (roller.valid[i] != 0) {
                boolean lucky = RandomStreams.unit(streams[i], CHANCE) < regions.probability[region];
                if (regions.claim(region, cell(roller, i, region), Regions.bid(first + i)) || lucky) {
                    int inGoal = (int) roller.measure(i, RolloutProgram.IN_GOAL) * IN_GOAL;
                    streams[kept++] = (i << FLAG_BITS) | inGoal | (lucky ? JOINS : 0);
                }
            }
        }
        return kept;
    }

    private int cell(Roller roller, int rollout, int region) {
        return region * regions.subRegions + (int) roller.measure(rollout, RolloutProgram.SUB_REGION);
    }

    private void keep(Roller roller, int chunk, int[] verdicts, int kept) {
        int arrival = arrivalCount.getAndAdd(kept);
        arrivals.reserve(arrival + kept);
        spans[2 * chunk] = arrival;
        spans[2 * chunk + 1] = arrival + kept;
        for (int k = 0; k < kept; k++, arrival++) {
            int i = verdicts[k] >>> FLAG_BITS;
            Page page = arrivals.pageOf(arrival);
            int slot = slotOf(arrival);
            roller.end(i, page.states, slot * program.stateSize());
            page.parents[slot] = chunk * chunkSize + i;
            page.streams[slot] = verdicts[k];
            page.regions[slot] = (int) roller.measure(i, RolloutProgram.REGION);
            page.notes[slot] = cell(roller, i, page.regions[slot]);
        }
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

    /** Settles the bids of a chunk's arrivals, and returns how many join V_U. It reads V_E for the last time. */
    int settle(int chunk) {
        int joining = 0;
        for (int arrival = firstArrival(chunk); arrival < endOfArrivals(chunk); arrival++) {
            Page page = arrivals.pageOf(arrival);
            int slot = slotOf(arrival);
            int rollout = page.parents[slot];
            if (regions.settle(page.notes[slot], Regions.bid(rollout))) {
                page.streams[slot] |= JOINS;
            }
            joining += page.streams[slot] & JOINS;
            page.parents[slot] = frontier[rollout / branching];
            page.notes[slot] = RandomStreams.stream(key, rollout);
        }
        return joining;
    }

    int verdict(int arrival) {
        return arrivals.pageOf(arrival).streams[slotOf(arrival)];
    }

    /** Makes a settled arrival a node. */
    void copy(int arrival, Page page, int slot) {
        Page from = arrivals.pageOf(arrival);
        int at = slotOf(arrival);
        int stateSize = program.stateSize();
        System.arraycopy(from.states, at * stateSize, page.states, slot * stateSize, stateSize);
        page.parents[slot] = from.parents[at];
        page.streams[slot] = from.notes[at];
        page.regions[slot] = from.regions[at];
    }
}
