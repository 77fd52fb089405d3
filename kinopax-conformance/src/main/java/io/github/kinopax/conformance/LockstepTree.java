package io.github.kinopax.conformance;

import io.github.kinopax.api.backend.SearchTree;

/** Grows two trees, and fails at their first difference. */
final class LockstepTree implements SearchTree {
    private final SearchTree expected;
    private final SearchTree actual;

    /** The size at which all nodes were last compared. It is done at each doubling, as memory grows. */
    private int comparedWhole = 1;

    LockstepTree(SearchTree expected, SearchTree actual) {
        this.expected = expected;
        this.actual = actual;
        compareFrom(0, "at first");
    }

    @Override
    public void propagate(int iteration, int branching) {
        expected.propagate(iteration, branching);
        actual.propagate(iteration, branching);
    }

    @Override
    public void updateEstimates() {
        expected.updateEstimates();
        actual.updateEstimates();
    }

    @Override
    public void updateNodeSets(int iteration) {
        int from = expected.size();
        expected.updateNodeSets(iteration);
        actual.updateNodeSets(iteration);
        if (expected.size() >= 2 * comparedWhole) {
            comparedWhole = expected.size();
            from = 0;
        }
        compareFrom(from, "after iteration " + iteration);
    }

    private void compareFrom(int from, String when) {
        Expect.same("the tree's size " + when, expected.size(), actual.size());
        nodes(from, size() - from);
        Expect.same("the frontier's size " + when, expected.frontierSize(), actual.frontierSize());
        int goal = goalNode(0);
        while (goal >= 0) {
            goal = goalNode(goal + 1);
        }
    }

    @Override
    public int size() {
        return actual.size();
    }

    @Override
    public int frontierSize() {
        return actual.frontierSize();
    }

    @Override
    public int goalNode(int from) {
        int node = actual.goalNode(from);
        Expect.same("the first new node in the goal from " + from + " on", expected.goalNode(from), node);
        return node;
    }

    @Override
    public Node[] branch(int node) {
        return compared(expected.branch(node), actual.branch(node), "the branch to node " + node);
    }

    @Override
    public Node[] nodes(int from, int count) {
        return compared(expected.nodes(from, count), actual.nodes(from, count), "the nodes from " + from + " on");
    }

    @Override
    public Node[] nodes(int[] listed) {
        return compared(expected.nodes(listed), actual.nodes(listed), "a list of nodes");
    }

    private static Node[] compared(Node[] expected, Node[] actual, String what) {
        Expect.same("the length of " + what, expected.length, actual.length);
        for (int i = 0; i < expected.length; i++) {
            String node = " of entry " + i + " of " + what;
            Expect.same("the parent" + node, expected[i].parent(), actual[i].parent());
            Expect.same("the stream" + node, expected[i].stream(), actual[i].stream());
            Expect.same("the region" + node, expected[i].region(), actual[i].region());
            Expect.sameRun("the state" + node, expected[i].state(), actual[i].state(), 0, expected[i].state().length);
        }
        return actual;
    }
}
