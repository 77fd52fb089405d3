package io.github.kinopax.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.count_if;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.io.internal.Messages;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** What {@code spark-submit} runs: {@code PROBLEM QUERIES --out FOLDER}, with the options of {@code kinopax plan}. */
public final class BatchJob {
    private static final int BAD_INPUT = 2;
    private static final int FAILED = 3;

    private BatchJob() {}

    /** Plans a file of queries into a folder of Parquet, and prints what became of them. */
    public static void main(String[] args) {
        try {
            JobArguments arguments = JobArguments.parse(args);
            SparkSession spark = SparkSession.builder().getOrCreate();
            try {
                System.out.println(run(spark, arguments));
            } finally {
                spark.stop();
            }
        } catch (Exception e) {
            // Spark throws checked exceptions that it does not declare, and wraps those of its executors.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InvalidInputException
                        || cause instanceof AnalysisException
                        || cause instanceof BackendException) {
                    System.err.println("kinopax: " + Messages.printable(String.valueOf(cause.getMessage())));
                    System.exit(cause instanceof BackendException ? FAILED : BAD_INPUT);
                }
            }
            throw e;
        }
    }

    static String run(SparkSession spark, JobArguments arguments) {
        SparkPlanner planner = new SparkPlanner(spark, arguments.problem(), arguments.options());
        Dataset<String> queries = arguments.queries().matches("(?i).*\\.parquet/?")
                ? spark.read().parquet(arguments.queries()).toJSON()
                : spark.read().textFile(arguments.queries());
        planner.plan(queries).write().parquet(arguments.out());
        Row counts = spark.read()
                .schema(ResultRows.SCHEMA)
                .parquet(arguments.out())
                .agg(
                        count("id"),
                        count_if(col("status").equalTo("solved")),
                        count_if(col("status").notEqual("solved")),
                        count("error"))
                .first();
        return counts.getLong(0) + " answers: " + counts.getLong(1) + " solved, " + counts.getLong(2) + " unsolved, "
                + counts.getLong(3) + " refused";
    }
}
