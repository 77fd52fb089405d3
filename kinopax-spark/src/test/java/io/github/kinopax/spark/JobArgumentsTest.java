package io.github.kinopax.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.service.PlanOptions;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobArgumentsTest {
    @Test
    void takesTheOptionsOfPlanAnywhere() {
        PlanOptions options =
                PlanOptions.defaults().with("refine", "true").with("seed", "-4").withSetting("memoryMb", "64");
        assertThat(JobArguments.parse("--refine p.yaml --seed -4 q.jsonl --set=memoryMb=64 -o plans".split(" ")))
                .isEqualTo(new JobArguments(Path.of("p.yaml"), "q.jsonl", "plans", options));
    }

    @ParameterizedTest
    @CsvSource({
        "p q, --out is missing",
        "p --out o, two files",
        "p q --out, --out has no value",
        "p q --out o --sed 1, no option 'sed'",
        "p q --out o --set x, NAME=VALUE"
    })
    void refusesASlip(String line, String phrase) {
        assertThatThrownBy(() -> JobArguments.parse(line.split(" ")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(phrase);
    }
}
