package io.github.kinopax.io;

import io.github.kinopax.api.Space;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.Messages;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A trajectory as a table for other tools. Numbers read back exactly. */
public final class TrajectoryText {
    private TrajectoryText() {}

    /**
     * Returns CSV with a header and a row for each state: the time, the state, and the action held from then on. The
     * last row's action is empty. A name that a spreadsheet would take for a formula gets an apostrophe in front.
     */
    public static String csv(Trajectory plan) {
        StringBuilder table = new StringBuilder(header(plan.stateSpace(), plan.controlSpace()));
        BigDecimal dt = BigDecimal.valueOf(plan.dt());
        for (int k = 0; k <= plan.steps(); k++) {
            // In decimal, so that the third step of 0.1 s is at 0.3.
            table.append(Decimals.write(dt.multiply(BigDecimal.valueOf(k)).doubleValue()));
            table.append(',').append(join(plan.state(k), ","));
            table.append(
                    k < plan.steps()
                            ? "," + join(plan.action(k), ",")
                            : ",".repeat(plan.controlSpace().size()));
            table.append('\n');
        }
        return table.toString();
    }

    /**
     * Returns the matrix that OMPL's {@code PathControl::printAsMatrix} writes, with a row for each state: the state,
     * the action that led to it, and that action's duration. The first row has zeros for both.
     */
    public static String omplMatrix(Trajectory plan) {
        StringBuilder matrix = new StringBuilder();
        for (int k = 0; k <= plan.steps(); k++) {
            double[] action = k == 0 ? new double[plan.controlSpace().size()] : plan.action(k - 1);
            matrix.append(join(plan.state(k), " ")).append(' ').append(join(action, " "));
            matrix.append(' ').append(Decimals.write(k == 0 ? 0 : plan.dt())).append('\n');
        }
        return matrix.toString();
    }

    /** Returns the names of the CSV columns as a spreadsheet shows them. No two are alike. */
    static List<String> columns(Space states, Space controls) {
        List<String> names = new ArrayList<>(states.names());
        names.addAll(controls.names());
        List<String> columns = new ArrayList<>(List.of("time"));
        for (String name : names) {
            String column = Messages.printable(name.strip());
            // A spreadsheet may be set to split at semicolons, where a formula could then begin.
            column = Character.isLetter(column.charAt(0)) ? column : "'" + column;
            column = column.replace(";", ";'");
            while (columns.contains(column)) {
                column += "_";
            }
            columns.add(column);
        }
        return columns;
    }

    static String header(Space states, Space controls) {
        StringJoiner header = new StringJoiner(",", "", "\n");
        for (String column : columns(states, controls)) {
            boolean plain = column.chars().allMatch(c -> c == '_' || Character.isLetterOrDigit(c));
            header.add(plain ? column : '"' + column.replace("\"", "\"\"") + '"');
        }
        return header.toString();
    }

    private static String join(double[] row, String separator) {
        StringJoiner cells = new StringJoiner(separator);
        for (double value : row) {
            cells.add(Decimals.write(value));
        }
        return cells.toString();
    }
}
