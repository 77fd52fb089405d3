package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.core.KinoPax;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Reads a command line, runs its verb, and turns every failure into one line and an exit status. */
final class Cli {
    private static final int HELP_WIDTH = 100;
    private static final int OPTION_WIDTH = 30;

    private final Supplier<List<Backend>> backends;
    private final Terminal terminal;
    private final Interruption interruption;

    Cli(Supplier<List<Backend>> backends, Terminal terminal, Interruption interruption) {
        this.backends = backends;
        this.terminal = terminal;
        this.interruption = interruption;
    }

    int run(String... args) {
        if (args.length > 0 && args[0].equals("help")) {
            return args.length == 1 ? run("--help") : run(args[1], "--help");
        }
        // Finding the models is slow in a cold JVM, and the arguments are read meanwhile.
        Background<List<Dynamics>> models = new Background<>("models", KinoPax::models);
        RootCommand root = new RootCommand();
        try {
            ParseResult parsed = commandLine(root, args).parseArgs(args);
            if (CommandLine.executeHelpRequest(parsed) != null) {
                return ExitStatus.OK;
            }
            return execute(parsed, new Context(backends, models::get, terminal, interruption));
        } catch (ParameterException e) {
            terminal.tell(UsageErrors.describe(e));
            return ExitStatus.BAD_INPUT;
        } catch (RuntimeException | Error e) {
            return fail(e, root.debug);
        }
    }

    private int execute(ParseResult parsed, Context context) {
        if (!parsed.hasSubcommand()) {
            parsed.commandSpec().commandLine().usage(terminal.err());
            return ExitStatus.BAD_INPUT;
        }
        return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(context);
    }

    private CommandLine commandLine(RootCommand root, String[] args) {
        Map<String, Subcommand> verbs = new LinkedHashMap<>();
        verbs.put("plan", new PlanCommand());
        verbs.put("check", new CheckCommand());
        verbs.put("batch", new BatchCommand());
        verbs.put("bench", new BenchCommand());
        verbs.put("view", new ViewCommand());
        verbs.put("serve", new ServeCommand());
        verbs.put("backends", new BackendsCommand());
        verbs.put("models", new ModelsCommand());
        if (args.length > 0 && verbs.containsKey(args[0])) {
            // Declaring the other verbs' options would only slow the start.
            verbs.keySet().retainAll(List.of(args[0]));
        } else {
            verbs.put("completion", new CompletionCommand());
        }
        CommandSpec spec = CommandSpec.create();
        root.declare(spec);
        CommandLine line = new CommandLine(spec);
        verbs.forEach((name, verb) -> line.addSubcommand(name, commandLine(verb)));
        return line.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(OPTION_WIDTH);
    }

    private static CommandLine commandLine(Subcommand verb) {
        CommandSpec spec = CommandSpec.wrapWithoutInspection(verb);
        spec.usageMessage().abbreviateSynopsis(true).sortOptions(false);
        verb.declare(spec);
        return new CommandLine(spec);
    }

    private int fail(Throwable failure, boolean debug) {
        Throwable cause = failure;
        while (cause instanceof CompletionException && cause.getCause() != null) {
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
