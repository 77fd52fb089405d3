package io.github.kinopax.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.service.PlanOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Two executor processes on loopback, which have Spark's jars and get the one that users submit. */
@Timeout(300)
class ClusterIT {
    private static final String WALL = """
            environment: {min: [0, 0, 0], max: [1, 1, 1], obstacles_csv: ../tables/wall.csv}
            robots:
              - {type: double_integrator, start: [0.2, 0.2, 0.5, 0, 0, 0], goal: [0.8, 0.2, 0.5], goal_radius: 0.1}
            """;

    private static SparkSession spark;

    @TempDir
    Path folder;

    @BeforeAll
    static void startCluster() throws IOException {
        Path jars = Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
        for (File old : jars.toFile().listFiles()) {
            Files.delete(old.toPath());
        }
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path jar = Path.of(entry);
            if (entry.endsWith(".jar") && !jar.getFileName().toString().startsWith("kinopax-")) {
                Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
            }
        }
        spark = SparkSession.builder()
                .master("local-cluster[2, 1, 1024]")
                .config(
                        "spark.jars",
                        Path.of("target/kinopax-spark-all.jar").toUri().toString())
                .config("spark.ui.enabled", false)
                .config("spark.scheduler.minRegisteredResourcesRatio", 1)
                .config(
                        "spark.sql.warehouse.dir",
                        Path.of("target/warehouse").toUri().toString())
                .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .getOrCreate();
    }

    @AfterAll
    static void stopCluster() {
        spark.stop();
    }

    private Path writeProblem() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("tables")).resolve("wall.csv"), "0.45, 0, 0, 0.55, 0.6, 1\n");
        return Files.writeString(
                Files.createDirectory(folder.resolve("problems")).resolve("wall.yaml"), WALL);
    }

    private static Dataset<String> queries(List<String> lines) {
        return spark.createDataset(lines, Encoders.STRING());
    }

    /** It throws if an id is repeated. */
    private static Map<String, Row> read(String parquet) {
        return spark.read().parquet(parquet).collectAsList().stream()
                .collect(Collectors.toMap(row -> row.<String>getAs("id"), Function.identity()));
    }

    private static double[][] matrix(Row row, String column) {
        return row.<Seq<Double>>getList(row.fieldIndex(column)).stream()
                .map(numbers -> CollectionConverters.asJava(numbers).stream()
                        .mapToDouble(x -> x)
                        .toArray())
                .toArray(double[][]::new);
    }

    @Test
    void killingAnExecutorLosesAndRepeatsNoResult() throws Exception {
        Path problem = writeProblem();
        ProblemFile file = ProblemFile.read(problem);
        SparkPlanner sparkPlanner = new SparkPlanner(spark, problem, PlanOptions.defaults());
        // Executors have only what was broadcast.
        Files.delete(problem);
        Files.delete(folder.resolve("tables/wall.csv"));
        int count = Integer.getInteger("kinopax.spark.queries", 160);
        Dataset<Row> results = sparkPlanner.plan(queries(IntStream.rangeClosed(1, count)
                .mapToObj("{\"seed\": %d}"::formatted)
                .toList()));

        Killer killer = new Killer();
        spark.sparkContext().addSparkListener(killer);
        String out = folder.resolve("plans").toString();
        results.write().parquet(out);
        spark.sparkContext().listenerBus().waitUntilEmpty();
        spark.sparkContext().removeSparkListener(killer);
        assertThat(killer.lostATask).as("the executor died in a task").isTrue();

        Map<String, Row> rows = read(out);
        assertThat(rows).hasSize(count);
        try (Planner planner = KinoPax.planner(file.dynamics()).refine(true).build()) {
            for (int seed = 1; seed <= count; seed++) {
                Trajectory plan = planner.plan(Query.of(file.problem()).withSeed(seed))
                        .trajectory()
                        .orElseThrow();
                Row row = rows.get(Integer.toString(seed));
                assertThat(matrix(row, "states")).isDeepEqualTo(plan.states().toArray(double[][]::new));
                assertThat(matrix(row, "actions")).isDeepEqualTo(plan.actions().toArray(double[][]::new));
            }
        }
        assertThat(rows.values().stream()
                        .map(row -> row.<Double>getAs("setup_ms"))
                        .distinct())
                .as("a planner for each executor, the killed one's successor included")
                .hasSizeBetween(2, 3);
    }

    @Test
    void theJobGivesABadQueryItsErrorAndTheRestGoOn() throws IOException {
        Path lines = Files.writeString(folder.resolve("q.jsonl"), """
                {"id": "in the \\"wall\\"", "start": [0.5, 0.3, 0.5, 0, 0, 0]}

                {"goal": [
                {"id": 3}
                {"time_limit": 0}
                """);
        String out = folder.resolve("plans").toString();
        String summary = BatchJob.run(
                spark,
                JobArguments.parse(
                        writeProblem().toString(), lines.toString(), "--out", out, "--no-refine", "--seed=9"));
        assertThat(summary).isEqualTo("4 answers: 1 solved, 1 unsolved, 2 refused");
        Map<String, Row> rows = read(out);
        assertThat(rows).containsOnlyKeys("in the \"wall\"", "-3", "3", "5");
        assertThat(rows.get("-3").<String>getAs("error")).contains("query:3", "not JSON");
        assertThat(rows.get("3").<Boolean>getAs("refined")).isFalse();
        assertThat(rows.get("3").<Long>getAs("seed")).isEqualTo(9);
        assertThat(rows.get("5").<String>getAs("status")).isEqualTo("timeout");
    }

    @Test
    void aRepeatedIdIsRefusedBeforeAnyPlanning() throws IOException {
        SparkPlanner planner = new SparkPlanner(spark, writeProblem(), PlanOptions.defaults());
        assertThatThrownBy(() -> planner.plan(queries(List.of("{\"id\": 3}", "{}", "{}"))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("query 3: the id '3' is repeated from query 1");
    }

    /** Kills the first executor that starts a second task, so that it has both finished and unfinished work. */
    private static final class Killer extends SparkListener {
        private final Set<String> started = ConcurrentHashMap.newKeySet();
        private boolean killed;
        private volatile boolean lostATask;

        @Override
        public void onTaskStart(SparkListenerTaskStart start) {
            String executor = start.taskInfo().executorId();
            if (!started.add(executor) && !killed) {
                killed = true;
                ProcessHandle.current()
                        .children()
                        .filter(child ->
                                Collections.indexOfSubList(arguments(child), List.of("--executor-id", executor)) >= 0)
                        .forEach(ProcessHandle::destroyForcibly);
            }
        }

        private static List<String> arguments(ProcessHandle process) {
            return process.info().arguments().map(Arrays::asList).orElse(List.of());
        }

        @Override
        public void onTaskEnd(SparkListenerTaskEnd end) {
            if (end.reason() instanceof ExecutorLostFailure) {
                lostATask = true;
            }
        }
    }
}
