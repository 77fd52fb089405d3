package io.github.kinopax.core.internal.backend;

import static io.github.kinopax.api.backend.CostRules.NO_BID;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** The tree of Kino-PAX+ in the heap, and passes 2 and 3. {@link CostPropagation} is pass 1. */
public final class HostCostTree implements CostTree {
    private static final int NODES_PER_PART = RolloutChunk.CAPACITY;
    private static final int FEWEST_PARTS_TO_SHARE = 4;

    private final Workers workers;
    private final CostRules rules;
    private final CostNodes nodes;
    private final CellCosts cells;
    private final int[] bids;
    private final int[] inactiveUntil;
    private final int[] layers;
    private final Draws[] draws;
    private final int[][] slots;
    private final CostPropagation propagation;
    private final Workers.Task prunePart = (worker, chunk) -> prunePart(chunk);
    private final Workers.Task updatePart = this::updatePart;

    /** How many of each chunk's candidates join, and then the first node of each. */
    private final int[] places;

    private final AtomicInteger goalNode = new AtomicInteger();

    /** Whether each worker has bid in this pass. */
    private final boolean[] hasBid;

    private int size;
    private int iteration;
    private long nodeKey;
    private float bound = Float.POSITIVE_INFINITY;
    private int cut = NONE;

    /** The arrays of one tree after another. */
    public static final class Memory {
        final RolloutProgram program;
        final Workers workers;
        final CellCosts cells = new CellCosts();

        /** Each worker takes bids in slots of its own, which spares it atomics. The first one's are the tree's. */
        final int[][] slots;

        CostNodes nodes;
        CostNodes candidates;
        private int[] bids = new int[0];
        private int[] inactiveUntil = new int[0];
        private int[] layers = new int[0];
        private final Draws[] draws;

        public Memory(RolloutProgram program, Workers workers) {
            this.program = program;
            this.workers = workers;
            slots = new int[workers.count()][0];
            draws = new Draws[workers.count()];
            Arrays.setAll(draws, worker -> new Draws());
            nodes = new CostNodes(program, 0);
            candidates = nodes;
        }

        /** Drops the last tree, and starts one as {@link Engine#plantCostTree} does. */
        public CostTree plant(Scene scene, List<Node> path, CostRules rules, CostToGo heuristic, BooleanSupplier stop) {
            if (nodes.capacity() < rules.capacity()) {
                // The array that is tested grows last, in case memory runs out between them.
                bids = new int[rules.capacity()];
                inactiveUntil = new int[rules.capacity()];
                layers = new int[rules.capacity()];
                nodes = new CostNodes(program, rules.capacity());
            }
            if (candidates.capacity() < rules.rollouts()) {
                candidates = new CostNodes(program, rules.rollouts());
            }
            for (int worker = 0; worker < slots.length; worker++) {
                if (slots[worker].length < rules.slots()) {
                    slots[worker] = new int[rules.slots()];
                }
                Arrays.fill(slots[worker], NO_BID);
            }
            cells.clear(rules.cellBits());
            return new HostCostTree(
                    this, path, rules, new CostPropagation(this, rules, heuristic, scene.subRegions(), stop));
        }
    }

    private HostCostTree(Memory memory, List<Node> path, CostRules rules, CostPropagation propagation) {
        workers = memory.workers;
        nodes = memory.nodes;
        cells = memory.cells;
        bids = memory.bids;
        inactiveUntil = memory.inactiveUntil;
        layers = memory.layers;
        draws = memory.draws;
        slots = memory.slots;
        this.rules = rules;
        this.propagation = propagation;
        places = new int[propagation.chunks() + 1];
        hasBid = new boolean[workers.count()];
        goalNode.set(Integer.MAX_VALUE);
        for (Node node : path) {
            nodes.set(size, node, CellCosts.NOWHERE);
            admit(size++);
        }
        nodeKey = RandomStreams.nodeKey(rules.seed(), 0);
        for (int from = 0; from < size; from += NODES_PER_PART) {
            bid(0, from, Math.min(from + NODES_PER_PART, size));
        }
    }

    /** Returns the bytes of a node, or of a candidate, on any backend. */
    public static int bytesPerNode(RolloutProgram program) {
        return Integer.BYTES * (program.stateSize() + program.controlSize() + CostNodes.FIELDS + 3);
    }

    @Override
    public void propagate(int number, float costBound) {
        propagation.run(RandomStreams.rolloutKey(rules.seed(), number), costBound);
    }

    @Override
    public void prune(int number) {
        iteration = number;
        workers.run(prunePart, propagation.chunks(), FEWEST_PARTS_TO_SHARE);
    }

