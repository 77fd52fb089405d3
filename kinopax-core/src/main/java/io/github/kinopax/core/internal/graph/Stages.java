package io.github.kinopax.core.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Cuts a straight-line program into methods small enough for the JIT, which gives up on long ones. A value that a
 * later stage needs passes through a numbered slot of scratch memory.
 */
public final class Stages {
    private final List<int[]> stages = new ArrayList<>();
    private final int[] slots;
    private int slotCount;

    /**
     * Cuts a program.
     *
     * @param operands of each node, which come before it. A node without any is a leaf, and belongs to no stage
     * @param maxOperations the most nodes in a stage
     */
    public Stages(int[][] operands, int maxOperations) {
        int[] stageOf = schedule(operands, maxOperations);
        int[] lastUse = stageOf.clone();
        for (int node = 0; node < operands.length; node++) {
            for (int operand : operands[node]) {
                lastUse[operand] = Math.max(lastUse[operand], stageOf[node]);
            }
        }
        slots = new int[operands.length];
        Arrays.fill(slots, -1);
        Deque<Integer> free = new ArrayDeque<>();
        for (int stage = 0; stage < stages.size(); stage++) {
            for (int node : stages.get(stage)) {
                if (lastUse[node] > stage) {
                    slots[node] = free.isEmpty() ? slotCount++ : free.pop();
                }
            }
            for (int node : stages.get(stage)) {
                for (int operand : operands[node]) {
                    if (slots[operand] >= 0 && lastUse[operand] == stage) {
                        free.push(slots[operand]);
                        lastUse[operand] = -1;
                    }
                }
            }
        }
    }

    private int[] schedule(int[][] operands, int maxOperations) {
        int[] order = new int[operands.length];
        int count = 0;
        for (int node = 0; node < operands.length; node++) {
            if (operands[node].length > 0) {
                order[count++] = node;
            }
        }
        int stageCount = Math.max(1, (count + maxOperations - 1) / maxOperations);
        int[] stageOf = new int[operands.length];
        for (int stage = 0; stage < stageCount; stage++) {
            stages.add(Arrays.copyOfRange(
                    order, (int) ((long) count * stage / stageCount), (int) ((long) count * (stage + 1) / stageCount)));
            for (int node : stages.get(stage)) {
                stageOf[node] = stage;
            }
        }
        return stageOf;
    }

    /** Returns the nodes of each stage, in the order in which to compute them. There is at least one stage. */
    public List<int[]> stages() {
        return stages;
    }

    /** Returns the slot through which later stages get a node's value, or −1 if none needs it. */
    public int slot(int node) {
        return slots[node];
    }

    /** Returns how many slots there are. */
    public int slotCount() {
        return slotCount;
    }
}
