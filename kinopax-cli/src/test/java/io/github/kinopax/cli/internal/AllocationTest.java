package io.github.kinopax.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class AllocationTest {
    private static final int SIZE = 8_000_000;

    @Test
    void countsWhatEveryThreadAllocatesAfterItsCreation() throws Exception {
        ExecutorService other = Executors.newSingleThreadExecutor();
        List<byte[]> kept = new ArrayList<>(List.of(new byte[4 * SIZE]));
        Allocation allocation = new Allocation();

        kept.add(new byte[SIZE]);
        kept.add(other.submit(() -> new byte[SIZE]).get());
        long bytes = allocation.bytes().orElseThrow();
        other.shutdown();

        assertThat(kept).hasSize(3);
        assertThat(bytes).isBetween(2L * SIZE, 5L * SIZE);
    }
}
