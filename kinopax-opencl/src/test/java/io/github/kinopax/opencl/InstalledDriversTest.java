package io.github.kinopax.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstalledDriversTest {
    @TempDir
    Path vendors;

    @Test
    void onlyADriverThatIsNotKnownForCpusIsWorthProbingForAGpu() throws IOException {
        assertThat(drivers(Map.of()).areKnownAbsent()).isTrue();
        Files.writeString(vendors.resolve("pocl.icd"), "libpocl.so.2\n");
        Files.writeString(vendors.resolve("amd.icd.disabled"), "libamdocl64.so\n");
        assertThat(drivers(Map.of()).areKnownAbsent()).isFalse();
        assertThat(drivers(Map.of()).mayIncludeGpu()).isFalse();
        Files.writeString(vendors.resolve("amd.icd"), "/opt/not-pocl/libamdocl64.so\n");
        assertThat(drivers(Map.of()).mayIncludeGpu()).isTrue();
        assertThat(drivers(Map.of("OCL_ICD_VENDORS", "amd.icd")).includePocl()).isFalse();
    }

    @Test
    void mesaIsWorthProbingOnlyWhereTheKernelShowsAGpu() {
        InstalledDrivers mesa = drivers(Map.of("OCL_ICD_FILENAMES", "libMesaOpenCL.so.1:libRusticlOpenCL.so.1"));
        assertThat(mesa.mayIncludeGpu(true)).isTrue();
        assertThat(mesa.mayIncludeGpu(false)).isFalse();
    }

    @Test
    void theLoadersVariablesAreHeeded(@TempDir Path other) throws IOException {
        Files.writeString(vendors.resolve("a.icd"), "liba.so");
        Path icd = Files.writeString(other.resolve("b.icd"), "libb.so");
        assertThat(drivers(Map.of("OCL_ICD_VENDORS", other.toString())).libraries())
                .containsExactly("libb.so");
        assertThat(drivers(Map.of("OPENCL_VENDOR_PATH", other.toString())).libraries())
                .containsExactly("libb.so");
        assertThat(drivers(Map.of("OCL_ICD_VENDORS", icd.toString())).libraries())
                .containsExactly("libb.so");
        assertThat(drivers(Map.of("OCL_ICD_VENDORS", "libc.so")).libraries()).containsExactly("libc.so");
        assertThat(drivers(Map.of("OCL_ICD_FILENAMES", "libd.so:libe.so")).libraries())
                .containsExactly("libd.so", "libe.so", "liba.so");
    }

    private InstalledDrivers drivers(Map<String, String> environment) {
        return InstalledDrivers.of(environment, vendors.toFile());
    }
}
