package io.github.kinopax.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.core.Planner;
import io.github.kinopax.device.internal.DeviceEngine;
import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.tests.devices.Backends;
import io.github.kinopax.tests.devices.Needs;
import io.github.kinopax.tests.devices.Puck;
import io.github.kinopax.tests.devices.WatchedDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jocl.CL;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenClEngineTest {
    private OpenClDevice pocl;
    private WatchedDriver driver;

    @BeforeEach
    void findPocl() {
        pocl = OpenClBackend.find(Needs.openCl());
    }

    @Test
    void anIterationIsFourLaunchesAndTwentyBytesHoweverLargeTheTree() {
        try (Planner planner = planner(KernelCache.ofUser())) {
            driver.iterations.clear();
            assertThat(planner.plan(Puck.hopelessQuery(400)).stats().nodes()).isGreaterThan(500);
            assertThat(driver.iterations).hasSize(400);
            // After the last one the host reads a sample of the tree, to say why there is no plan.
            assertThat(driver.iterations.subList(0, 399)).allSatisfy(iteration -> {
                assertThat(iteration.launches).isEqualTo(4);
                assertThat(iteration.bytesCopied).isEqualTo(20);
            });
        }
    }

    @Test
    void aSecondQueryAllocatesNothingAndClosingReleasesAll() {
        try (Planner planner = planner(KernelCache.ofUser())) {
            planner.plan(Puck.query());
            int allocations = driver.allocations;
            planner.plan(Puck.query());
            assertThat(driver.allocations).isEqualTo(allocations);
            assertThat(driver.liveBytes).isPositive();
        }
        assertThat(driver.liveBytes).isZero();
        assertThat(driver.closed).isTrue();
    }

    /** Each budget runs out at another array. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void exhaustedMemoryIsReportedAndReleasedAndThePlannerServesAQueryThatFits(boolean lazily) {
        Query easy = Puck.query().withProblem(Puck.query().problem().withGoal(Goal.position(List.of(1.0, 0.5), 0.3)));
        long forEasy = bytesFor(easy.withTreeSample(200));
        long forHard = bytesFor(Puck.hopelessQuery(400));
        try (Planner planner = planner(KernelCache.ofUser())) {
            driver.allocatesLazily = lazily;
            for (int tenths = 1; tenths < 10; tenths++) {
                driver.budget = forEasy + (forHard - forEasy) * tenths / 10;
                assertThatThrownBy(() -> planner.plan(Puck.hopelessQuery(400)))
                        .isInstanceOf(BackendException.class)
                        .hasMessageContainingAll("out of memory", "clCreateBuffer", "memoryMb");
                assertThat(driver.liveBytes).isZero();
                assertPlansAsTheCpu(planner, easy);
            }
        }
        assertThat(driver.liveBytes).isZero();
    }

    private long bytesFor(Query query) {
        try (Planner planner = planner(KernelCache.ofUser())) {
            planner.plan(query);
            return driver.liveBytes;
        }
    }

    @Test
    void aSceneLargerThanOneCopyArrivesWhole() {
        Random random = new Random(1);
        double[] points = random.doubles(2 * 100_000, 0, 1).map(v -> 1.5 + v).toArray();
        World world =
                Puck.query().problem().world().toBuilder().cloud(points, 0.001).build();
        Query query = Puck.query();
        try (Planner planner = planner(KernelCache.ofUser())) {
            assertPlansAsTheCpu(planner, query.withProblem(query.problem().withWorld(world)));
            assertPlansAsTheCpu(
                    planner, query.withProblem(query.problem().withGoal(Goal.position(List.of(1.0, 3.0), 1))));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailedBuildNamesItsFirstErrorWhetherOrNotJoclThrows(boolean throwing, @TempDir Path folder) {
        CL.setExceptionsEnabled(throwing);
        try (OpenClDriver broken = OpenClDriver.open(pocl, pocl.shape(), new KernelCache(folder))) {
            assertThatThrownBy(() -> SignalGuard.around(() -> {
                        broken.build("kernel void f() { nonsense; }");
                        return broken;
                    }))
                    .isInstanceOf(BackendException.class)
                    .hasMessageContainingAll("could not compile", "nonsense")
                    .hasMessageNotContaining("\n");
            assertThatThrownBy(() -> broken.allocate(1L << 50)).hasMessageContaining("out of memory");
        } finally {
            CL.setExceptionsEnabled(false);
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void cachedKernelsAreReusedAndADamagedFileIsReplaced(@TempDir Path folder) throws IOException {
        planner(new KernelCache(folder)).close();
        Path file;
        try (Stream<Path> files = Files.list(folder)) {
            file = files.findFirst().orElseThrow();
        }
        assertThat(file.toFile().setLastModified(0)).isTrue();
        try (Planner cached = planner(new KernelCache(folder))) {
            assertPlansAsTheCpu(cached, Puck.query());
        }
        assertThat(file.toFile().lastModified()).isZero();

        byte[] damaged = Files.readAllBytes(file);
        damaged[damaged.length / 2] ^= 1;
        Files.write(file, damaged);
        try (Planner rebuilt = planner(new KernelCache(folder))) {
            assertPlansAsTheCpu(rebuilt, Puck.query());
        }
        assertThat(Files.readAllBytes(file)).isNotEqualTo(damaged);
    }

    private Planner planner(KernelCache cache) {
        return Puck.planner()
                .backend(Backends.opening(program -> SignalGuard.around(() -> {
                    driver = new WatchedDriver(OpenClDriver.open(pocl, pocl.shape(), cache));
                    return DeviceEngine.open(program, driver);
                })))
                .build();
    }

    private static void assertPlansAsTheCpu(Planner planner, Query query) {
        try (Planner cpu = Puck.planner().backend("cpu").build()) {
            PlanResult expected = cpu.plan(query.withTreeSample(200));
            PlanResult actual = planner.plan(query.withTreeSample(200));
            assertThat(actual.trajectory()).isPresent().isEqualTo(expected.trajectory());
            assertThat(actual.tree()).isNotEmpty().isEqualTo(expected.tree());
        }
    }
}
