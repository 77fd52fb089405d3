package io.github.kinopax.dist;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.io.ProblemFile;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Executable;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        for (String name : List.of(
                "api", "core", "cpu", "device", "opencl", "cuda", "dynamics", "io", "service", "conformance", "cli")) {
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
                .whereLayer("service")
                .mayOnlyAccessLayers("api", "core", "io")
                .whereLayer("cli")
                .mayOnlyAccessLayers("api", "core", "io", "service")
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "com.google, cli",
        "picocli, cli",
        "org.snakeyaml, io",
        "com.fasterxml, io",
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

    /** Without the instruction it is hundreds of times slower. */
    @Test
    void onlyOneClassCallsTheJdksFusedMultiplyAdd() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "bench..")
                .and()
                .doNotHaveSimpleName("Fma")
                .should()
                .callMethod(Math.class, "fma", float.class, float.class, float.class)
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

    /** The API's values and the helpers that check them are one package, split only to keep the helpers out of the API. */
    @Test
    void packagesFormNoCycle() {
        SliceAssignment byPackage = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                String name = type.getPackageName();
                return name.startsWith(ROOT)
                        ? SliceIdentifier.of(name.equals(ROOT + "api.internal") ? ROOT + "api" : name)
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };
        slices().assignedFrom(byPackage).should().beFreeOfCycles().check(PRODUCT);
    }

    /** A planner's face is its {@link Algorithm}. The rest of the core finds even that only as a service. */
    @Test
    void aPlannerIsUsedOnlyThroughItsAlgorithm() {
        String planners = ROOT + "core.internal.planner";
        slices().matching(planners + ".(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(DescribedPredicate.alwaysTrue(), JavaClass.Predicates.implement(Algorithm.class))
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackage(planners + "..")
                .and()
                .doNotHaveSimpleName("module-info")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(planners + "..")
                .check(PRODUCT);
    }

    @Test
    void aBackendUsesOnlyOnePackageOfTheCore() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + "cpu..", ROOT + "device..", ROOT + "opencl..", ROOT + "cuda..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage(ROOT + "core..").and(resideOutsideOfPackage(ROOT + "core.internal.backend")))
                .check(PRODUCT);
    }

    @Test
    void whateverTakesAListOfDoublesTakesAnArrayToo() {
        List<Executable> api = PRODUCT.stream()
                .filter(type -> !type.getPackageName().contains("internal")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::reflect)
                .<Executable>flatMap(
                        type -> Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getConstructors())))
                .toList();
        String list = "java.util.List<java.lang.Double>";
        Set<String> signatures = api.stream().map(ArchitectureTest::signature).collect(Collectors.toSet());
        assertThat(signatures)
                .filteredOn(signature -> signature.contains(list))
                .hasSizeGreaterThan(10)
                .allSatisfy(signature -> assertThat(signatures.contains(signature.replace(list, "double[]")))
                        .as(signature)
                        .isTrue());
    }

    private static String signature(Executable member) {
        return member.getDeclaringClass().getName() + " " + member.getName()
                + Arrays.stream(member.getGenericParameterTypes())
                        .map(Type::getTypeName)
                        .toList();
    }
}
