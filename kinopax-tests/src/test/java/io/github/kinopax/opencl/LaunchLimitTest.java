package io.github.kinopax.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.conformance.BackendConformance;
import io.github.kinopax.device.internal.DeviceEngine;
import io.github.kinopax.device.internal.Dialect;
import io.github.kinopax.device.internal.Driver;
import io.github.kinopax.device.internal.Kernel;
import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.device.internal.LaunchLimit;
import io.github.kinopax.device.internal.Shape;
import io.github.kinopax.tests.devices.Backends;
import io.github.kinopax.tests.devices.Needs;
import io.github.kinopax.tests.devices.Puck;
import io.github.kinopax.tests.devices.WatchedDriver;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaunchLimitTest {
    private static final Shape GPU = Shape.ofGpu(1024);
    private static final int ROLLOUTS = 2048 * GPU.groupRollouts();

    /** Each launch is one group, and a few steps. */
    @TestFactory
    Stream<DynamicTest> shortLaunchesChangeNoResult() {
        return Needs.onOpenCl(found -> {
            OpenClDevice pocl = OpenClBackend.find(found);
            Backend backend = Backends.opening(program -> SignalGuard.around(() -> DeviceEngine.open(
                    program, OpenClDriver.open(pocl, pocl.shape(), KernelCache.ofUser()), new LaunchLimit(1, 5000))));
            return BackendConformance.checks(backend, Backends.DEVICE).stream()
                    .filter(check -> check.name().matches("(batches|trees of|kino-pax in 2D|guided in 2D).*"))
                    .map(check -> dynamicTest(check.name(), check::run));
        });
    }

    /** A quadcopter's step has about 700 instructions, and 128 sub-steps make that 90,000. */
    @ParameterizedTest
    @CsvSource({"700, 10", "700, 10000", "90000, 10", "90000, 500"})
    void noLaunchExceedsTheLimitAndTogetherTheyMakeEveryStep(int tapeLength, int steps) {
        RolloutProgram program = program(tapeLength, steps);
        WatchedDriver driver = new WatchedDriver(new IdleDriver());
        try (Engine engine = DeviceEngine.open(program, driver)) {
            engine.load(Backends.sceneOf(Puck.planner(), Puck.query().problem()));
            SearchTree tree = engine.plant(
                    new SearchTree.Root(new float[2], 0, 0), new SearchTree.Rules(1, 0.1f, 0.1f), () -> false);
            driver.finish();
            driver.launches.clear();
            tree.propagate(1, ROLLOUTS);
            assertWithinTheLimit(driver.launches, tapeLength, steps);

            RolloutBatch batch = new RolloutBatch(program, ROLLOUTS);
            batch.resize(ROLLOUTS);
            Arrays.fill(batch.steps, steps);
            driver.finish();
            driver.launches.clear();
            engine.rollOut(batch);
            assertWithinTheLimit(driver.launches, tapeLength, steps);
        }
    }

    private static void assertWithinTheLimit(List<WatchedDriver.Launch> launches, int tapeLength, int steps) {
        long made = 0;
        for (WatchedDriver.Launch launch : launches) {
            List<Integer> numbers = launch.numbers();
            long until = Math.min(steps, Integer.toUnsignedLong(numbers.get(numbers.size() - 1)));
            long leg = until - numbers.get(numbers.size() - 2);
            long rollouts = (long) launch.groups() * GPU.groupRollouts();
            assertThat(leg * tapeLength).isBetween(1L, 1L << 20);
            assertThat(rollouts * leg * tapeLength).isLessThanOrEqualTo(1L << 32);
            assertThat(launch.afterWaiting()).isTrue();
            made += rollouts * leg;
        }
        assertThat(made).isEqualTo((long) ROLLOUTS * steps);
    }

    private static RolloutProgram program(int tapeLength, int steps) {
        RolloutProgram puck = Backends.programOf(new Puck(), "kino-pax");
        List<Tape.Instruction> code = new ArrayList<>(puck.step().instructions());
        while (code.size() < tapeLength) {
            code.add(new Tape.Instruction(Tape.Op.NEGATE, List.of(code.size() - 1), 0));
        }
        return new RolloutProgram(
                puck.stateSize(),
                puck.controlLow(),
                puck.controlSpan(),
                1,
                steps,
                puck.uniformCount(),
                new Tape(code, puck.step().outputs()),
                puck.sweeps(),
                puck.finish(),
                puck.callbacks());
    }

    /** A GPU, and its memory, that do nothing. */
    private static final class IdleDriver implements Driver, Driver.Memory {
        @Override
        public Dialect dialect() {
            return Dialect.OPENCL;
        }

        @Override
        public Shape shape() {
            return GPU;
        }

        @Override
        public void build(String source) {}

        @Override
        public Memory allocate(long bytes) {
            return this;
        }

        @Override
        public void launch(Kernel kernel, int groups, Memory[] arrays, int[] numbers) {}

        @Override
        public void finish() {}

        @Override
        public void write(long offset, ByteBuffer source, int bytes) {}

        @Override
        public void read(ByteBuffer target, int bytes) {}

        @Override
        public void copyFrom(Memory source, long bytes) {}

        @Override
        public void close() {}
    }
}
