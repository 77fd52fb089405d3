package io.github.kinopax.conformance;

import io.github.kinopax.api.backend.Estimates;
import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** {@link SearchTree}'s contract, read plainly. */
final class ReferenceTree implements SearchTree {
    private static final class Region {
        final Set<Integer> visited = new HashSet<>();
        int valid;
        int invalid;
        float probability = 1;
    }

    private record Arrival(Node node, boolean inGoal) {}

    private final ReferenceEngine engine;
    private final RolloutProgram program;
    private final Rules rules;
    private final List<Region> regions;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Integer> frontier = new ArrayList<>(List.of(0));
    private final List<Arrival> arrivals = new ArrayList<>();
    private final TreeSet<Integer> goals = new TreeSet<>();

    ReferenceTree(ReferenceEngine engine, RolloutProgram program, Scene scene, Root root, Rules rules) {
        this.engine = engine;
        this.program = program;
        this.rules = rules;
        regions = Stream.generate(Region::new).limit(scene.regions()).toList();
        nodes.add(new Node(-1, 0, root.region(), root.state().clone()));
        regions.get(root.region()).visited.add(root.subRegion());
    }

    @Override
    public void propagate(int iteration, int branching) {
        long key = RandomStreams.rolloutKey(rules.seed(), iteration);
        for (int r = 0; r < frontier.size() * branching; r++) {
            extend(frontier.get(r / branching), RandomStreams.stream(key, r));
        }
    }

    private void extend(int parent, int stream) {
        float[] control = new float[program.controlSize()];
        for (int i = 0; i < control.length; i++) {
            control[i] = program.randomControl(stream, i);
        }
        ReferenceEngine.End end = engine.rollOut(nodes.get(parent).state(), control, program.randomSteps(stream));
        int measured = (int) end.measures()[RolloutProgram.REGION];
        int index = measured == -1 ? nodes.get(parent).region() : measured;
        Region region = regions.get(index);
        if (!end.valid()) {
            region.invalid++;
            return;
        }
        region.valid++;
        if (region.visited.add((int) end.measures()[RolloutProgram.SUB_REGION]) || isLucky(stream, region)) {
            boolean inGoal = end.measures()[RolloutProgram.IN_GOAL] == 1;
            arrivals.add(new Arrival(new Node(parent, stream, index, end.state()), inGoal));
        }
    }

    private static boolean isLucky(int stream, Region region) {
        return RandomStreams.unit(stream, RandomStreams.CHANCE) < region.probability;
    }

    @Override
    public void updateEstimates() {
        List<Region> occupied =
                regions.stream().filter(region -> !region.visited.isEmpty()).toList();
        long high = 0;
        long low = 0;
        for (Region region : occupied) {
            high += Estimates.highLimb(score(region));
            low += Estimates.lowLimb(score(region));
        }
        for (Region region : occupied) {
            region.probability = Estimates.probability(score(region), Estimates.total(high, low), rules.epsilon());
        }
    }

    private float score(Region region) {
        return Estimates.score(region.valid, region.invalid, region.visited.size(), rules.delta());
    }

    @Override
    public void updateNodeSets(int iteration) {
        long key = RandomStreams.nodeKey(rules.seed(), iteration);
        frontier.clear();
        for (int n = 0; n < nodes.size(); n++) {
            if (isLucky(RandomStreams.stream(key, n), regions.get(nodes.get(n).region()))) {
                frontier.add(n);
            }
        }
        goals.clear();
        for (Arrival arrival : arrivals) {
            if (arrival.inGoal) {
                goals.add(nodes.size());
            }
            frontier.add(nodes.size());
            nodes.add(arrival.node);
        }
        arrivals.clear();
    }

    @Override
    public int size() {
        return nodes.size();
    }

    @Override
    public int frontierSize() {
        return frontier.size();
    }

    @Override
    public int goalNode(int from) {
        Integer next = goals.ceiling(from);
        return next == null ? -1 : next;
    }

    @Override
    public Node[] branch(int node) {
        Deque<Node> branch = new ArrayDeque<>();
        for (int n = node; n >= 0; n = nodes.get(n).parent()) {
            branch.addFirst(nodes.get(n));
        }
        return branch.toArray(Node[]::new);
    }

    @Override
    public Node[] nodes(int from, int count) {
        return nodes.subList(from, from + count).toArray(Node[]::new);
    }
}
