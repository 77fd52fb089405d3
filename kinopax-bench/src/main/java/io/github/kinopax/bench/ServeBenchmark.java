package io.github.kinopax.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.kinopax.api.Query;
import io.github.kinopax.cli.internal.serve.PlanServer;
import io.github.kinopax.cli.internal.serve.Site;
import io.github.kinopax.core.Planner;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.io.view.LiveViewer;
import io.github.kinopax.service.PlanOptions;
import io.github.kinopax.service.PlannerPool;
import io.github.kinopax.service.QueryService;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * A refined query over HTTP against the same one through the library. The two take turns in one JVM, so that they share
 * its compiled code and the machine's noise, which JMH's forks would not.
 */
public final class ServeBenchmark {
    private static final Duration WARM_UP = Duration.ofSeconds(12);
    private static final int SEEDS = 100;
    private static final int ROUNDS = 3;

    private ServeBenchmark() {}

    /** Takes a problem file, and prints each round's mean times and their ratio. */
    public static void main(String[] args) throws IOException {
        if (args.length != 1) {
            System.err.println("give one problem file");
            System.exit(2);
        }
        ProblemFile file = ProblemFile.read(Path.of(args[0]));
        PlanOptions options = PlanOptions.defaults();
        Query query = options.query(file.problem());
        try (Planner planner = options.builder(file.dynamics()).build();
                PlannerPool pool = new PlannerPool(options.builder(file.dynamics()), 4, 0);
                PlanServer server = new PlanServer(
                        0,
                        new Site(
                                new QueryService(file.dynamics(), file.problem(), options, pool),
                                new LiveViewer(file.name(), file.dynamics(), file.problem(), List.of())),
                        query.timeLimit(),
                        PlanServer.CLIENT_TIME)) {
            URI address = server.start().resolve("plan");
            planner.warmUp();
            pool.warmUp();
            long began = System.nanoTime();
            for (int seed = 0; System.nanoTime() - began < WARM_UP.toNanos(); seed--) {
                planner.plan(query.withSeed(seed));
                post(address, seed);
            }
            for (int round = 0; round < ROUNDS; round++) {
                compare(planner, query, address);
            }
        }
    }

    private static void compare(Planner planner, Query query, URI address) throws IOException {
        long[] nanos = new long[2];
        for (int seed = 1; seed <= SEEDS; seed++) {
            for (int turn = 0; turn < 2; turn++) {
                int side = (seed + turn) % 2;
                long began = System.nanoTime();
                boolean solved = side == 0
                        ? planner.plan(query.withSeed(seed)).isSolved()
                        : post(address, seed).contains("\"solved\"");
                nanos[side] += System.nanoTime() - began;
                if (!solved) {
                    throw new IllegalStateException("seed " + seed + " found no plan");
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "library %.2f ms, HTTP %.2f ms, ratio %.3f%n",
                nanos[0] / 1e6 / SEEDS,
                nanos[1] / 1e6 / SEEDS,
                (double) nanos[1] / nanos[0]);
    }

    private static String post(URI address, long seed) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        connection.setDoOutput(true);
        connection.getOutputStream().write(("{\"seed\": " + seed + "}").getBytes(UTF_8));
        try (InputStream in = connection.getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
