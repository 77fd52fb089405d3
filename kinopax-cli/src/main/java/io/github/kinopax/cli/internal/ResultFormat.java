package io.github.kinopax.cli.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.io.ResultFile;
import io.github.kinopax.io.TrajectoryText;
import io.github.kinopax.io.internal.AtomicFile;
import io.github.kinopax.io.internal.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What the extension of {@code --out} asks for. */
enum ResultFormat {
    DATA,
    PAGE,
    OMPL_MATRIX;

    static boolean isPage(Path path) {
        return List.of("html", "htm").contains(InputFile.extension(path));
    }

    static ResultFormat of(Path path) {
        if (isPage(path)) {
            return PAGE;
        }
        return switch (InputFile.extension(path)) {
            case "yaml", "yml", "json", "csv" -> DATA;
            case "txt" -> OMPL_MATRIX;
            default ->
                throw new InvalidInputException("--out " + path
                        + ": the extension names no format; use .yaml, .json, .csv, .html, or .txt for OMPL's matrix");
        };
    }

    static void write(Path path, LoadedProblem problem, PlanResult result, Map<String, String> options) {
        switch (of(path)) {
            case DATA -> ResultFile.write(path, result, problem.dynamics(), options);
            case PAGE ->
                AtomicFile.write(path, problem.viewer().withResult(result).html());
            case OMPL_MATRIX ->
                AtomicFile.write(
                        path,
                        result.trajectory().map(TrajectoryText::omplMatrix).orElse(""));
        }
    }
}
