package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.core.Planner;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.io.TimedPlan;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.view.Viewer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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

    Viewer viewer() {
        return locating(() -> Viewer.of(file.name(), dynamics(), problem));
    }

    PlanResult plan(Planner planner, Query query) {
        return locating(() -> planner.plan(query));
    }

    PlanChecker checker(PlanChecker.Tolerances tolerances) {
        return locating(() -> KinoPax.checker(dynamics()).tolerances(tolerances).build());
    }

    Optional<Fault> firstFault(PlanChecker checker, TimedPlan plan) {
        return locating(() -> plan.unevenTimes().isEmpty()
                ? checker.check(problem, plan.trajectory())
                : checker.check(problem, plan.trajectory(), plan.unevenTimes()));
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
