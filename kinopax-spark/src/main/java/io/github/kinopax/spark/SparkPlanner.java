package io.github.kinopax.spark;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.service.PlanOptions;
import java.nio.file.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Plans queries that amend one problem, on the executors of a Spark session. Each executor reads the problem, compiles
 * its model and indexes its world once, for all Datasets that this planner is given.
 *
 * <pre>{@code
 * SparkPlanner planner = new SparkPlanner(spark, Path.of("city.yaml"), PlanOptions.defaults());
 * planner.plan(spark.read().textFile("queries.jsonl")).write().parquet("plans");
 * }</pre>
 */
public final class SparkPlanner {
    private final SparkSession spark;
    private final Broadcast<ShippedProblem> problem;

    /**
     * Reads a problem on the driver, and broadcasts it with the files that it names.
     *
     * @throws InvalidInputException if the problem or an option cannot be used
     */
    public SparkPlanner(SparkSession spark, Path problemFile, PlanOptions options) {
        ProblemFile file = ProblemFile.read(problemFile);
        file.warnings()
                .forEach(warning ->
                        System.getLogger(SparkPlanner.class.getName()).log(System.Logger.Level.WARNING, warning));
        // A slip in an option is cheaper to find here than in every task.
        options.builder(file.dynamics());
        options.query(file.problem());
        this.spark = spark;
        problem = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(ShippedProblem.of(file, options));
    }

    /**
     * Returns a row for each query, in no order. The ids are checked now, and the planning is done by each action on
     * the result, so write or cache it. A query that cannot be used gets a row with an {@code error}.
     *
     * @param queries in JSON, as a file's lines or as {@link Dataset#toJSON()} gives them. Blank ones are left out
     * @throws InvalidInputException if an id is repeated
     */
    public Dataset<Row> plan(Dataset<String> queries) {
        Broadcast<ShippedProblem> shipped = problem;
        JavaRDD<Row> rows = QueryPartitions.of(queries)
                .mapPartitions(partition -> ExecutorPlanners.plan(shipped.value(), partition));
        return spark.createDataFrame(rows, ResultRows.SCHEMA);
    }
}
