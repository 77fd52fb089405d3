package io.github.kinopax.tests.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.conformance.BackendConformance;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The conformance suite must fail a backend with any one fault. */
class FaultyBackendsTest {
    enum Fault {
        FUSES("every operation"),
        IGNORES_ARRIVAL("batches"),
        WRONG_EPSILON("a tree that outgrows"),
        WRONG_DELTA("kino-pax in 2D"),
        SKIPS_ORIENTED_TEST_IN_2D("kino-pax in 2D"),
        SKIPS_ORIENTED_TEST_IN_3D("kino-pax in 3D"),
        IGNORES_DISCS("kino-pax in 2D"),
        SKIPS_ORIENTED_TEST_IN_BATCHES("guided in 2D");

        private final String caughtBy;

        Fault(String caughtBy) {
            this.caughtBy = caughtBy;
        }
    }

    @ParameterizedTest
    @EnumSource
    void isCaught(Fault fault) {
        assertThatThrownBy(check(fault, Backends.DEVICE)::run)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(", not ");
    }

    @Test
    void aDeviceThatSaysItIsNotExactNeedOnlyRepeatItself() {
        BackendConformance.Check check = check(Fault.FUSES, new Device(0, "rough", true, false));
        check.run();
        assertThat(check.name()).startsWith("every operation");
    }

    private static BackendConformance.Check check(Fault fault, Device device) {
        Backend backend = Backends.opening(program -> new Faulty(fault, program));
        return BackendConformance.checks(backend, device).stream()
                .filter(check -> check.name().startsWith(fault.caughtBy))
                .findFirst()
                .orElseThrow();
    }

    private static final class Faulty implements Engine {
        private final Fault fault;
        private final Engine cpu;

        Faulty(Fault fault, RolloutProgram p) {
            this.fault = fault;
            Tape step = fault == Fault.FUSES ? fused(p.step()) : p.step();
            cpu = Backends.onCpu(new RolloutProgram(
                    p.stateSize(),
                    p.controlLow(),
                    p.controlSpan(),
                    p.minSteps(),
                    p.maxSteps(),
                    p.uniformCount(),
                    step,
                    p.sweeps(),
                    p.finish(),
                    p.callbacks()));
        }

        private static Tape fused(Tape tape) {
            UnaryOperator<Tape.Instruction> fuse = sum -> {
                Tape.Instruction first = sum.op() == Tape.Op.ADD
                        ? tape.instructions().get(sum.operands().get(0))
                        : sum;
                return sum.op() == Tape.Op.ADD && first.op() == Tape.Op.MULTIPLY
                        ? new Tape.Instruction(
                                Tape.Op.FMA,
                                List.of(
                                        first.operands().get(0),
                                        first.operands().get(1),
                                        sum.operands().get(1)),
                                0)
                        : sum;
            };
            return new Tape(tape.instructions().stream().map(fuse).toList(), tape.outputs());
        }

        @Override
        public void load(Scene scene) {
            Obstacles obstacles = new Careless(scene.obstacles(), fault);
            cpu.load(new Scene(scene.uniforms(), scene.origin(), obstacles, scene.regions(), scene.subRegions()));
        }

        @Override
        public void rollOut(RolloutBatch batch) {
            cpu.rollOut(batch);
            for (int r = 0; fault == Fault.IGNORES_ARRIVAL && r < batch.size(); r++) {
                batch.stepsTaken[r] = batch.valid[r] ? batch.steps[r] : batch.stepsTaken[r];
            }
        }

        @Override
        public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
            float epsilon = rules.epsilon() * (fault == Fault.WRONG_EPSILON ? 1.01f : 1);
            float delta = rules.delta() * (fault == Fault.WRONG_DELTA ? 1e-3f : 1);
            return cpu.plant(root, new SearchTree.Rules(rules.seed(), epsilon, delta), stop);
        }

        @Override
        public void close() {
            cpu.close();
        }
    }

    private record Careless(Obstacles real, Fault fault) implements Obstacles {
        @Override
        public int count() {
            return real.count();
        }

        @Override
        public float[] data() {
            return real.data();
        }

        @Override
        public Grid grid() {
            return real.grid();
        }

        @Override
        public boolean touches(Sweep sweep, float[] values, int at, int stride) {
            Sweep tested = fault.name().startsWith("SKIPS_ORIENTED") ? Sweep.ALIGNED : sweep;
            return !(fault == Fault.IGNORES_DISCS && sweep == Sweep.ALIGNED)
                    && real.touches(tested, values, at, stride);
        }
    }
}
