package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.RolloutProgram;
import java.util.Arrays;

/** Nodes of a {@link CostTree}, or candidates for them, with an array for each of their fields. */
final class CostNodes {
    static final int FIELDS = 6;

    final int stateSize;
    final float[] states;
    final int[] parents;
    final int controlSize;
    final float[] controls;
    final int[] steps;
    final int[] cells;
    final float[] costs;
    final float[] estimates;
    final float[] distances;

    CostNodes(RolloutProgram program, int capacity) {
        stateSize = program.stateSize();
        controlSize = program.controlSize();
        states = new float[capacity * stateSize];
        parents = new int[capacity];
        controls = new float[capacity * controlSize];
        steps = new int[capacity];
        cells = new int[capacity];
        costs = new float[capacity];
        estimates = new float[capacity];
        distances = new float[capacity];
    }

    int capacity() {
        return parents.length;
    }

    void copy(int from, CostNodes other, int to) {
        System.arraycopy(states, from * stateSize, other.states, to * stateSize, stateSize);
        other.parents[to] = parents[from];
        System.arraycopy(controls, from * controlSize, other.controls, to * controlSize, controlSize);
        other.steps[to] = steps[from];
        other.cells[to] = cells[from];
        other.costs[to] = costs[from];
        other.estimates[to] = estimates[from];
        other.distances[to] = distances[from];
    }

    void set(int at, CostTree.Node node, int cell) {
        System.arraycopy(node.state(), 0, states, at * stateSize, stateSize);
        parents[at] = node.parent();
        System.arraycopy(node.control(), 0, controls, at * controlSize, controlSize);
        steps[at] = node.steps();
        cells[at] = cell;
        costs[at] = node.cost();
        estimates[at] = node.estimate();
        distances[at] = node.distance();
    }

    CostTree.Node get(int at) {
        float[] state = Arrays.copyOfRange(states, at * stateSize, (at + 1) * stateSize);
        float[] control = Arrays.copyOfRange(controls, at * controlSize, (at + 1) * controlSize);
        return new CostTree.Node(parents[at], control, steps[at], costs[at], estimates[at], distances[at], state);
    }
}
