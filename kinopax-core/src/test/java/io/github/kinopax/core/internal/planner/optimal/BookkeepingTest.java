package io.github.kinopax.core.internal.planner.optimal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.search.NodeQueue;
import java.util.Comparator;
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
    void aGridIsRefinedEvenlyUpToItsLimitAndThenStartsAgain() {
        Grid first = new Grid(new int[] {8, 8}, new int[] {1, 3}, new double[2], new double[] {1, 1}, 0);
        Resolutions resolutions = new Resolutions(first, 10, 1 << 18);
        int narrowest = resolutions.rollouts();
        exhaust(resolutions, 4);
        assertArrayEquals(new int[] {4, 12}, resolutions.grid().subRegions());
        assertEquals(16 * narrowest, resolutions.rollouts());
        exhaust(resolutions, 14);
        assertEquals(3 << 18, resolutions.grid().subRegionCount());
        exhaust(resolutions, 1);
        assertEquals(first, resolutions.grid());
    }

    private static void exhaust(Resolutions resolutions, int times) {
        for (int i = 0; i < times; i++) {
            while (!resolutions.isExhausted()) {
                resolutions.note(false);
            }
            resolutions.advance();
        }
    }
}
