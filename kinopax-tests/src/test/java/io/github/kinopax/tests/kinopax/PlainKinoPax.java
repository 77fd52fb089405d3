package io.github.kinopax.tests.kinopax;

import static io.github.kinopax.api.backend.RandomStreams.CHANCE;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.backend.TapeInterpreter;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Kino-PAX as the paper states it: sequential, with sets and maps, and with its estimates in double precision and in
 * the workspace's own units. It shares with the real planner only the random numbers and the model's tapes.
 */
final class PlainKinoPax {
    private static final double EPSILON = 0.01;
    private static final double DELTA = 0.01;

    final List<TreeEdge> edges = new ArrayList<>();
    long iterations;
    long rollouts;
    int treeSize;

    private final CompiledModel compiled;
    private final RolloutProgram program;
    private final TapeInterpreter step;
    private final Frame frame;
    private final Scene scene;
    private final double regionVolume;
    private final List<Node> tree = new ArrayList<>();
    private final Map<Integer, Region> regions = new HashMap<>();

    private static final class Region {
        final Set<Integer> visited = new HashSet<>();
        double valid;
        double invalid;
        double probability = 1;
    }

    private final class Node {
        final float[] state;
        final Node parent;
        final Region region;
        final int subRegion;
        final boolean inGoal;
        boolean expanding = true;

        Node(float[] state, Node parent) {
            float[] measures = compiled.measure(scene, state);
            this.state = state;
            this.parent = parent;
            int index = (int) measures[RolloutProgram.REGION];
            region = index < 0 ? parent.region : regions.computeIfAbsent(index, key -> new Region());
            subRegion = (int) measures[RolloutProgram.SUB_REGION];
            inGoal = measures[RolloutProgram.IN_GOAL] == 1;
        }

        List<Double> shown() {
            return Numbers.list(frame.toUser(state, 0));
        }
    }

    PlainKinoPax(Dynamics dynamics, Problem problem) {
        Model model = Model.of(dynamics);
        compiled = new CompiledModel(model, CompiledModel.Use.TREE);
        program = compiled.program();
        step = new TapeInterpreter(program.step());
        frame = Frame.of(model.space(), problem.world());
        WorldIndex obstacles = WorldIndex.of(problem.world(), () -> {});
        scene = compiled.scene(frame, obstacles, 0, Goals.target(model, problem.goal()), Grid.of(compiled.axes()));
        regionVolume = Math.pow(frame.side() / compiled.axes().get(0).regions(), 3);
        Node root = new Node(frame.toBackend(model.start(problem)), null);
        root.region.visited.add(root.subRegion);
        tree.add(root);
    }

    /** Returns the first node in the goal. */
    List<Double> search(long seed, int maxBranching, int expectedSize) {
        treeSize = expectedSize;
        while (true) {
            iterations++;
            List<Node> frontier = tree.stream().filter(node -> node.expanding).toList();
            while (!frontier.isEmpty() && (treeSize - tree.size()) / frontier.size() == 0) {
                treeSize *= 2;
            }
            int branching = frontier.isEmpty() ? 0 : Math.min(maxBranching, (treeSize - tree.size()) / frontier.size());
            List<Node> fresh = propagate(frontier, branching, RandomStreams.rolloutKey(seed, iterations));
            updateEstimates();
            updateNodeSets(fresh, RandomStreams.nodeKey(seed, iterations));
            for (Node node : fresh) {
                if (node.inGoal) {
                    return node.shown();
                }
            }
        }
    }

    private List<Node> propagate(List<Node> frontier, int branching, long key) {
        List<Node> fresh = new ArrayList<>();
        int index = 0;
        for (Node parent : frontier) {
            for (int k = 0; k < branching; k++) {
                int stream = RandomStreams.stream(key, index++);
                float[] state = parent.state.clone();
                boolean valid = rollOut(state, stream);
                Node node = new Node(state, parent);
                rollouts++;
                if (!valid) {
                    node.region.invalid++;
                    continue;
                }
                node.region.valid++;
                if (node.region.visited.add(node.subRegion)
                        || RandomStreams.unit(stream, CHANCE) < node.region.probability) {
                    fresh.add(node);
                }
            }
        }
        return fresh;
    }

    private boolean rollOut(float[] state, int stream) {
        int size = state.length;
        float[] inputs = Arrays.copyOf(state, size + 1 + program.controlSize());
        for (int k = 0; k < program.controlSize(); k++) {
            inputs[size + 1 + k] = program.randomControl(stream, k);
        }
        for (int k = 0; k < program.randomSteps(stream); k++) {
            float[] outputs = step.run(inputs, scene.uniforms());
            System.arraycopy(outputs, 0, inputs, 0, size);
            System.arraycopy(outputs, 0, state, 0, size);
            if (outputs[size + 1] == RolloutProgram.INVALID
                    || scene.obstacles().touches(program.sweeps().get(0), outputs, size + 2, 1)) {
                return false;
            }
        }
        return true;
    }

    private double score(Region region) {
        double n = region.valid + region.invalid;
        double freeVolume = (DELTA + region.valid) * regionVolume / (DELTA + n);
        return Math.pow(freeVolume, 4) / ((1 + region.visited.size()) * (1 + n * n));
    }

    private void updateEstimates() {
        List<Region> occupied = regions.values().stream()
                .filter(region -> !region.visited.isEmpty())
                .toList();
        double total = occupied.stream().mapToDouble(this::score).sum();
        occupied.forEach(region -> region.probability = Math.min(1, score(region) / total + EPSILON));
    }

    private void updateNodeSets(List<Node> fresh, long key) {
        for (int i = 0; i < tree.size(); i++) {
            Node node = tree.get(i);
            double chance = RandomStreams.unit(RandomStreams.stream(key, i), CHANCE);
            if (node.expanding && chance >= node.region.probability) {
                node.expanding = false;
            } else if (!node.expanding && chance < node.region.probability) {
                node.expanding = true;
            }
        }
        tree.addAll(fresh);
        fresh.forEach(node -> edges.add(new TreeEdge(node.parent.shown(), node.shown(), iterations)));
    }
}
