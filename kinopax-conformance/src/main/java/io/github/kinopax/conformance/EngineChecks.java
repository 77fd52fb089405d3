package io.github.kinopax.conformance;

import static io.github.kinopax.api.backend.RolloutProgram.ARRIVED;
import static io.github.kinopax.api.backend.RolloutProgram.INVALID;
import static io.github.kinopax.api.backend.RolloutProgram.VALID;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RateLimit;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.conformance.BackendConformance.Check;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** The corners of the SPI, which a planner seldom reaches, on the {@link Walker}. */
final class EngineChecks {
    private static final float[] AWKWARD = {
        0f,
        -0f,
        1f,
        -1f,
        3f,
        0.1f,
        1 + 0x1p-23f,
        1 - 0x1p-24f,
        0x1p-75f,
        Float.MIN_VALUE,
        -Float.MIN_NORMAL,
        0x1.fffffcp-127f,
        Float.MAX_VALUE,
        Float.POSITIVE_INFINITY,
        Float.NEGATIVE_INFINITY,
        Float.NaN
    };

    private static final SearchTree.Rules RULES = new SearchTree.Rules(-7, 0.01f, 0.01f);
    private static final int LINE = 40;

    private final Subject subject;
    private final RolloutProgram program = Walker.program();

    EngineChecks(Subject subject) {
        this.subject = subject;
    }

    List<Check> all() {
        return List.of(
                check("every operation, on zeros, denormals, infinities, NaN and random numbers", this::operations),
                check("batches of any size, whose rollouts end early, late or invalid", this::batches),
                check("a tree that outgrows its memory, with any branching", EngineChecks::wideTree),
                check("a branch of hundreds of nodes", EngineChecks::deepTree),
                check("a tree whose rollouts all fail, and whose frontier is empty", EngineChecks::barrenTree),
                check(
                        "trees of Kino-PAX+, if it has its own: any width, shared cells, cuts, a falling bound",
                        EngineChecks::costTrees),
                check("one engine for many trees, grids, batches and threads", this::reuse),
                new Check("a tree after one that was stopped, and closing twice", this::stopping));
    }

    private Check check(String name, Consumer<Engine> body) {
        return new Check(name, () -> {
            try (Engine engine = subject.openInLockstep(program)) {
                engine.load(Walker.line(LINE, 5, LINE - 3));
                body.accept(engine);
            }
        });
    }

    private void operations(Engine engine) {
        Random random = new Random(1);
        int triples = AWKWARD.length * AWKWARD.length * AWKWARD.length;
        RolloutBatch batch = randomBatch(2 * triples, random);
        for (int r = 0; r < batch.size(); r++) {
            batch.steps[r] = 1;
            for (int i = 0, digits = r; i < Walker.OPERANDS; i++, digits /= AWKWARD.length) {
                float any = r % 2 == 0 ? (float) random.nextGaussian() : Float.intBitsToFloat(random.nextInt());
                batch.starts[r * Walker.STATE_SIZE + i] =
                        r < triples && i < 3 ? AWKWARD[digits % AWKWARD.length] : Float.isNaN(any) ? Float.NaN : any;
            }
        }
        engine.rollOut(batch);
    }

    private void batches(Engine engine) {
        Random random = new Random(2);
        RolloutBatch batch = randomBatch(1500, random);
        for (int size : new int[] {1, 0, 15, 16, 17, 129, 1500, 2}) {
            batch.resize(size);
            batch.steps[0] = 1 + size;
            engine.rollOut(batch);
        }
    }

    private RolloutBatch randomBatch(int size, Random random) {
        RolloutBatch batch = new RolloutBatch(program, size);
        batch.resize(size);
        float[] statuses = {VALID, VALID, VALID, ARRIVED, INVALID};
        for (int r = 0; r < size; r++) {
            float[] start = Walker.root(random.nextInt(LINE), statuses[random.nextInt(statuses.length)])
                    .state();
            System.arraycopy(start, 0, batch.starts, r * start.length, start.length);
            batch.steps[r] = 1 + random.nextInt(2 * program.maxSteps());
            for (int i = 0; i < program.controlSize(); i++) {
                batch.controls[r * program.controlSize() + i] = program.randomControl(random.nextInt(), i);
            }
        }
        return batch;
    }

    private static void wideTree(Engine engine) {
        engine.load(Walker.line(6000, 200, 7));
        SearchTree tree = engine.plant(Walker.root(1, VALID), new SearchTree.Rules(1, 0.4f, 2), () -> false);
        grow(tree, 300, 7, 2, 1, 3, 1, 2, 1, 1);
        tree.nodes(new int[] {tree.size() - 1, 0, 7, 7, 3});
        Expect.that(tree.size() > 10_000 && tree.goalNode(0) > 0, "a large tree with new nodes in the goal");
    }

