package io.github.kinopax.cpu;

import static io.github.kinopax.api.backend.RandomStreams.CHANCE;
import static io.github.kinopax.cpu.Pages.slotOf;

import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Kino-PAX's tree in the heap, and pass 3. {@link Propagation} is pass 1, and {@link Regions} has pass 2. */
final class CpuTree implements SearchTree {
    /** How many chunks' arrivals make one part of pass 3. */
    private static final int CHUNKS_PER_PART = 4;

    private final Workshop shop;
    private final int stateSize;
    private final Pages<Nodes> nodes;
    private final Propagation propagation;
    private final Crew.Task select = (member, part) -> select(part);
    private final Crew.Task gather = (member, part) -> gather(part);
    private Regions regions;
    private BooleanSupplier stop = () -> false;
    private long seed;
    private int size;
    private int[] frontier = new int[Pages.SIZE];
    private int frontierSize;

    /** Whether each node of the last iteration is in the goal. */
    private boolean[] inGoal = new boolean[Pages.SIZE];

    private volatile boolean anyInGoal;

    /** Pass 3's parts are the old nodes' pages, then the arrivals. Each holds its count, then its place in V_E. */
    private int[] places = new int[Pages.SIZE];

    private int oldPages;
    private int oldSize;
    private long nodeKey;

    CpuTree(Workshop shop) {
        this.shop = shop;
        stateSize = shop.program.stateSize();
        nodes = new Pages<>(new Nodes[0], () -> new Nodes(shop.program.stateSize()));
        regions = new Regions(1, 1, shop.crew);
        propagation = new Propagation(shop, nodes, regions);
    }

    void plant(Root root, Rules rules, BooleanSupplier stopped) {
        Scene scene = shop.scene();
        if (regions.count != scene.regions() || regions.subRegions != scene.subRegions()) {
            regions = new Regions(scene.regions(), scene.subRegions(), shop.crew);
        }
        regions.reset(rules.epsilon(), rules.delta());
        int cell = root.region() * regions.subRegions + root.subRegion();
        regions.claim(root.region(), cell, Regions.bid(0));
        regions.settle(cell, Regions.bid(0));
        stop = stopped;
        seed = rules.seed();
        propagation.prepare(regions, stop);
        nodes.reserve(1);
        Nodes page = nodes.pageOf(0);
        System.arraycopy(root.state(), 0, page.states, 0, stateSize);
        page.parents[0] = -1;
        page.streams[0] = 0;
        page.regions[0] = root.region();
        size = 1;
        frontier[0] = 0;
        frontierSize = 1;
        anyInGoal = false;
    }

    @Override
    public void propagate(int iteration, int branching) {
        propagation.run(RandomStreams.rolloutKey(seed, iteration), frontier, frontierSize, branching);
    }

    @Override
    public void updateEstimates() {
        regions.updateEstimates();
    }

    @Override
    public void updateNodeSets(int iteration) {
        nodeKey = RandomStreams.nodeKey(seed, iteration);
        anyInGoal = false;
        oldSize = size;
        oldPages = Workshop.parts(size, Pages.SIZE);
        int parts = oldPages + Workshop.parts(propagation.chunks(), CHUNKS_PER_PART);
        if (places.length <= parts) {
            places = new int[2 * parts];
        }
        shop.crew.run(select, parts);
        if (stop.getAsBoolean()) {
            return;
        }
        int total = 0;
        for (int part = 0; part <= parts; part++) {
            int count = places[part];
            places[part] = total;
            total += count;
        }
        frontierSize = places[parts];
        int joining = frontierSize - places[oldPages];
        if (frontier.length < frontierSize) {
            frontier = new int[frontierSize + frontierSize / 2];
            inGoal = new boolean[frontier.length];
        }
        shop.crew.run(gather, parts);
        size += stop.getAsBoolean() ? 0 : joining;
    }

    /** Decides which of a part's nodes are in V_E from here on. */
    private void select(int part) {
        if (stop.getAsBoolean()) {
            return;
        }
        if (part < oldPages) {
            places[part] = wake(part * Pages.SIZE);
            return;
        }
        int joining = 0;
        for (int chunk = firstChunk(part); chunk < firstChunk(part + 1); chunk++) {
            joining += settle(propagation.firstArrival(chunk), propagation.endOfArrivals(chunk));
        }
        places[part] = joining;
    }

