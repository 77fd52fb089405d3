package io.github.kinopax.spark;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.Messages;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import scala.Tuple2;
import scala.util.hashing.MurmurHash3$;

/**
 * Deals queries out by their ids. That one shuffle finds a repeated id, spreads a small file of much work over a whole
 * cluster, and gives a task that is tried again the same queries.
 */
final class QueryPartitions extends Partitioner {
    private static final long serialVersionUID = 1;

    /** Enough to pay for a task and its file, and little to lose with an executor. */
    private static final int QUERIES_TO_A_TASK = 1000;

    /** With fewer, most cores would wait for the last task. */
    private static final int TASKS_TO_A_CORE = 4;

    private final int count;

    private QueryPartitions(long queries, int cores) {
        long tasks = Math.max(queries / QUERIES_TO_A_TASK / cores, TASKS_TO_A_CORE) * cores;
        count = Math.toIntExact(Math.max(1, Math.min(tasks, queries)));
    }

    /** Returns the queries with their ids, or refuses one that is repeated. */
    static JavaRDD<NumberedQuery> of(Dataset<String> queries) {
        JavaRDD<String> texts = queries.javaRDD();
        JavaRDD<List<NumberedQuery>> namesakes = texts.zipWithIndex()
                .filter(text -> text._1() != null && !text._1().isBlank())
                .map(text -> NumberedQuery.of(text._1(), text._2() + 1))
                .mapToPair(query -> new Tuple2<>(query.id(), List.of(query)))
                .reduceByKey(
                        new QueryPartitions(texts.count(), texts.context().defaultParallelism()),
                        QueryPartitions::firstTwo)
                .values();
        for (List<NumberedQuery> pair : namesakes
                .filter(same -> same.size() > 1 && !same.get(1).nameless())
                .take(1)) {
            throw new InvalidInputException(
                    Messages.printable("query " + pair.get(1).number() + ": the id "
                            + Messages.quote(pair.get(1).id()) + " is repeated from query "
                            + pair.get(0).number()
                            + "; give each query its own (one without an id has its number)"));
        }
        return namesakes.flatMap(same ->
                (same.size() == 1 ? same : List.of(same.get(0), same.get(1).yielding())).iterator());
    }

    private static List<NumberedQuery> firstTwo(List<NumberedQuery> some, List<NumberedQuery> others) {
        return Stream.concat(some.stream(), others.stream())
                .sorted(Comparator.comparing(NumberedQuery::nameless).thenComparingLong(NumberedQuery::number))
                .limit(2)
                .toList();
    }

    @Override
    public int numPartitions() {
        return count;
    }

    /** Java's own hash spreads consecutive numbers unevenly. */
    @Override
    public int getPartition(Object id) {
        return Math.floorMod(MurmurHash3$.MODULE$.stringHash((String) id), count);
    }
}