    /** Counts the candidates of a chunk that join, and retires the holders of as great a share of the slots. */
    private void prunePart(int chunk) {
        int joining = 0;
        for (int i = propagation.firstCandidate(chunk), end = propagation.endOfCandidates(chunk); i < end; i++) {
            joining += cells.beats(propagation.candidates, i) ? 0 : 1;
        }
        places[chunk] = joining;
        int share = Workers.parts(rules.slots(), propagation.chunks());
        for (int slot = chunk * share, end = Math.min(slot + share, rules.slots()); slot < end; slot++) {
            int bid = slots[0][slot];
            slots[0][slot] = NO_BID;
            if (bid != NO_BID) {
                int node = CostRules.bidder(bid);
                bids[node] = rules.penalised(bid);
                if (inactiveUntil[node] == 0 && hasBeatenAncestor(node)) {
                    inactiveUntil[node] = iteration + rules.idleIterations();
                }
            }
        }
    }

    private boolean hasBeatenAncestor(int node) {
        int ancestor = nodes.parents[node];
        while (ancestor != NONE && !cells.beats(nodes, ancestor)) {
            ancestor = nodes.parents[ancestor];
        }
        return ancestor != NONE;
    }

    @Override
    public void update(int number, float costBound, int cutNode) {
        iteration = number;
        nodeKey = RandomStreams.nodeKey(rules.seed(), number);
        bound = costBound;
        cut = cutNode;
        goalNode.set(Integer.MAX_VALUE);
        int next = size;
        for (int chunk = 0; chunk < places.length; chunk++) {
            int joining = places[chunk];
            places[chunk] = next;
            next += joining;
        }
        workers.run(updatePart, propagation.chunks(), FEWEST_PARTS_TO_SHARE);
        size = places[propagation.chunks()];
        for (int worker = 1; worker < slots.length; worker++) {
            for (int slot = 0; hasBid[worker] && slot < rules.slots(); slot++) {
                slots[0][slot] = Math.min(slots[0][slot], slots[worker][slot]);
            }
        }
        Arrays.fill(hasBid, false);
    }

    /** Adds a chunk's candidates, and takes the bids of those and of as great a share of the old nodes. */
    private void updatePart(int worker, int chunk) {
        if (worker > 0 && !hasBid[worker]) {
            hasBid[worker] = true;
            Arrays.fill(slots[worker], 0, rules.slots(), NO_BID);
        }
        int node = places[chunk];
        for (int i = propagation.firstCandidate(chunk), end = propagation.endOfCandidates(chunk); i < end; i++) {
            if (!cells.beats(propagation.candidates, i)) {
                propagation.candidates.copy(i, nodes, node);
                admit(node++);
            }
        }
        bid(worker, places[chunk], node);
        for (int part = Workers.parts(size, NODES_PER_PART) - 1 - chunk; part >= 0; part -= propagation.chunks()) {
            bid(worker, part * NODES_PER_PART, Math.min((part + 1) * NODES_PER_PART, size));
        }
    }

    private void admit(int node) {
        inactiveUntil[node] = 0;
        layers[node] = rules.slot(0, nodes.costs[node]);
        bids[node] = rules.bid(node, nodes.estimates[node]);
        if (nodes.cells[node] == CellCosts.GOAL) {
            bids[node] = NO_BID;
            goalNode.accumulateAndGet(node, Math::min);
        }
    }

    /** Takes the bids of up to {@link #NODES_PER_PART} nodes, the youngest first. Only one that would lead is asked whether it may bid at all. */
    private void bid(int worker, int from, int to) {
        for (int node = from; cut != NONE && node < to; node++) {
            bids[node] = isCut(node) ? NO_BID : bids[node];
        }
        int[] held = slots[worker];
        int[] picks = draws[worker].begin(nodeKey, from, to - from);
        int perLayer = rules.slotsPerLayer();
        for (int i = 0; i < to - from; i++) {
            picks[i] = (((picks[i] >>> 16) * perLayer) >>> 16) * CostRules.LAYERS;
        }
        for (int node = to - 1; node >= from; node--) {
            int slot = picks[node - from] + layers[node];
            if (bids[node] < held[slot]) {
                if (nodes.costs[node] >= bound || cells.beats(nodes, node)) {
                    bids[node] = NO_BID;
                } else if (inactiveUntil[node] <= iteration) {
                    held[slot] = bids[node];
                }
            }
        }
    }

    private boolean isCut(int node) {
        int ancestor = node;
        while (ancestor > cut) {
            ancestor = nodes.parents[ancestor];
        }
        return ancestor == cut;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int goalNode() {
        return goalNode.get() < size ? goalNode.get() : NONE;
    }

    @Override
    public float leastCost() {
        return propagation.leastCost();
    }

    @Override
    public List<Node> branch(int node) {
        List<Node> branch = new ArrayList<>();
        for (int at = node; at != NONE; at = nodes.parents[at]) {
            branch.add(nodes.get(at));
        }
        Collections.reverse(branch);
        return branch;
    }

    @Override
    public List<Node> nodes(int[] listed) {
        return Arrays.stream(listed).mapToObj(nodes::get).toList();
    }
}
