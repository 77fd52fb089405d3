package io.github.kinopax.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.tests.devices.Fork;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
    /** Prints the remedy for a system and an architecture. */
    static final class Remedy {
        private Remedy() {}

        public static void main(String[] platform) {
            System.setProperty("os.name", platform[0]);
            System.setProperty("os.arch", platform[1]);
            System.out.println(CudaBackend.remedyForNotLoading());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Windows 11, amd64, 'CUDA 12 or later, so update'",
        "Linux, amd64, 'CUDA 11 or later, so update'",
        "Linux, aarch64, java.library.path"
    })
    void theRemedyForALibraryThatDoesNotLoadSuitsThePlatform(
            String system, String architecture, String remedy, @TempDir Path folder) {
        assertThat(Fork.java(folder, Map.of(), Remedy.class, system, architecture))
                .contains(remedy);
    }
}
