package io.github.kinopax.core.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

class ResumableWorkTest {
    @Test
    void aLoopThatRanOutOfMemoryRepeatsNoItem() {
        ResumableWork work = new ResumableWork();
        List<Integer> done = new ArrayList<>();
        AtomicBoolean failed = new AtomicBoolean();
        work.forEach(10_000, item -> {
            if (item == 5000 && !failed.getAndSet(true)) {
                throw new OutOfMemoryError();
            }
            done.add(item);
        });

        assertThatThrownBy(() -> work.finish(() -> {})).isInstanceOf(OutOfMemoryError.class);
        work.finish(() -> {});

        assertThat(done).isEqualTo(IntStream.range(0, 10_000).boxed().toList());
    }

    @RepeatedTest(10)
    void aWaitingThreadTakesTheNextStep() throws InterruptedException {
        ResumableWork work = new ResumableWork();
        Runnable noDeadline = () -> {};
        Thread other = new Thread(() -> work.finish(noDeadline));
        List<Thread> takers = new ArrayList<>();
        work.then(() -> {
            other.start();
            while (!EnumSet.of(Thread.State.WAITING, Thread.State.BLOCKED).contains(other.getState())) {
                Thread.onSpinWait();
            }
        });
        work.then(() -> takers.add(Thread.currentThread()));

        work.finish(noDeadline);
        other.join();

        assertThat(takers).containsExactly(other);
    }
}
