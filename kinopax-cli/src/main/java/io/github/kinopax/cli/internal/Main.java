package io.github.kinopax.cli.internal;

import io.github.kinopax.cli.KinoPaxModule;

/** The process: what is set once for the whole JVM, and how it ends. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        configureLibraries();
        Interruption interruption = Interruption.onSignal();
        interruption.exit(new Cli(KinoPaxModule::new, Terminal.ofProcess(), interruption).run(args));
    }

    static void configureLibraries() {
        // Guice's generated classes and recorded stack traces cost a cold start more than they ever save.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("guice_include_stack_traces", "OFF");
        // So does picocli's search for Groovy, and for types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        System.setProperty("java.util.logging.SimpleFormatter.format", "kinopax: %5$s%n");
    }
}
