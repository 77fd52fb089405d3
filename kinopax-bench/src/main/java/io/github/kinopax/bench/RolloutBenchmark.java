package io.github.kinopax.bench;

import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.SearchTree;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The time of one rollout in a large batch, and of one of its steps. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class RolloutBenchmark extends Case {
    private static final int ROLLOUTS = 16_384;
    private static final int LONG_ROLLOUT = 64;

    /** How many obstacles fill the same share of a generated scene. */
    @Param("100")
    public int obstacles;

    private Rig cluttered;
    private Rig empty;
    private RolloutBatch random;
    private RolloutBatch straight;
    private int randomSteps;
    private int straightSteps;

    /** Makes JMH report the time of a step beside that of a rollout. */
    @State(Scope.Thread)
    @AuxCounters
    public static class Steps {
        public long perStep;
    }

    @Setup
    public void prepare() {
        Workload workload = workload(obstacles);
        cluttered = new Rig(workload, placement(), threadCount());
        cluttered.grow(ROLLOUTS);
        SearchTree.Node[] nodes = cluttered.tree.nodes(0, cluttered.tree.size());
        random = new RolloutBatch(cluttered.program, ROLLOUTS);
        for (int r = 0; r < ROLLOUTS; r++) {
            int stream = RandomStreams.stream(1, r);
            start(random, r, nodes[(int) ((long) r * nodes.length / ROLLOUTS)].state());
            random.steps[r] = cluttered.program.randomSteps(stream);
            for (int k = 0; k < cluttered.program.controlSize(); k++) {
                random.controls[r * cluttered.program.controlSize() + k] = cluttered.program.randomControl(stream, k);
            }
        }
        randomSteps = countSteps(cluttered, random);

        World world = workload.problem().world();
        World bare = world.dimension() == 0
                ? world
                : World.between(world.min(), world.max()).build();
        empty = new Rig(
                new Workload(workload.dynamics(), workload.problem().withWorld(bare)), placement(), threadCount());
        straight = new RolloutBatch(empty.program, ROLLOUTS);
        for (int r = 0; r < ROLLOUTS; r++) {
            start(straight, r, empty.root.state());
            straight.steps[r] = LONG_ROLLOUT;
            for (int k = 0; k < empty.program.controlSize(); k++) {
                straight.controls[r * empty.program.controlSize() + k] =
                        empty.program.controlLow()[k] + empty.program.controlSpan()[k] / 2;
            }
        }
        straightSteps = countSteps(empty, straight);
    }

    private static void start(RolloutBatch batch, int rollout, float[] state) {
        System.arraycopy(state, 0, batch.starts, rollout * state.length, state.length);
    }

    private static int countSteps(Rig rig, RolloutBatch batch) {
        batch.resize(ROLLOUTS);
        rig.engine.rollOut(batch);
        return Arrays.stream(batch.stepsTaken).sum();
    }

    /** Random rollouts from the nodes of a tree, collision tests included. */
    @Benchmark
    @OperationsPerInvocation(ROLLOUTS)
    public RolloutBatch amongObstacles(Steps steps) {
        cluttered.engine.rollOut(random);
        steps.perStep += randomSteps;
        return random;
    }

    /** Long rollouts with no obstacle: nearly the bare step, with its bounds and its swept volume. */
    @Benchmark
    @OperationsPerInvocation(ROLLOUTS)
    public RolloutBatch inEmptySpace(Steps steps) {
        empty.engine.rollOut(straight);
        steps.perStep += straightSteps;
        return straight;
    }

    @TearDown
    public void close() {
        cluttered.close();
        empty.close();
    }
}
