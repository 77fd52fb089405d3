package io.github.kinopax.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.cli.internal.serve.Served.Response;
import io.github.kinopax.service.PlanOptions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eight clients at once, of whose queries a tenth are malformed or abandoned. {@code -Dkinopax.queries=20000} is the full run. */
@Tag("slow")
class ServeSoakTest {
    private static final int QUERIES = Integer.getInteger("kinopax.queries", 1000);
    private static final int CLIENTS = 8;
    private static final int ROUNDS = 5;

    private final Map<String, Integer> counts = new ConcurrentHashMap<>();

    @Test
    void everyGoodQueryIsAnsweredOrToldToWaitAndNothingGrows(@TempDir Path folder) throws Exception {
        List<Long> heap = new ArrayList<>();
        List<Integer> threads = new ArrayList<>();
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        // With fewer places than clients, some are turned away.
        try (Served served = new Served(
                folder, Served.WALL, 2, CLIENTS - 3, PlanOptions.defaults().withSetting("memoryMb", "48"))) {
            // A planner keeps the memory of its largest tree, so both first grow to their limit.
            Callable<Response> filling = () -> served.plan("{" + Served.HOPELESS + "}");
            for (Future<Response> filled : clients.invokeAll(List.of(filling, filling))) {
                assertThat(filled.get().body()).contains("tree_full");
            }
            for (int round = 0; round < ROUNDS; round++) {
                List<Callable<Object>> queries = IntStream.range(
                                round * QUERIES / ROUNDS, (round + 1) * QUERIES / ROUNDS)
                        .<Callable<Object>>mapToObj(i -> () -> counts.merge(ask(served, i), 1, Integer::sum))
                        .toList();
                for (Future<Object> asked : clients.invokeAll(queries)) {
                    asked.get();
                }
                assertThat(served.planWhenFree("{}").status()).isEqualTo(200);
                System.gc();
                heap.add(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 10);
                threads.add(ManagementFactory.getThreadMXBean().getThreadCount());
            }
        } finally {
            clients.shutdownNow();
        }
        System.out.println(new TreeMap<>(counts) + "; heap in KiB " + heap + "; threads " + threads);
        assertThat(counts.get("solved")).isGreaterThan(QUERIES / 4);
        assertThat(heap.get(ROUNDS - 1)).as("heap in KiB, of %s", heap).isLessThan(heap.get(1) + 2048);
        assertThat(threads.get(ROUNDS - 1)).as("threads, of %s", threads).isLessThanOrEqualTo(threads.get(1) + CLIENTS);
    }

    private static String ask(Served served, int i) throws IOException, InterruptedException {
        Random random = new Random(i);
        String query =
                "{\"id\": %d, \"seed\": %d, \"goal\": [0.8, %s, 0.5], \"obstacles\": [{\"type\": \"sphere\", \"center\": [0.3, 0.7, %s], \"radius\": 0.05}]}"
                        .formatted(i, i, 0.1 + 0.8 * random.nextDouble(), random.nextDouble());
        if (i % 20 == 0) {
            String broken =
                    i % 40 == 0 ? query.substring(0, random.nextInt(query.length())) : query.replace("goal", "gaol");
            assertThat(served.plan(broken).status()).as(broken).isEqualTo(400);
            return "malformed";
        }
        if (i % 20 == 10) {
            String request = Served.post(i % 500 == 10 ? "{" + Served.HOPELESS + "}" : query);
            Served.send(served.address, i % 40 == 30 ? request.substring(0, random.nextInt(request.length())) : request)
                    .close();
            return "abandoned";
        }
        Response response = served.plan(query);
        if (response.status() == 503) {
            Thread.sleep(20);
            return "busy";
        }
        assertThat(response.status()).as(response.body()).isEqualTo(200);
        assertThat(response.body().strip())
                .startsWith("{\"id\":" + i + ",")
                .contains("\"solved\"", "\"seed\":" + i + ",");
        return "solved";
    }
}