    /** Settles the bids of a run of arrivals, and returns how many of them are in V_U. */
    private int settle(int from, int to) {
        int joining = 0;
        for (int arrival = from; arrival < to; arrival++) {
            Arrivals page = propagation.arrivals.pageOf(arrival);
            int slot = slotOf(arrival);
            if (regions.settle(page.cells[slot], Regions.bid(page.rollouts[slot]))) {
                page.flags[slot] |= Arrivals.JOINS;
            }
            joining += page.flags[slot] & Arrivals.JOINS;
        }
        return joining;
    }

    private int firstChunk(int part) {
        return Math.min((part - oldPages) * CHUNKS_PER_PART, propagation.chunks());
    }

    private int wake(int first) {
        Nodes page = nodes.pageOf(first);
        float[] probability = regions.probability;
        int awake = 0;
        for (int slot = 0, count = Math.min(Pages.SIZE, oldSize - first); slot < count; slot++) {
            if (RandomStreams.unit(RandomStreams.stream(nodeKey, first + slot), CHANCE)
                    < probability[page.regions[slot]]) {
                page.awake[awake++] = first + slot;
            }
        }
        return awake;
    }

    /** Writes a part's nodes into V_E, and its arrivals into the tree. */
    private void gather(int part) {
        int place = places[part];
        if (part < oldPages) {
            System.arraycopy(nodes.pageOf(part * Pages.SIZE).awake, 0, frontier, place, places[part + 1] - place);
            return;
        }
        if (stop.getAsBoolean()) {
            return;
        }
        int node = oldSize + place - places[oldPages];
        nodes.reserve(node + places[part + 1] - place);
        for (int chunk = firstChunk(part); chunk < firstChunk(part + 1); chunk++) {
            int end = propagation.endOfArrivals(chunk);
            for (int arrival = propagation.firstArrival(chunk); arrival < end; arrival++) {
                Arrivals page = propagation.arrivals.pageOf(arrival);
                if ((page.flags[slotOf(arrival)] & Arrivals.JOINS) != 0) {
                    join(page, slotOf(arrival), node);
                    frontier[place++] = node++;
                }
            }
        }
    }

    private void join(Arrivals from, int at, int node) {
        Nodes page = nodes.pageOf(node);
        int slot = slotOf(node);
        System.arraycopy(from.states, at * stateSize, page.states, slot * stateSize, stateSize);
        page.parents[slot] = from.parents[at];
        page.streams[slot] = propagation.streamOf(from.rollouts[at]);
        page.regions[slot] = from.regions[at];
        inGoal[node - oldSize] = (from.flags[at] & Arrivals.IN_GOAL) != 0;
        if (inGoal[node - oldSize]) {
            anyInGoal = true;
        }
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int frontierSize() {
        return frontierSize;
    }

    @Override
    public int goalNode(int from) {
        if (anyInGoal) {
            for (int node = Math.max(from, oldSize); node < size; node++) {
                if (inGoal[node - oldSize]) {
                    return node;
                }
            }
        }
        return -1;
    }

    @Override
    public Node[] branch(int node) {
        int length = 0;
        for (int at = node; at >= 0; at = nodes.pageOf(at).parents[slotOf(at)]) {
            length++;
        }
        Node[] branch = new Node[length];
        for (int at = node; at >= 0; at = branch[length].parent()) {
            branch[--length] = node(at);
        }
        return branch;
    }

    @Override
    public Node[] nodes(int from, int count) {
        Node[] run = new Node[count];
        Arrays.setAll(run, i -> node(from + i));
        return run;
    }

    private Node node(int index) {
        Nodes page = nodes.pageOf(index);
        int slot = slotOf(index);
        float[] state = Arrays.copyOfRange(page.states, slot * stateSize, (slot + 1) * stateSize);
        return new Node(page.parents[slot], page.streams[slot], page.regions[slot], state);
    }
}
