package io.github.kinopax.dist;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies point toward the API. No backend knows a model, no model a backend, and the core knows neither. */
class ArchitectureTest {
    private static final String ROOT = "io.github.kinopax.";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.github.kinopax");

    @Test
    void modulesDependOnlyTowardTheApi() {
        LayeredArchitecture modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : List.of("api", "core", "cpu", "opencl", "cuda", "dynamics", "io", "cli")) {
            modules = modules.layer(name).definedBy(ROOT + name + "..");
        }
        for (String backend : List.of("cpu", "opencl", "cuda")) {
            modules = modules.whereLayer(backend).mayOnlyAccessLayers("api", "core");
        }
        modules.whereLayer("api")
                .mayNotAccessAnyLayer()
                .whereLayer("core")
                .mayOnlyAccessLayers("api")
                .whereLayer("dynamics")
                .mayOnlyAccessLayers("api")
                .whereLayer("io")
                .mayOnlyAccessLayers("api", "core")
                .whereLayer("cli")
                .mayOnlyAccessLayers("api", "core", "io")
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "com.google, cli",
        "picocli, cli",
        "org.snakeyaml, io",
        "org.jocl, opencl",
        "jcuda, cuda",
        "jdk.incubator, cpu"
    })
    void aLibraryStaysInTheModuleThatNeedsIt(String library, String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(PRODUCT);
    }

    @Test
    void theCommandPlansThroughThePublicLibrary() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + "cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ROOT + "core.internal..")
                .check(PRODUCT);
    }
}