    private static void deepTree(Engine engine) {
        engine.load(Walker.line(2000, 1, 2000));
        SearchTree tree = engine.plant(Walker.root(0, VALID), new SearchTree.Rules(2, 1e-6f, 0.01f), () -> false);
        int depth = 0;
        for (int iteration = 1; depth < 200; iteration++) {
            Expect.that(iteration < 1000, "a branch of 200 nodes");
            iterate(tree, iteration, 6);
            depth = iteration % 50 == 0 ? tree.branch(tree.size() - 1).length : 0;
        }
    }

    private static void barrenTree(Engine engine) {
        SearchTree tree = engine.plant(Walker.root(3, INVALID), RULES, () -> false);
        int emptyFrontiers = 0;
        for (int iteration = 1; iteration <= 10; iteration++) {
            iterate(tree, iteration, 500);
            emptyFrontiers += tree.frontierSize() == 0 ? 1 : 0;
        }
        Expect.that(tree.size() == 1 && emptyFrontiers > 1, "a lone root that sometimes rests");
    }

    private static void costTrees(Engine engine) {
        engine.load(Walker.line(LINE, 50, 2.5f));
        float[] start = Walker.root(1, VALID).state();
        List<CostTree.Node> path = List.of(
                new CostTree.Node(CostTree.NONE, new float[2], 0, 0, 1, 0, start),
                new CostTree.Node(
                        0,
                        new float[] {0.1f, 1},
                        10,
                        0.1f,
                        0.9f,
                        0,
                        Walker.root(2, VALID).state()));
        List<RateLimit> limits = List.of(new RateLimit(0, Walker.PLACE, 0.5f, LINE, 0, 1));
        for (CostRules rules : List.of(
                new CostRules(1, 1 << 14, 12, 7, 3, 1, 30, 16, 500, 9, 200, 3, limits),
                new CostRules(-2, 1 << 13, 5, 1, 13, 4, 4, 90, 9000, 700, 0, 1, List.of()))) {
            engine.plantCostTree(path, rules, new CostToGo(Optional.empty(), rules.seed(), 0, 0), () -> false)
                    .ifPresent(EngineChecks::improve);
        }
    }

    private static void improve(CostTree tree) {
        int arrivals = 0;
        for (int iteration = 1; iteration <= 16; iteration++) {
            float bound = 3 - iteration / 8f;
            tree.propagate(iteration, bound);
            tree.prune(iteration);
            tree.update(iteration, bound, iteration % 5 == 0 ? iteration / 5 : CostTree.NONE);
            arrivals += tree.goalNode() == CostTree.NONE ? 0 : 1;
        }
        Expect.that(arrivals > 0 && tree.branch(tree.size() - 1).size() > 1, "a tree that has reached the goal");
    }

    private void reuse(Engine engine) {
        Random random = new Random(3);
        for (int regions : new int[] {LINE, 3, 5000, LINE, LINE}) {
            onAnotherThread(() -> {
                engine.load(Walker.line(regions, 1 + random.nextInt(9), regions - 2f));
                SearchTree.Rules rules = new SearchTree.Rules(random.nextLong(), 0.05f, regions == LINE ? 50 : 1e-6f);
                SearchTree tree = engine.plant(Walker.root(regions - 2, VALID), rules, () -> false);
                grow(tree, 32, 8, 4, 4);
                engine.rollOut(randomBatch(20, random));
                iterate(tree, 5, 4);
                // The next tree must not inherit this iteration's claims.
                tree.propagate(6, 32);
            });
        }
    }

    private static void onAnotherThread(Runnable work) {
        try {
            CompletableFuture.runAsync(work, task -> new Thread(task).start()).join();
        } catch (CompletionException e) {
            throw new AssertionError(String.valueOf(e.getCause()), e);
        }
    }

    private void stopping() {
        Engine engine = subject.open(program);
        try (Engine fresh = subject.open(program);
                Engine both = new LockstepEngine(program, fresh, engine)) {
            both.load(Walker.line(LINE, 5, LINE));
            AtomicBoolean stop = new AtomicBoolean();
            SearchTree stopped = engine.plant(Walker.root(9, VALID), RULES, stop::get);
            grow(stopped, 32, 32);
            stopped.propagate(3, 32);
            stop.set(true);
            stopped.updateEstimates();
            stopped.updateNodeSets(3);
            grow(both.plant(Walker.root(10, VALID), RULES, () -> false), 8, 8, 8, 8);
        }
        engine.close();
    }

    private static void grow(SearchTree tree, int... branchings) {
        for (int i = 0; i < branchings.length; i++) {
            iterate(tree, i + 1, branchings[i]);
        }
    }

    private static void iterate(SearchTree tree, int iteration, int branching) {
        tree.propagate(iteration, branching);
        tree.updateEstimates();
        tree.updateNodeSets(iteration);
    }
}
