package io.github.kinopax.conformance;

import io.github.kinopax.api.backend.CostTree;
import java.util.List;

/** Grows two trees of Kino-PAX+, and fails at their first difference. */
record LockstepCostTree(CostTree expected, CostTree actual) implements CostTree {
    @Override
    public void propagate(int iteration, float bound) {
        expected.propagate(iteration, bound);
        actual.propagate(iteration, bound);
    }

    @Override
    public void prune(int iteration) {
        expected.prune(iteration);
        actual.prune(iteration);
    }

    @Override
    public void update(int iteration, float bound, int cut) {
        int from = expected.size();
        expected.update(iteration, bound, cut);
        actual.update(iteration, bound, cut);
        String when = " after iteration " + iteration;
        Expect.same("the tree's size" + when, expected.size(), actual.size());
        nodes(from, size() - from);
        Expect.same("the new node in the goal" + when, expected.goalNode(), actual.goalNode());
        Expect.same("the least cost" + when, expected.leastCost(), actual.leastCost());
    }

    @Override
    public int size() {
        return actual.size();
    }

    @Override
    public int goalNode() {
        return actual.goalNode();
    }

    @Override
    public float leastCost() {
        return actual.leastCost();
    }

    @Override
    public List<Node> branch(int node) {
        return compared(expected.branch(node), actual.branch(node), "the branch to node " + node);
    }

    @Override
    public List<Node> nodes(int[] listed) {
        return compared(expected.nodes(listed), actual.nodes(listed), "a list of nodes");
    }

    private static List<Node> compared(List<Node> expected, List<Node> actual, String what) {
        Expect.same("the length of " + what, expected.size(), actual.size());
        for (int i = 0; i < expected.size(); i++) {
            String node = " of entry " + i + " of " + what;
            Node a = expected.get(i);
            Node b = actual.get(i);
            Expect.same("the parent" + node, a.parent(), b.parent());
            Expect.sameRun("the control" + node, a.control(), b.control(), 0, a.control().length);
            Expect.same("the steps" + node, a.steps(), b.steps());
            Expect.sameRun("the state" + node, a.state(), b.state(), 0, a.state().length);
            Expect.same("the cost" + node, a.cost(), b.cost());
            Expect.same("the estimate" + node, a.estimate(), b.estimate());
            Expect.same("the distance" + node, a.distance(), b.distance());
        }
        return actual;
    }
}
