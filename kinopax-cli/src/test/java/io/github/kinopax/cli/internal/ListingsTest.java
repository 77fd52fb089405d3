package io.github.kinopax.cli.internal;

import static io.github.kinopax.cli.internal.Shell.kinopax;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.cli.internal.Shell.Outcome;
import io.github.kinopax.core.KinoPax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingsTest {
    @Test
    void backendsSaysWhyOneIsUnavailable() {
        Outcome outcome = new Shell()
                .with(BrokenBackend.unavailable("no driver; install one"))
                .run("backends");
        outcome.assertStatus(0);
        assertThat(outcome.out()).contains("cpu: available", "device 0", "broken: unavailable: no driver; install one");
    }

    @Test
    void modelsListsAllAndShowsOne() {
        assertThat(kinopax("models").out()).contains("double_integrator", "dubins_airplane", "quadcopter");
        assertThat(kinopax("models", "unicycle1_v0").out())
                .contains("within the world", "angle", "-0.5 to 0.5", "parameters:", "sub_steps");
        kinopax("models", "quadcoper").assertRefused(2, "did you mean 'quadcopter'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan", "check", "bench", "view", "backends", "models", "completion"})
    void everyVerbHasHelp(String verb) {
        Outcome outcome = kinopax(verb, "--help");
        outcome.assertStatus(0);
        assertThat(outcome.out())
                .startsWith("Usage: kinopax " + verb)
                .isEqualTo(kinopax("help", verb).out());
        assertThat(kinopax("--help").out()).contains("  " + verb + " ");
    }

    @Test
    void theHelpOfPlanListsEverySetting() {
        String help = kinopax("plan", "--help").out();
        KinoPax.algorithms().stream().skip(1).forEach(planner -> {
            assertThat(help).contains("Settings of " + planner);
            KinoPax.settings(planner).forEach(setting -> assertThat(help).contains("  " + setting.name() + " "));
        });
    }

    @Test
    void noVerbIsAUsageError() {
        Outcome outcome = kinopax();
        outcome.assertStatus(2);
        assertThat(outcome.err()).startsWith("Usage: kinopax");
    }
}
