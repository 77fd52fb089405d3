package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.RateLimit;
import io.github.kinopax.api.backend.RolloutProgram;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Pass 1 of a {@link CostTree} in the heap. A chunk's candidates lie together, from the place of its first rollout on. */
final class CostPropagation {
    /** Keeps the chunks' counts on separate cache lines. */
    private static final int SPACING = 16;

    final CostNodes candidates;

    private final RolloutProgram program;
    private final Workers workers;
    private final CostRules rules;
    private final CostToGo heuristic;
    private final int subRegions;
    private final CostNodes nodes;
    private final CellCosts cells;
    private final int[] slots;
    private final BooleanSupplier stop;
    private final Workers.Task task = this::roll;
    private final int chunkSize;
    private final int[] counts;
    private final @Nullable Scratch[] scratch;

    private long key;
    private float bound;
    private float leastCost;

    private static final class Scratch {
        final Draws draws = new Draws();
        final int[] parents = new int[RolloutChunk.CAPACITY];
        final int[] kept = new int[RolloutChunk.CAPACITY];
        final float[] costs = new float[RolloutChunk.CAPACITY];
        final float[] estimates = new float[RolloutChunk.CAPACITY];
    }

    CostPropagation(
            HostCostTree.Memory memory, CostRules rules, CostToGo heuristic, int subRegions, BooleanSupplier stop) {
        program = memory.program;
        workers = memory.workers;
        nodes = memory.nodes;
        candidates = memory.candidates;
        cells = memory.cells;
        slots = memory.slots[0];
        this.rules = rules;
        this.heuristic = heuristic;
        this.subRegions = subRegions;
        this.stop = stop;
        chunkSize = workers.chunkSize(rules.rollouts());
        counts = new int[chunks() * SPACING];
        scratch = new Scratch[workers.count()];
    }

    void run(long rolloutKey, float costBound) {
        key = rolloutKey;
        bound = costBound;
        cells.clearGoal();
        workers.rollOut(task, chunks(), 2);
    }

    int chunks() {
        return Workers.parts(rules.rollouts(), chunkSize);
    }

    int firstCandidate(int chunk) {
        return chunk * chunkSize;
    }

    int endOfCandidates(int chunk) {
        return firstCandidate(chunk) + counts[chunk * SPACING];
    }

    synchronized float leastCost() {
        return leastCost;
    }

    private synchronized void noteCost(float cost) {
        leastCost = Math.min(leastCost, cost);
    }

    private void roll(int worker, int chunk) {
        counts[chunk * SPACING] = 0;
        if (stop.getAsBoolean()) {
            return;
        }
        Scratch own = scratch[worker];
        if (own == null) {
            own = new Scratch();
            scratch[worker] = own;
        }
        RolloutChunk rollouts = workers.chunk(worker);
        int first = chunk * chunkSize;
        int count = Math.min(chunkSize, rules.rollouts() - first);
        own.draws.begin(key, first, count);
        own.draws.steps(rules.minSteps(), rules.maxSteps(), rollouts);
        own.draws.controls(program, true, rollouts);
        findParents(own, rollouts, first, count);

        for (RateLimit limit : rules.limits()) {
            clamp(limit, rollouts, count);
        }
        rollouts.roll(nodes.states, count);
        int contenders = keepContenders(own, rollouts, keepValid(own, rollouts, count));
        int place = first;
        for (int k = 0; k < contenders; k++) {
            place += offer(own, rollouts, own.kept[k], place) ? 1 : 0;
        }
        counts[chunk * SPACING] = place - first;
    }

    private void findParents(Scratch own, RolloutChunk rollouts, int first, int count) {
        int i = 0;
        for (int slot = first / rules.branching(); i < count; slot++) {
            int held = slot;
            while (slots[held] == CostRules.NO_BID) {
                held = held + 1 == rules.slots() ? 0 : held + 1;
            }
            int parent = CostRules.bidder(slots[held]);
            for (int end = Math.min(count, (slot + 1) * rules.branching() - first); i < end; i++) {
                own.parents[i] = parent;
                rollouts.startOf[i] = parent * nodes.stateSize;
            }
        }
    }

    private void clamp(RateLimit limit, RolloutChunk rollouts, int count) {
        int k = limit.control();
        float low = program.controlLow()[k];
        float high = low + program.controlSpan()[k];
        for (int i = 0; i < count; i++) {
            float value = nodes.states[rollouts.startOf[i] + limit.coordinate()];
            float control = limit.clamp(rollouts.control(i, k), value, rollouts.steps[i]);
            rollouts.control(i, k, control < low ? low : control > high ? high : control);
        }
    }

    private static int keepValid(Scratch own, RolloutChunk rollouts, int count) {
        int valid = 0;
        for (int i = 0; i < count; i++) {
            own.kept[valid] = i;
            valid += rollouts.valid[i];
        }
        return valid;
    }

    private int keepContenders(Scratch own, RolloutChunk rollouts, int valid) {
        int contenders = 0;
        for (int k = 0; k < valid; k++) {
            int i = own.kept[k];
            float added = rollouts.cost(i);
            if (!(added >= 0)) {
                noteCost(added);
                added = 0;
            }
            float cost = nodes.costs[own.parents[i]] + added;
            if (cost < bound) {
                boolean inGoal = rollouts.measure(i, RolloutProgram.IN_GOAL) > 0;
                float estimate = inGoal ? cost : cost + rollouts.costToGo(i, heuristic);
                own.costs[i] = cost;
                own.estimates[i] = estimate;
                own.kept[contenders] = i;
                contenders += inGoal || rules.contends(estimate, slots[rules.slot(own.draws.streams[i], cost)]) ? 1 : 0;
            }
        }
        return contenders;
    }

    /** Makes a rollout the candidate in a place, unless it is beaten already. */
    private boolean offer(Scratch own, RolloutChunk rollouts, int i, int place) {
        int subRegion = ((int) rollouts.measure(i, RolloutProgram.REGION)) * subRegions
                + (int) rollouts.measure(i, RolloutProgram.SUB_REGION);
        int cell = rollouts.measure(i, RolloutProgram.IN_GOAL) > 0
                ? CellCosts.GOAL
                : CellCosts.GRID + rules.cell(subRegion);
        if (!cells.lower(cell, own.estimates[i])) {
            return false;
        }
        rollouts.end(i, candidates.states, place * candidates.stateSize);
        candidates.parents[place] = own.parents[i];
        for (int k = 0; k < candidates.controlSize; k++) {
            candidates.controls[place * candidates.controlSize + k] = rollouts.control(i, k);
        }
        candidates.steps[place] = rollouts.steps[i];
        candidates.cells[place] = cell;
        candidates.costs[place] = own.costs[i];
        candidates.estimates[place] = own.estimates[i];
        candidates.distances[place] = rollouts.measure(i, CostToGo.GOAL_DISTANCE);
        return true;
    }
}
