package io.github.kinopax.dist;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.io.ProblemFile;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dependencies point toward the API. No backend knows a model, no model a backend, and the core knows neither. */
class ArchitectureTest {
    private static final String ROOT = "io.github.kinopax.";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.github.kinopax");

    @Test
    void modulesDependOnlyTowardTheApi() {
        LayeredArchitecture modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name :
                List.of("api", "core", "cpu", "device", "opencl", "cuda", "dynamics", "io", "conformance", "cli")) {
            modules = modules.layer(name).definedBy(ROOT + name + "..");
        }
        for (String name : List.of("cpu", "io", "conformance")) {
            modules = modules.whereLayer(name).mayOnlyAccessLayers("api", "core");
        }
        for (String name : List.of("opencl", "cuda")) {
            modules = modules.whereLayer(name).mayOnlyAccessLayers("api", "device");
        }
        modules.whereLayer("device")
                .mayOnlyAccessLayers("api")
                .whereLayer("api")
                .mayNotAccessAnyLayer()
                .whereLayer("core")
                .mayOnlyAccessLayers("api")
                .whereLayer("dynamics")
                .mayOnlyAccessLayers("api")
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

    /** The compiler checks this only for modules that have a descriptor themselves. */
    @ParameterizedTest
    @ValueSource(classes = {Dynamics.class, KinoPax.class, ProblemFile.class})
    void aModuleDescriptorExportsWhatOurOtherModulesUse(Class<?> member) throws URISyntaxException {
        Path location = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        ModuleDescriptor module =
                ModuleFinder.of(location).findAll().iterator().next().descriptor();
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> moduleOf(use.getTargetClass()).equals(module.name()))
                        .filter(use -> !moduleOf(use.getOriginClass()).equals(module.name())))
                .isNotEmpty()
                .filteredOn(
                        use -> !exports(module, use.getTargetClass().getPackageName(), moduleOf(use.getOriginClass())))
                .as("uses of packages that module-info.java of %s does not export", module.name())
                .isEmpty();
    }

    private static boolean exports(ModuleDescriptor module, String packageName, String user) {
        return module.exports().stream()
                .filter(exported -> exported.source().equals(packageName))
                .anyMatch(exported ->
                        !exported.isQualified() || exported.targets().contains(user));
    }

    private static String moduleOf(JavaClass type) {
        String name = type.getPackageName();
        int end = name.indexOf('.', ROOT.length());
        return end < 0 ? name : name.substring(0, end);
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
