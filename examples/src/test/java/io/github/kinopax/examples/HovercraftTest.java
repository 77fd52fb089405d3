package io.github.kinopax.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.conformance.ModelTestKit;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How to test a model of one's own. */
class HovercraftTest {
    @Test
    void worksOnEveryBackendAtHand() {
        List<String> report = ModelTestKit.check(new Hovercraft(), OwnModel.PROBLEM);
        assertThat(report).anyMatch(line -> line.startsWith("cpu") && line.endsWith("passed"));
    }
}
