package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.table.Table;
import io.github.kinopax.io.internal.table.Table.Heading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads a plan back from the CSV of {@link TrajectoryText}. */
final class PlanTable {
    private PlanTable() {}

    static Optional<TimedPlan> read(InputFile file, Dynamics dynamics) {
        List<String> columns = TrajectoryText.columns(dynamics.states(), dynamics.controls());
        int firstControl = 1 + dynamics.states().size();
        List<Double> times = new ArrayList<>();
        List<double[]> states = new ArrayList<>();
        List<double[]> actions = new ArrayList<>();
        try (Lines lines = new Lines(file)) {
            Table table = new Table(file, lines);
            List<Heading> headings = table.headings(columns.size());
            while (table.next()) {
                if (states.isEmpty()) {
                    requireHeader(file, headings, columns);
                } else if (actions.size() < states.size()) {
                    throw lines.error("the row above has no action, but is not the last; give it one");
                }
                if (table.width() != columns.size() && table.width() != firstControl) {
                    throw table.wrongWidth(columns.size(), "the time, the state and the action");
                }
                times.add(table.finite(0));
                states.add(cells(table, 1, firstControl));
                if (table.width() > firstControl) {
                    actions.add(cells(table, firstControl, columns.size()));
                }
            }
            if (states.isEmpty()
                    && (headings.size() != 1 || !headings.get(0).cells().equals(List.of("time")))) {
                requireHeader(file, headings, columns);
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        if (states.isEmpty()) {
            return Optional.empty();
        }
        try {
            List<double[]> held = actions.subList(0, states.size() - 1);
            return Optional.of(Timing.of(dynamics, dynamics.integration().dt(), times, states, held));
        } catch (InvalidInputException e) {
            throw Messages.at(file.path().toString(), String.valueOf(e.getMessage()), e);
        }
    }

    /** Columns in another order would read as another plan. */
    private static void requireHeader(InputFile file, List<Heading> headings, List<String> columns) {
        String wanted = String.join(",", columns);
        for (Heading heading : headings) {
            if (letters(String.join(",", heading.cells())).equalsIgnoreCase(letters(wanted))) {
                return;
            }
        }
        throw file.error("has no header of this model's plans; give the columns " + wanted);
    }

    /** A spreadsheet may drop the apostrophes and quotes that keep a name text. */
    private static String letters(String names) {
        return names.replace("'", "").replace("\"", "");
    }

    private static double[] cells(Table table, int from, int to) {
        double[] values = new double[to - from];
        Arrays.setAll(values, i -> table.finite(from + i));
        return values;
    }
}
