package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.Planner;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.io.internal.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * A problem as the command line has amended it.
 *
 * @param path as the user gave it
 * @param file what it holds
 * @param problem the file's, with the options applied
 */
record LoadedProblem(Path path, ProblemFile file, Problem problem) {
    String stem() {
        return InputFile.stem(path);
    }

    Dynamics dynamics() {
        return file.dynamics();
    }

    List<Path> files() {
        return file.files();
    }

    PlanResult plan(Planner planner, Query query) {
        return locating(() -> planner.plan(query));
    }

    /** Does work on this problem, and puts the file and the line in front of a refusal. */
    <T> T locating(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw file.locate(e);
        }
    }
}
