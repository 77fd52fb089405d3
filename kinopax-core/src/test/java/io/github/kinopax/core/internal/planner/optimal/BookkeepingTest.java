package io.github.kinopax.core.internal.planner.optimal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.search.NodeQueue;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BookkeepingTest {
    private final Random random = new Random(1);

    @Test
    void aQueueAgreesWithTheLibrarys() {
        float[] keys = new float[5000];
        PriorityQueue<Integer> expected = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(node -> keys[node]).thenComparingInt(node -> node));
        NodeQueue queue = new NodeQueue();
        for (int node = 0; node < keys.length; node++) {
            keys[node] = random.nextInt(100) / 7f;
            queue.add(node, keys[node]);
            expected.add(node);
            while (!expected.isEmpty() && (node == keys.length - 1 || random.nextInt(3) == 0)) {
                int first = expected.remove();
                assertEquals(keys[first], queue.lowestKey());
                assertEquals(first, queue.poll());
            }
        }
        assertTrue(queue.isEmpty());
    }

    @Test
    void cellsAgreeWithAMapAfterEveryClearing() {
        Cells cells = new Cells();
        for (int nodes : new int[] {1, 1024, 3000, 65}) {
            cells.clear(nodes);
            Map<Integer, Integer> expected = new HashMap<>();
            for (int node = 0; node < nodes; node++) {
                int cell = random.nextInt(4 * nodes) << 12;
                assertEquals(expected.getOrDefault(cell, Tree.NONE), cells.holder(cell));
                cells.give(cell, node);
                expected.put(cell, node);
            }
        }
    }

    @Test
    void aGridIsRefinedEvenlyUpToItsLimit() {
        Rounds rounds = new Rounds(
                new Grid(new int[] {8, 8}, new int[] {1, 3}, new double[2], new double[] {1, 1}, 0), 10, 1 << 19);
        rounds.restart();
        for (int i = 0; i < 4; i++) {
            rounds.refine();
        }
        assertArrayEquals(new int[] {4, 12}, rounds.grid().subRegions());
        assertEquals(2 * 48 + 5, rounds.cell(2, 5));
        for (int i = 0; i < 100; i++) {
            rounds.refine();
        }
        assertEquals(3 << 18, rounds.grid().subRegionCount());
        assertTrue(rounds.hasAllRoom());
    }
}
