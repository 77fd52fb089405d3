package io.github.kinopax.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
    @Test
    void everyPartOfEveryTaskIsDoneOnce() {
        WorkerPool pool = new WorkerPool(5);
        int[] done = new int[40];
        int[] expected = new int[done.length];
        for (int round = 0; round < 2000; round++) {
            int parts = round % (done.length + 1);
            pool.run((worker, part) -> done[part]++, parts, 2);
            Arrays.setAll(expected, part -> expected[part] + (part < parts ? 1 : 0));
            assertThat(done).isEqualTo(expected);
        }
        pool.close();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("kinopax-cpu"));
    }

    @Test
    void aFailureReachesTheCallerAndLeavesTheCrewFit() {
        WorkerPool pool = new WorkerPool(3);
        assertThatThrownBy(() -> pool.run((worker, part) -> Integer.parseInt(part == 17 ? "x" : "1"), 100, 2))
                .isInstanceOf(NumberFormatException.class);
        boolean[] done = new boolean[100];
        pool.run((worker, part) -> done[part] = true, done.length, 2);
        pool.close();
        assertThat(done).containsOnly(true);
    }
}
