package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.planner.Search;
import io.github.kinopax.api.planner.Setting;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.space.Distances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One query, as the planner SPI shows it. */
final class BatchSearch implements Search {
    private static final int MAX_STEPS = 10_000;

    /** The edges that are kept for a diagnosis, even if the query asks for none. */
    private static final int LEAST_SAMPLE = 256;

    /** Every {@link #sampleStride}-th edge of the tree. */
    final List<TreeEdge> sample = new ArrayList<>();

    /** The least distance from the goal of any valid end. */
    double nearest = Double.POSITIVE_INFINITY;

    private final Run run;
    private final Engine engine;
    private final Settings settings;
    private final Distances distances;
    private final RolloutBatch batch;
    private final RolloutProgram program;
    private final Scene scene;
    private final End root;
    private long treeSize = 1;
    private long sampleStride = 1;
    private long iteration;

    BatchSearch(Run run, Engine engine, Settings settings, Distances distances, RolloutBatch batch) {
        this.run = run;
        this.engine = engine;
        this.settings = settings;
        this.distances = distances;
        this.batch = batch;
        program = run.model().program();
        scene = run.looseScene(Grid.of(run.model().axes()), 1);
        engine.load(scene);
        root = new End(
                null,
                new Segment(new float[0], 0, run.start()),
                true,
                0,
                run.model().measure(scene, run.start()),
                0);
    }

    @Override
    public Dynamics dynamics() {
        return run.model().model().dynamics();
    }

    @Override
    public Problem problem() {
        return run.query().problem();
    }

    @Override
    public long seed() {
        return run.query().seed();
    }

    @Override
    public <T> T get(Setting<T> setting) {
        return settings.get(setting);
    }

    @Override
    public double distance(double[] a, double[] b) {
        return distances.between(a, b);
    }

    @Override
    public List<Coordinate> workingRanges() {
        Scales scales = run.scales();
        Space states = run.model().model().states();
        return IntStream.range(0, states.size())
                .mapToObj(
                        i -> new Coordinate(states.get(i).name(), states.get(i).kind(), scales.low[i], scales.high[i]))
                .toList();
    }

    @Override
    public int mostSteps() {
        return run.scales().mostSteps();
    }

    @Override
    public Node root() {
        return root;
    }

    @Override
    public boolean isOver() {
        return run.isOver();
    }

    @Override
    public List<Node> propagate(List<Rollout> rollouts) {
        if (run.isOver()) {
            throw new Clock.Over();
        }
        iteration++;
        List<Node> ends = new ArrayList<>(rollouts.size());
        while (ends.size() < rollouts.size()) {
            run.clock().checkpoint();
            List<Rollout> part =
                    rollouts.subList(ends.size(), Math.min(rollouts.size(), ends.size() + batch.capacity()));
            batch.resize(part.size());
            for (int r = 0; r < part.size(); r++) {
                request(part.get(r), r);
            }
            engine.rollOut(batch);
            for (int r = 0; r < part.size(); r++) {
                End from = valid(part.get(r).from());
                Segment edge = new Segment(
                        row(batch.controls, r, program.controlSize()),
                        batch.stepsTaken[r],
                        row(batch.ends, r, program.stateSize()));
                ends.add(new End(
                        from,
                        edge,
                        batch.valid[r],
                        from.cost + batch.costs[r],
                        batch.measures,
                        r * program.measureCount()));
            }
        }
        run.progress().iterated(treeSize, rollouts.size());
        return ends;
    }

    private void request(Rollout rollout, int r) {
        End from = valid(rollout.from());
        from.join();
        System.arraycopy(from.edge.end(), 0, batch.starts, r * program.stateSize(), program.stateSize());
        batch.steps[r] = Numbers.between("the number of a rollout's steps", rollout.steps(), 1, MAX_STEPS);
        Space controls = run.model().model().controls();
        double[] control = rollout.control();
        for (int i = 0; i < controls.size(); i++) {
            if (control.length != controls.size()
                    || !(control[i] >= controls.get(i).low()
                            && control[i] <= controls.get(i).high())) {
                throw new InvalidInputException("a rollout has the control " + Numbers.show(control)
                        + "; give a value within its bounds for each of " + controls.names());
            }
        }
        run.model().setControl(batch, r, control);
    }

    private static float[] row(float[] rows, int r, int width) {
        return Arrays.copyOfRange(rows, r * width, (r + 1) * width);
    }

    private End valid(Node node) {
        if (node instanceof End end && end.valid && end.search().equals(this)) {
            return end;
        }
        throw new InvalidInputException("a node is not a valid one of this search; ask isValid() first");
    }

    @Override
    public boolean offer(Node node) {
        List<Segment> branch = new ArrayList<>();
        for (End end = valid(node); end.parent != null; end = end.parent) {
            branch.add(end.edge);
        }
        Collections.reverse(branch);
        return !branch.isEmpty() && run.offerLoose(branch);
    }

    void delegate(BuiltInAlgorithm other) {
        other.create(run.model(), engine, new Settings(other.settings(), Map.of()))
                .run(run);
        engine.load(scene);
    }

    private final class End implements Node {
        final @Nullable End parent;
        final Segment edge;
        final boolean valid;
        final double cost;
        final float goalDistance;
        final boolean inGoal;
        final long born = iteration;
        boolean joined;

        End(@Nullable End parent, Segment edge, boolean valid, double cost, float[] measures, int at) {
            this.parent = parent;
            this.edge = edge;
            this.valid = valid;
            this.cost = cost;
            goalDistance = measures[at + Measures.GOAL_DISTANCE];
            inGoal = valid && measures[at + RolloutProgram.IN_GOAL] > 0;
            nearest = valid && goalDistance < nearest ? goalDistance : nearest;
        }

        BatchSearch search() {
            return BatchSearch.this;
        }

        /** Counts it as part of the tree. A sample that gets too large keeps every other edge. */
        void join() {
            if (!joined && parent != null && treeSize++ % sampleStride == 0) {
                sample.add(new TreeEdge(parent.state(), state(), born));
                if (sample.size() > Math.max(LEAST_SAMPLE, run.query().treeSample())) {
                    int[] index = {0};
                    sample.removeIf(edge -> index[0]++ % 2 == 0);
                    sampleStride *= 2;
                }
            }
            joined = true;
        }

        @Override
        public double[] state() {
            return run.frame().toUser(edge.end(), 0);
        }

        @Override
        public boolean isValid() {
            return valid;
        }

        @Override
        public double cost() {
            return cost;
        }

        @Override
        public double goalDistance() {
            return goalDistance;
        }

        @Override
        public boolean inGoal() {
            return inGoal;
        }
    }
}
