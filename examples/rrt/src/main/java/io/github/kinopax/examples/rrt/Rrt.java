package io.github.kinopax.examples.rrt;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.api.planner.Search;
import io.github.kinopax.api.planner.Search.Node;
import io.github.kinopax.api.planner.Search.Rollout;
import io.github.kinopax.api.planner.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** The kinodynamic RRT of LaValle and Kuffner (IJRR 20, 2001), with many extensions to a batch. */
public final class Rrt implements Algorithm {
    private static final Setting<Double> GOAL_BIAS =
            Setting.real("goalBias", "share of extensions toward the goal", 0.1, 0, 1);
    private static final Setting<Integer> CONTROLS =
            Setting.integer("controls", "random controls that an extension tries", 8, 1, 256);
    private static final Setting<Integer> MAX_NODES =
            Setting.integer("maxNodes", "most nodes of the tree", 500_000, 1, 1 << 30);

    private static final int EXTENSIONS = 32;

    /** The nearest of this many random nodes stands for the nearest of all, which spares an index. */
    private static final int NEIGHBOURS = 128;

    @Override
    public String name() {
        return "rrt";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(GOAL_BIAS, CONTROLS, MAX_NODES);
    }

    @Override
    public void search(Search search) {
        Random random = new Random(search.seed());
        List<Coordinate> states = search.workingRanges();
        List<Coordinate> controls = search.dynamics().controls().coordinates();
        int leastSteps = search.dynamics().integration().minSteps();
        int tries = search.get(CONTROLS);
        double goalBias = search.get(GOAL_BIAS);
        List<Node> tree = new ArrayList<>(List.of(search.root()));

        while (!search.isOver() && tree.size() < search.get(MAX_NODES)) {
            List<ToDoubleFunction<Node>> targets = new ArrayList<>();
            List<Rollout> rollouts = new ArrayList<>();
            for (int i = 0; i < EXTENSIONS; i++) {
                double[] sample = sample(states, random);
                ToDoubleFunction<Node> distance = random.nextDouble() < goalBias
                        ? Node::goalDistance
                        : node -> search.distance(node.state(), sample);
                targets.add(distance);
                Node from = nearest(
                        random.ints(NEIGHBOURS, 0, tree.size())
                                .mapToObj(tree::get)
                                .toList(),
                        distance);
                for (int k = 0; k < tries; k++) {
                    int steps = random.nextInt(leastSteps, search.mostSteps() + 1);
                    rollouts.add(new Rollout(from, sample(controls, random), steps));
                }
            }
            List<Node> ends = search.propagate(rollouts);
            for (Node end : ends) {
                if (end.inGoal() && search.offer(end)) {
                    return;
                }
            }
            for (int i = 0; i < EXTENSIONS; i++) {
                List<Node> valid = ends.subList(i * tries, (i + 1) * tries).stream()
                        .filter(Node::isValid)
                        .toList();
                if (!valid.isEmpty()) {
                    tree.add(nearest(valid, targets.get(i)));
                }
            }
        }
    }

    private static Node nearest(List<Node> nodes, ToDoubleFunction<Node> distance) {
        return Collections.min(nodes, Comparator.comparingDouble(distance));
    }

    /** Draws a point within some ranges. */
    private static double[] sample(List<Coordinate> ranges, Random random) {
        return ranges.stream()
                .mapToDouble(range -> random.nextDouble(range.low(), range.high()))
                .toArray();
    }
}
