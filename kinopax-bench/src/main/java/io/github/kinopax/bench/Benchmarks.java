package io.github.kinopax.bench;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.BackendException;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** JMH's own command line, with the parameters {@code backend} and {@code problem} filled in from what is installed. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Runs the benchmarks. Bad input is status 2, and an unavailable backend that was named status 3. */
    public static void main(String[] args) throws RunnerException, IOException {
        try {
            CommandLineOptions given = new CommandLineOptions(args);
            if (given.shouldHelp()
                    || given.shouldList()
                    || given.shouldListWithParams()
                    || given.shouldListProfilers()) {
                Main.main(args);
            } else {
                new Runner(complete(given, new Catalogue())).run();
            }
        } catch (CommandLineOptionException | InvalidInputException | BackendException e) {
            System.err.println("benchmarks: " + e.getMessage());
            System.exit(e instanceof BackendException ? 3 : 2);
        }
    }

    static Options complete(Options given, Catalogue catalogue) {
        Collection<String> backends = given.getParameter("backend").orElse(List.of());
        backends.forEach(catalogue::backend);
        Collection<String> problems = given.getParameter("problem").orElse(List.of());
        problems.forEach(catalogue::workload);
        if (backends.isEmpty()) {
            backends = catalogue.availableBackends(System.err::println);
        }
        if (problems.isEmpty()) {
            problems = catalogue.models().stream().map(Dynamics::name).toList();
        }
        return new OptionsBuilder()
                .parent(given)
                .param("backend", backends.toArray(String[]::new))
                .param("problem", problems.toArray(String[]::new))
                .jvmArgsPrepend("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED")
                .shouldFailOnError(true)
                .build();
    }
}
