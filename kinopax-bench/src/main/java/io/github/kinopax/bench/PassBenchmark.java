package io.github.kinopax.bench;

import io.github.kinopax.api.backend.SearchTree;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Each of Kino-PAX's three passes, in the first iteration that starts with 20,000 nodes or more. A device only queues
 * a pass, so each ends by reading one node back.
 */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class PassBenchmark extends Case {
    private static final int NODES = 20_000;

    private Rig rig;

    @Setup
    public void open() {
        rig = new Rig(workload(), placement(), threadCount());
    }

    /** A pass changes the tree, so every call gets the same one anew, with the earlier passes done. */
    @Setup(Level.Invocation)
    public void regrow(BenchmarkParams benchmark) {
        rig.grow(NODES);
        if (!benchmark.getBenchmark().endsWith("propagate")) {
            propagate();
        }
        if (benchmark.getBenchmark().endsWith("updateNodeSets")) {
            updateEstimates();
        }
    }

    @Benchmark
    public SearchTree.Node[] propagate() {
        rig.tree.propagate(rig.iteration, Rig.BRANCHING);
        return rig.tree.nodes(0, 1);
    }

    @Benchmark
    public SearchTree.Node[] updateEstimates() {
        rig.tree.updateEstimates();
        return rig.tree.nodes(0, 1);
    }

    @Benchmark
    public SearchTree.Node[] updateNodeSets() {
        rig.tree.updateNodeSets(rig.iteration);
        return rig.tree.nodes(0, 1);
    }

    @TearDown
    public void close() {
        rig.close();
    }
}
