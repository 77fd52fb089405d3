package io.github.kinopax.cli.internal;

import io.github.kinopax.core.KinoPax;
import java.io.IOException;
import java.nio.file.Path;

/** The process: what is set once for the whole JVM, and how it ends. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException {
        configureLibraries();
        Interruption interruption = Interruption.onSignal();
        Cli cli = new Cli(KinoPax::backends, Terminal.ofProcess(), interruption);
        String rehearsal = System.getProperty("kinopax.rehearsal");
        interruption.exit(rehearsal == null ? cli.run(args) : Rehearsal.run(Path.of(rehearsal), cli));
    }

    static void configureLibraries() {
        // picocli's search for Groovy, and for types that no option has, costs a cold start more than it ever saves.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        System.setProperty("java.util.logging.SimpleFormatter.format", "kinopax: %5$s%n");
    }
}
