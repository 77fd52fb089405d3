package io.github.kinopax.cpu;

import static io.github.kinopax.api.backend.RandomStreams.CHANCE;
import static io.github.kinopax.cpu.Pages.slotOf;

import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.core.internal.backend.Draws;
import io.github.kinopax.core.internal.backend.RolloutChunk;
import io.github.kinopax.core.internal.backend.Workers;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Kino-PAX's tree in the heap, and pass 3. {@link Propagation} is pass 1, and {@link Regions} has pass 2. */
final class CpuTree implements SearchTree {
    private static final int FEWEST_PAGES_TO_SHARE = 12;

    private final EngineContext context;
    private final int stateSize;
    private final Pages<Nodes> nodes;
    private final Propagation propagation;
    private final Workers.Task wake = this::wake;

    private final Workers.Task gatherAwake = (worker, page) -> gatherAwake(page);
    private final Workers.Task gatherArrivals = (worker, chunk) -> gatherArrivals(chunk);
    private final Draws[] draws;
    private Regions regions;
    private BooleanSupplier stop = () -> false;
    private long seed;
    private int size;
    private int[] frontier = new int[Pages.SIZE];
    private int frontierSize;

    /** Whether each node of the last iteration is in the goal. */
    private boolean[] inGoal = new boolean[Pages.SIZE];

    private volatile boolean anyInGoal;

    /** Pass 3's parts are the old nodes' pages, then the chunks. Each holds its count, then its place in V_E. */
    private int[] places = new int[Pages.SIZE];

    private int oldPages;
    private int oldSize;
    private long nodeKey;

    CpuTree(EngineContext context) {
        this.context = context;
        stateSize = context.program.stateSize();
        nodes = new Pages<>(new Nodes[0], () -> new Nodes(context.program.stateSize()));
        draws = new Draws[context.count()];
        Arrays.setAll(draws, worker -> new Draws());
        regions = new Regions(1, 1, context.pool);
        propagation = new Propagation(context, nodes, regions);
    }

    void plant(Root root, Rules rules, BooleanSupplier stopped) {
        Scene scene = context.scene();
        if (regions.count != scene.regions() || regions.subRegions != scene.subRegions()) {
            regions = new Regions(scene.regions(), scene.subRegions(), context.pool);
        }
        regions.reset(rules.epsilon(), rules.delta());
        int cell = root.region() * regions.subRegions + root.subRegion();
        regions.visit(root.region(), cell);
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
        oldPages = Workers.parts(size, Pages.SIZE);
        int parts = oldPages + propagation.chunks();
        if (places.length <= parts) {
            places = new int[2 * parts];
        }
        for (int chunk = 0; chunk < propagation.chunks(); chunk++) {
            places[oldPages + chunk] = propagation.joining(chunk);
        }
        context.pool.run(wake, oldPages, FEWEST_PAGES_TO_SHARE);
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
        context.pool.run(gatherAwake, oldPages, FEWEST_PAGES_TO_SHARE);
        context.pool.run(gatherArrivals, propagation.chunks(), Propagation.FEWEST_CHUNKS_TO_SHARE);
        size += stop.getAsBoolean() ? 0 : joining;
    }

    /** Lists and counts the old nodes of a page that are in V_E from here on. */
    private void wake(int worker, int index) {
        if (stop.getAsBoolean()) {
            return;
        }
        int first = index * Pages.SIZE;
        Nodes page = nodes.pageOf(first);
        float[] probability = regions.probability;
        int awake = 0;
        int count = Math.min(Pages.SIZE, oldSize - first);
        for (int from = 0; from < count; from += RolloutChunk.CAPACITY) {
            int run = Math.min(RolloutChunk.CAPACITY, count - from);
            draws[worker].begin(nodeKey, first + from, run);
            int[] chances = draws[worker].bits(CHANCE);
            for (int i = 0; i < run; i++) {
                if (Draws.isBelow(chances[i], probability[page.regions[from + i]]) != 0) {
                    page.awake[awake++] = first + from + i;
                }
            }
        }
        places[index] = awake;
    }

    private void gatherAwake(int page) {
        System.arraycopy(
                nodes.pageOf(page * Pages.SIZE).awake, 0, frontier, places[page], places[page + 1] - places[page]);
    }

    /** Writes a chunk's part of V_U into the tree and into V_E. */
    private void gatherArrivals(int chunk) {
        if (stop.getAsBoolean()) {
            return;
        }
        int place = places[oldPages + chunk];
        int node = oldSize + place - places[oldPages];
        nodes.reserve(node + places[oldPages + chunk + 1] - place);
        int end = propagation.endOfArrivals(chunk);
        for (int arrival = propagation.firstArrival(chunk); arrival < end; arrival++) {
            Arrivals page = propagation.arrivals.pageOf(arrival);
            if ((page.flags[slotOf(arrival)] & Arrivals.JOINS) != 0) {
                join(page, slotOf(arrival), node);
                frontier[place++] = node++;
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
