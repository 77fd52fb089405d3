package io.github.kinopax.spark;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.service.PlanOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The command line of {@link BatchJob}.
 *
 * @param problem a file on the driver
 * @param queries a path that Spark can read
 * @param out a folder that Spark can make
 * @param options those of {@code kinopax plan}
 */
record JobArguments(Path problem, String queries, String out, PlanOptions options) {
    static JobArguments parse(String... args) {
        List<String> files = new ArrayList<>();
        String out = null;
        PlanOptions options = PlanOptions.defaults();
        for (Iterator<String> words = List.of(args).iterator(); words.hasNext(); ) {
            String word = words.next();
            String[] parts = word.split("=", 2);
            if (!word.startsWith("-")) {
                files.add(word);
            } else if (word.equals("--refine") || word.equals("--no-refine")) {
                options = options.with("refine", Boolean.toString(word.equals("--refine")));
            } else if (parts.length == 1 && !words.hasNext()) {
                throw usage(word + " has no value");
            } else {
                String value = parts.length == 2 ? parts[1] : words.next();
                switch (parts[0]) {
                    case "-o", "--out" -> out = value;
                    case "--set" -> options = withSetting(options, value);
                    default -> options = options.with(parts[0].replaceFirst("^--", ""), value);
                }
            }
        }
        if (files.size() != 2 || out == null) {
            throw usage(out == null ? "--out is missing" : "two files are needed, not " + files);
        }
        return new JobArguments(Path.of(files.get(0)), files.get(1), out, options);
    }

    private static PlanOptions withSetting(PlanOptions options, String assignment) {
        String[] parts = assignment.split("=", 2);
        if (parts.length < 2) {
            throw new InvalidInputException("--set " + assignment + ": write it as NAME=VALUE");
        }
        return options.withSetting(parts[0].strip(), parts[1].strip());
    }

    private static InvalidInputException usage(String fault) {
        return new InvalidInputException(
                fault + "; give PROBLEM QUERIES --out FOLDER, and any options of kinopax plan");
    }
}
