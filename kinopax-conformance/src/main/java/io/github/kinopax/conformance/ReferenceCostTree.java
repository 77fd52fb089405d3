package io.github.kinopax.conformance;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RateLimit;
import io.github.kinopax.api.backend.RolloutProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** {@link CostTree}'s contract, read plainly. */
final class ReferenceCostTree implements CostTree {
    private static final int GOAL = -1;
    private static final int NOWHERE = -2;

    private static final class Entry {
        final Node node;
        final int cell;
        int bid;
        int inactiveUntil;
        boolean terminal;

        Entry(Node node, int cell) {
            this.node = node;
            this.cell = cell;
        }
    }

    private final ReferenceEngine engine;
    private final RolloutProgram program;
    private final int subRegions;
    private final CostRules rules;
    private final CostToGo heuristic;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Entry> candidates = new ArrayList<>();
    private final Map<Integer, Float> least = new HashMap<>();
    private final int[] slots;
    private int goalNode;
    private float leastCost;

    ReferenceCostTree(
            ReferenceEngine engine,
            RolloutProgram program,
            int subRegions,
            List<Node> path,
            CostRules rules,
            CostToGo heuristic) {
        this.engine = engine;
        this.program = program;
        this.subRegions = subRegions;
        this.rules = rules;
        this.heuristic = heuristic;
        slots = new int[rules.slots()];
        path.forEach(node -> candidates.add(new Entry(node, NOWHERE)));
        update(0, Float.POSITIVE_INFINITY, NONE);
    }

    @Override
    public void propagate(int iteration, float bound) {
        least.remove(GOAL);
        for (int r = 0; r < rules.rollouts(); r++) {
            int slot = r / rules.branching();
            while (slots[slot] == CostRules.NO_BID) {
                slot = (slot + 1) % slots.length;
            }
            rollOut(
                    CostRules.bidder(slots[slot]),
                    RandomStreams.stream(RandomStreams.rolloutKey(rules.seed(), iteration), r),
                    bound);
        }
    }

    private void rollOut(int parent, int stream, float bound) {
        Node from = entries.get(parent).node;
        float[] control = control(stream, from.state());
        ReferenceEngine.End end = engine.rollOut(from.state(), control, rules.steps(stream));
        leastCost = end.valid() && end.cost() != 0 ? Math.min(leastCost, end.cost()) : leastCost;
        float cost = from.cost() + (end.cost() > 0 ? end.cost() : 0);
        if (!end.valid() || cost >= bound) {
            return;
        }
        float[] measures = end.measures();
        float[] values = Arrays.copyOf(end.state(), end.state().length + measures.length);
        System.arraycopy(measures, 0, values, end.state().length, measures.length);
        boolean inGoal = measures[RolloutProgram.IN_GOAL] > 0;
        float estimate = inGoal ? cost : cost + heuristic.of(values, 0, end.state().length, 1);
        if (inGoal || rules.contends(estimate, slots[rules.slot(stream, cost)])) {
            int cell = inGoal
                    ? GOAL
                    : rules.cell(((int) measures[RolloutProgram.REGION]) * subRegions
                            + (int) measures[RolloutProgram.SUB_REGION]);
            least.merge(cell, estimate, Math::min);
            candidates.add(new Entry(
                    new Node(
                            parent,
                            control,
                            end.stepsTaken(),
                            cost,
                            estimate,
                            measures[CostToGo.GOAL_DISTANCE],
                            end.state()),
                    cell));
        }
    }

    private float[] control(int stream, float[] state) {
        float[] control = new float[program.controlSize()];
        for (int k = 0; k < control.length; k++) {
            control[k] = CostRules.control(program, stream, k);
        }
        for (RateLimit limit : rules.limits()) {
            int k = limit.control();
            float low = program.controlLow()[k];
            float high = low + program.controlSpan()[k];
            float allowed = limit.clamp(control[k], state[limit.coordinate()], rules.steps(stream));
            control[k] = allowed < low ? low : allowed > high ? high : allowed;
        }
        return control;
    }

    private boolean isBeaten(Entry entry) {
        return least.getOrDefault(entry.cell, Float.POSITIVE_INFINITY) < entry.node.estimate();
    }

    @Override
    public void prune(int iteration) {
        candidates.removeIf(this::isBeaten);
        for (int bid : slots) {
            if (bid != CostRules.NO_BID) {
                Entry holder = entries.get(CostRules.bidder(bid));
                holder.bid = rules.penalised(bid);
                if (holder.inactiveUntil == 0
                        && lineage(holder.node.parent()).mapToObj(entries::get).anyMatch(this::isBeaten)) {
                    holder.inactiveUntil = iteration + rules.idleIterations();
                }
            }
        }
    }

    @Override
    public void update(int iteration, float bound, int cut) {
        goalNode = NONE;
        for (Entry entry : candidates) {
            entry.bid = rules.bid(entries.size(), entry.node.estimate());
            goalNode = goalNode == NONE && entry.cell == GOAL ? entries.size() : goalNode;
            entries.add(entry);
        }
        candidates.clear();
        Arrays.fill(slots, CostRules.NO_BID);
        for (int n = 0; n < entries.size(); n++) {
            Entry entry = entries.get(n);
            entry.terminal |= entry.cell == GOAL
                    || isBeaten(entry)
                    || entry.node.cost() >= bound
                    || (cut != NONE && lineage(n).anyMatch(node -> node == cut));
            if (!entry.terminal && entry.inactiveUntil <= iteration) {
                int slot = rules.slot(
                        RandomStreams.stream(RandomStreams.nodeKey(rules.seed(), iteration), n), entry.node.cost());
                slots[slot] = Math.min(slots[slot], entry.bid);
            }
        }
    }

    /** Returns a node and its ancestors. */
    private IntStream lineage(int node) {
        return IntStream.iterate(
                node, at -> at != NONE, at -> entries.get(at).node.parent());
    }

    @Override
    public int size() {
        return entries.size();
    }

    @Override
    public int goalNode() {
        return goalNode;
    }

    @Override
    public float leastCost() {
        return leastCost;
    }

    @Override
    public List<Node> branch(int node) {
        return lineage(node).sorted().mapToObj(at -> entries.get(at).node).toList();
    }

    @Override
    public List<Node> nodes(int[] listed) {
        return Arrays.stream(listed).mapToObj(at -> entries.get(at).node).toList();
    }
}
