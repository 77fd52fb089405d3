package io.github.kinopax.cli.internal;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.cli.internal.report.Assignment;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.SettingInfo;
import io.github.kinopax.service.PlanOptions;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The options that choose a planner and where it runs. */
final class PlannerOptions {
    private static final String AUTO = "auto";

    boolean refine;
    boolean noRefine;

    final List<String> settings = new ArrayList<>();

    void declare(CommandSpec spec) {
        spec.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_FOOTER, new SettingsHelp());
        spec.addOption(Arguments.given(String.class, "--planner")
                .paramLabel("PLANNER")
                .completionCandidates(new Planners())
                .description("One of ${COMPLETION-CANDIDATES}. auto is guided, or kino-pax on a GPU that you name.")
                .build());
        spec.addOption(Arguments.given(String.class, "--backend")
                .paramLabel("BACKEND")
                .completionCandidates(new Backends())
                .description("One of ${COMPLETION-CANDIDATES}. auto is the CPU, or for kino-pax a GPU if one works.")
                .build());
        spec.addOption(Arguments.given(String.class, "--device")
                .paramLabel("DEVICE")
                .description("A device's index, or part of its name.")
                .build());
        spec.addOption(Arguments.given(Integer.class, "--threads")
                .paramLabel("N")
                .converters(new Amounts.Count())
                .description("Threads of the CPU backend (default: one for each processor).")
                .build());
        spec.addOption(Arguments.option(boolean.class, value -> refine = value, "--refine")
                .description("Shorten and smooth the plan, and reach a tight goal. plan does so by itself, unless given"
                        + " --planner or --preset.")
                .build());
        spec.addOption(Arguments.option(boolean.class, value -> noRefine = value, "--no-refine")
                .description("Take the first plan that is found.")
                .build());
        spec.addOption(Arguments.given(String.class, "--cost")
                .paramLabel("COST")
                .description("What to minimise: duration (default), length, effort, or an expression of state and"
                        + " control that is integrated over time.")
                .build());
        spec.addOption(Arguments.given(String.class, "--preset")
                .paramLabel("NAME")
                .description("paper: kino-pax with the paper's settings.")
                .build());
        spec.addOption(Arguments.repeated(String.class, settings, "--set")
                .paramLabel("NAME=VALUE")
                .description("Change a setting listed below. Repeatable.")
                .build());
    }

    /** Returns all of {@code plan}'s options that the command was given, those of the limits and the problem too. */
    PlanOptions given(CommandSpec spec) {
        PlanOptions options = GivenOptions.plan(spec);
        for (String setting : settings) {
            Assignment assignment = Assignment.parse("--set", setting, "NAME=VALUE");
            options = options.withSetting(assignment.name(), assignment.value());
        }
        return options;
    }

    /** Lists each planner's settings. A lambda would keep JDK 17 from archiving picocli's own renderers. */
    static final class SettingsHelp implements IHelpSectionRenderer {
        @Override
        public String render(Help help) {
            StringBuilder text = new StringBuilder();
            for (String name : KinoPax.algorithms()) {
                if (!name.equals(AUTO)) {
                    Map<String, String> rows = new LinkedHashMap<>();
                    for (SettingInfo setting : KinoPax.settings(name)) {
                        String value = setting.defaultValue().isEmpty() ? "from the model" : setting.defaultValue();
                        rows.put(
                                setting.name(),
                                (setting.description() + " (default: " + value + ")").replace("%", "%%"));
                    }
                    text.append(help.createHeading("%nSettings of %s:%n", name)).append(help.createTextTable(rows));
                }
            }
            return text.toString();
        }
    }

    static final class Planners implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return KinoPax.algorithms().iterator();
        }
    }

    static final class Backends implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(Stream.of(AUTO), KinoPax.backends().stream().map(Backend::name))
                    .iterator();
        }
    }
}
