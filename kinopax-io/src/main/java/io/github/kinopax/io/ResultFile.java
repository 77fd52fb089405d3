package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.io.internal.AtomicFile;
import io.github.kinopax.io.internal.Documents;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A result in YAML or JSON, which Dynobench reads too, or its plan alone in CSV. Numbers read back exactly.
 *
 * <p>A file is written whole or not at all. One that cannot be read or written is an {@link InvalidInputException}.
 */
public final class ResultFile {
    private ResultFile() {}

    /** Writes a result in the format of the path's extension: {@code .yaml}, {@code .yml}, {@code .json} or {@code .csv}. */
    public static void write(Path path, PlanResult result) {
        AtomicFile.write(path, text(path, result, null, Map.of()));
    }

    /**
     * Writes a result together with more of what it takes to run it again.
     *
     * @param dynamics the model, whose step and parameters are recorded even if no plan was found
     * @param options what else shaped the query, by name, such as a goal tolerance or a cost given on the command line
     */
    public static void write(Path path, PlanResult result, Dynamics dynamics, Map<String, String> options) {
        AtomicFile.write(path, text(path, result, dynamics, options));
    }

    private static String text(Path path, PlanResult result, @Nullable Dynamics dynamics, Map<String, String> options) {
        return switch (InputFile.extension(path)) {
            case "yaml", "yml" -> new ResultWriter(false).write(result, dynamics, options);
            case "json" -> new ResultWriter(true).write(result, dynamics, options);
            case "csv" ->
                result.isSolved()
                        ? TrajectoryText.csv(result.trajectory().orElseThrow())
                        : dynamics == null ? "time\n" : TrajectoryText.header(dynamics.states(), dynamics.controls());
            default -> throw Messages.at(path.toString(), "the extension names no format; use .yaml, .json or .csv");
        };
    }

    /** Returns the plan in a result of ours, of Dynobench or of any planner, or nothing if it says there is none. */
    public static Optional<Trajectory> read(Path path, Dynamics dynamics) {
        Optional<TimedPlan> plan = readTimed(path, dynamics);
        if (plan.isPresent() && !plan.get().unevenTimes().isEmpty()) {
            throw Messages.at(path.toString(), "its steps differ in length; resample the plan at one fixed step");
        }
        return plan.map(TimedPlan::trajectory);
    }

    /** Does as {@link #read}, but also takes a plan whose {@code times} make its steps differ in length. */
    public static Optional<TimedPlan> readTimed(Path path, Dynamics dynamics) {
        return readStored(path, dynamics).plan();
    }

    /** Does as {@link #readTimed}, and also returns the reason and the warnings of a result of ours in YAML or JSON. */
    public static StoredResult readStored(Path path, Dynamics dynamics) {
        boolean table = InputFile.extension(path).equals("csv");
        InputFile file = InputFile.open(path, table ? Limits.DATA_BYTES : Limits.DOCUMENT_BYTES);
        return file.withinHeap(() -> table
                ? new StoredResult(PlanTable.read(file, dynamics).orElse(null), "", List.of())
                : ResultReader.read(Documents.read(file), dynamics));
    }
}
