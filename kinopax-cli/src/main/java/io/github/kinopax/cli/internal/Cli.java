package io.github.kinopax.cli.internal;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Reads a command line, runs its verb, and turns every failure into one line and an exit status. */
final class Cli {
    private static final int HELP_WIDTH = 100;
    private static final int OPTION_WIDTH = 30;

    private final Supplier<Module> module;
    private final Terminal terminal;
    private final Interruption interruption;

    Cli(Supplier<Module> module, Terminal terminal, Interruption interruption) {
        this.module = module;
        this.terminal = terminal;
        this.interruption = interruption;
    }

    int run(String... args) {
        if (args.length > 0 && args[0].equals("help")) {
            return args.length == 1 ? run("--help") : run(args[1], "--help");
        }
        // Wiring and parsing each take a cold JVM a tenth of a second, and neither needs the other.
        Background<Context> wiring = new Background<>("wiring", this::wire);
        RootCommand root = new RootCommand();
        try {
            ParseResult parsed = commandLine(root, args).parseArgs(args);
            if (CommandLine.executeHelpRequest(parsed) != null) {
                return ExitStatus.OK;
            }
            return execute(parsed, wiring);
        } catch (ParameterException e) {
            terminal.tell(UsageErrors.describe(e));
            return ExitStatus.BAD_INPUT;
        } catch (RuntimeException | Error e) {
            return fail(e, root.debug);
        }
    }

    private Context wire() {

        Injector injector = Guice.createInjector(module.get());
        return new Context(
                injector.getProvider(new Key<List<Backend>>() {}),
                injector.getProvider(new Key<List<Dynamics>>() {}),
                terminal,
                interruption);
    }

    private int execute(ParseResult parsed, Background<Context> wiring) {
        if (!parsed.hasSubcommand()) {
            parsed.commandSpec().commandLine().usage(terminal.err());
            return ExitStatus.BAD_INPUT;
        }
        return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(wiring.get());
    }

    private CommandLine commandLine(RootCommand root, String[] args) {
        Map<String, Supplier<Object>> verbs = new LinkedHashMap<>();
        verbs.put("plan", () -> withSettings(new PlanCommand()));
        verbs.put("check", CheckCommand::new);
        verbs.put("bench", () -> withSettings(new BenchCommand()));
        verbs.put("view", ViewCommand::new);
        verbs.put("backends", BackendsCommand::new);
        verbs.put("models", ModelsCommand::new);
        CommandLine line = new CommandLine(root);
        Supplier<Object> named = args.length == 0 ? null : verbs.get(args[0]);
        if (named != null) {
            // Reading the other verbs' annotations would only slow the start.
            line.addSubcommand(args[0], named.get());
        } else {
            verbs.forEach((name, verb) -> line.addSubcommand(name, verb.get()));
            line.addSubcommand(new CompletionCommand());
        }
        return line.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(OPTION_WIDTH);
    }

    private static CommandLine withSettings(Subcommand verb) {
        CommandLine line = new CommandLine(verb);
        line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_FOOTER, new PlannerOptions.SettingsHelp());
        return line;
    }

    private int fail(Throwable failure, boolean debug) {
        Throwable cause = failure;
        while ((cause instanceof ProvisionException || cause instanceof CompletionException)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        terminal.tell(describe(cause));
        if (debug) {
            failure.printStackTrace(terminal.err());
        }
        return cause instanceof InvalidInputException ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
    }

    private static String describe(Throwable cause) {
        if (cause instanceof InvalidInputException || cause instanceof BackendException) {
            return String.valueOf(cause.getMessage());
        }
        if (cause instanceof OutOfMemoryError) {
            return "out of memory: " + heapRemedy() + ", or keep the tree smaller with --set memoryMb=N";
        }
        return "unexpected failure: " + cause + "; run again with --debug to see where";
    }

    private static String heapRemedy() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "Java's heap is limited to " + megabytes + " MB; raise it, as with KINOPAX_OPTS=-Xmx"
                + (megabytes / 1024 * 2 + 2) + "g";
    }
}
