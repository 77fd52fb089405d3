package io.github.kinopax.tests.devices;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.cpu.CpuBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Backends that are put together for a test. */
public final class Backends {
    public static final Device DEVICE = new Device(0, "test", false, true);

    private Backends() {}

    /** Returns a backend of one exact device. */
    public static Backend opening(Function<RolloutProgram, Engine> opener) {
        return new Backend() {
            @Override
            public String name() {
                return "test";
            }

            @Override
            public boolean testsAllShapes() {
                return true;
            }

            @Override
            public Availability probe() {
                return new Availability(List.of(DEVICE), "");
            }

            @Override
            public Engine open(RolloutProgram program, Device device, int threads) {
                return opener.apply(program);
            }
        };
    }

    public static Engine onCpu(RolloutProgram program) {
        Backend cpu = new CpuBackend();
        return cpu.open(program, cpu.probe().devices().get(0), 1);
    }

    /** Returns what a planner gives a backend to compile. */
    public static RolloutProgram programOf(Dynamics model, String algorithm) {
        List<RolloutProgram> seen = new ArrayList<>();
        Backend spy = opening(program -> {
            seen.add(program);
            return onCpu(program);
        });
        KinoPax.planner(model).algorithm(algorithm).backend(spy).build().close();
        return seen.get(0);
    }

    /** Returns what a planner gives a backend to load. */
    public static Scene sceneOf(PlannerBuilder builder, Problem problem) {
        List<Scene> seen = new ArrayList<>();
        Engine spy = new Engine() {
            @Override
            public void load(Scene scene) {
                // A grid may be built on demand, which only a running query is sure to allow.
                scene.obstacles().grid();
                seen.add(scene);
                throw new CancellationException();
            }

            @Override
            public void rollOut(RolloutBatch batch) {
                throw new AssertionError("no scene is loaded");
            }

            @Override
            public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
                throw new AssertionError("no scene is loaded");
            }

            @Override
            public void close() {}
        };
        try (Planner planner = builder.backend(opening(program -> spy)).build()) {
            assertThatThrownBy(() -> planner.plan(Query.of(problem))).isInstanceOf(CancellationException.class);
        }
        return seen.get(0);
    }
}
