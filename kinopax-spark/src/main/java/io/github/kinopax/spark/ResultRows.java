package io.github.kinopax.spark;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.service.Answer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** An answer as a row, whose columns are named as a result file's keys. What an answer lacks is null. */
final class ResultRows {
    private record Column(String name, DataType type, Function<PlanResult, @Nullable Object> value) {}

    private static final DataType MATRIX = createArrayType(createArrayType(DoubleType, false), false);

    private static final List<Column> COLUMNS = List.of(
            new Column("status", StringType, result -> result.status().name().toLowerCase(Locale.ROOT)),
            new Column("reason", StringType, result -> result.reason().orElse(null)),
            new Column(
                    "warnings",
                    createArrayType(StringType, false),
                    result -> result.warnings().toArray(String[]::new)),
            new Column("planner", StringType, result -> result.origin().planner()),
            new Column("backend", StringType, result -> result.origin().backend()),
            new Column("seed", LongType, result -> result.origin().seed()),
            ofPlan("dt", DoubleType, Trajectory::dt),
            ofPlan("duration", DoubleType, Trajectory::duration),
            new Column(
                    "cost",
                    DoubleType,
                    result -> result.isSolved() ? result.cost().orElseThrow() : null),
            new Column("refined", BooleanType, PlanResult::refined),
            new Column("setup_ms", DoubleType, result -> result.stats().setupMs()),
            new Column("planning_ms", DoubleType, result -> result.stats().planningMs()),
            ofPlan("states", MATRIX, plan -> plan.states().toArray(double[][]::new)),
            ofPlan("actions", MATRIX, plan -> plan.actions().toArray(double[][]::new)));

    static final StructType SCHEMA = schema();

    private ResultRows() {}

    private static Column ofPlan(String name, DataType type, Function<Trajectory, Object> value) {
        return new Column(name, type, result -> result.trajectory().map(value).orElse(null));
    }

    private static StructType schema() {
        StructType schema = new StructType().add("id", StringType, false).add("error", StringType);
        for (Column column : COLUMNS) {
            schema = schema.add(column.name(), column.type());
        }
        return schema;
    }

    static Row of(String id, Answer answer) {
        return row(id, answer.error().orElse(null), answer.result());
    }

    static Row refusal(String id, String error) {
        return row(id, error, Optional.empty());
    }

    private static Row row(String id, @Nullable String error, Optional<PlanResult> result) {
        @Nullable Object[] values = new Object[SCHEMA.size()];
        values[0] = id;
        values[1] = error;
        for (int i = 0; i < COLUMNS.size(); i++) {
            values[2 + i] = result.map(COLUMNS.get(i).value()).orElse(null);
        }
        return RowFactory.create(values);
    }
}
