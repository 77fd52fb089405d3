package io.github.kinopax.cli.internal;

import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ScopeType;

/** The options that every verb takes. */
final class RootCommand {
    boolean debug;

    void declare(CommandSpec spec) {
        spec.name("kinopax").versionProvider(new Version());
        spec.usageMessage()
                .description("Plans motions for robots with dynamics, and verifies every plan.")
                .synopsisSubcommandLabel("COMMAND")
                .exitCodeListHeading("%nExit status:%n")
                .exitCodeList(UsageMessageSpec.keyValuesMap(
                        "0:solved, valid or done",
                        "1:no plan found, or the plan is invalid",
                        "2:bad input or usage",
                        "3:a backend is unavailable or failed"));
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .scopeType(ScopeType.INHERIT)
                .description("Show this help.")
                .build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        spec.addOption(Arguments.option(boolean.class, value -> debug = value, "--debug")
                .scopeType(ScopeType.INHERIT)
                .description("Show the stack trace of an error.")
                .build());
    }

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
