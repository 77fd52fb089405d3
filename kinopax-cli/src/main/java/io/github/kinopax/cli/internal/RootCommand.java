package io.github.kinopax.cli.internal;

import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every verb takes. */
@Command(
        name = "kinopax",
        description = "Plans motions for robots with dynamics, and verifies every plan.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = RootCommand.Version.class,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:solved, valid or done",
            "1:no plan found, or the plan is invalid",
            "2:bad input or usage",
            "3:a backend is unavailable or failed"
        })
final class RootCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the stack trace of an error.")
    boolean debug;

    static String version() {
        String version = RootCommand.class.getPackage().getImplementationVersion();
        return version == null ? "unreleased" : version;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"kinopax " + version() + " on Java " + Runtime.version()};
        }
    }
}
