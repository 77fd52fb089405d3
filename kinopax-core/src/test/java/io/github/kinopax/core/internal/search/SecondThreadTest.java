package io.github.kinopax.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecondThreadTest {
    private static SecondThread of(boolean threaded) {
        return new SecondThread(
                threaded
                        ? stop -> {
                            throw new AssertionError("no view is asked for");
                        }
                        : null);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void workIsDoneInOrderByTheTimeThatItIsAwaited(boolean threaded) {
        SecondThread second = of(threaded);
        List<Boolean> elsewhere = new ArrayList<>();
        Thread caller = Thread.currentThread();
        second.begin(() -> elsewhere.add(!Thread.currentThread().equals(caller)));
        second.begin(() -> elsewhere.add(elsewhere.get(0)));
        second.await();
        assertThat(elsewhere).containsExactly(threaded, threaded);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailureReachesOnlyTheCallerWhoWaits(boolean threaded) {
        Runnable failing = () -> {
            throw new IllegalStateException("the device is lost");
        };
        SecondThread second = of(threaded);
        second.begin(failing);
        second.abandon();
        second.await();
        second.begin(failing);
        assertThatThrownBy(second::await).hasMessage("the device is lost");
    }

    @Test
    void anInterruptWaitsForTheWorkAndStaysSet() {
        SecondThread second = of(true);
        Thread caller = Thread.currentThread();
        AtomicBoolean done = new AtomicBoolean();
        second.begin(() -> {
            caller.interrupt();
            done.set(true);
        });
        second.await();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(done).isTrue();
    }
}
