package io.github.kinopax.core.internal.backend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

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
     * @param budget about how many values a stage may fetch, compute and store, in all
     */
    public Stages(int[][] operands, int budget) {
        this(operands, budget, node -> 1, 1);
    }

    /** Cuts a program in which computing a node, or fetching a leaf, takes its own share of the budget, and so does using a slot. */
    public Stages(int[][] operands, int budget, IntUnaryOperator sizeOf, int slotSize) {
        int[] stageOf = cut(operands, budget, sizeOf, slotSize);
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

    private int[] cut(int[][] operands, int budget, IntUnaryOperator sizeOf, int slotSize) {
        int[] order = IntStream.range(0, operands.length)
                .filter(node -> operands[node].length > 0)
                .toArray();
        int[] stageOf = new int[operands.length];
        int[] seenIn = new int[operands.length];
        Arrays.fill(seenIn, -1);
        int[] usesLeft = new int[operands.length];
        for (int[] of : operands) {
            for (int operand : of) {
                usesLeft[operand]++;
            }
        }
        int from = 0;
        int spent = 0;
        for (int i = 0; i < order.length; i++) {
            if (spent >= budget) {
                stages.add(Arrays.copyOfRange(order, from, i));
                from = i;
                spent = 0;
            }
            int node = order[i];
            stageOf[node] = stages.size();
            seenIn[node] = stages.size();
            spent += sizeOf.applyAsInt(node);
            spent +=
                    usesLeft[node] == 0 ? 0 : slotSize; // It is stored too, unless its last use falls within the stage.
            for (int operand : operands[node]) {
                int fetch = operands[operand].length == 0 ? sizeOf.applyAsInt(operand) : slotSize;
                spent += seenIn[operand] == stages.size() ? 0 : fetch;
                seenIn[operand] = stages.size();
                boolean isLocal = operands[operand].length > 0 && stageOf[operand] == stages.size();
                spent -= --usesLeft[operand] == 0 && isLocal ? slotSize : 0;
            }
        }
        stages.add(Arrays.copyOfRange(order, from, order.length));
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
