package io.github.kinopax.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Key;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.cpu.CpuBackend;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;

class BenchmarksTest {
    private static final class Absent implements Backend {
        @Override
        public String name() {
            return "absent";
        }

        @Override
        public Availability probe() {
            return Availability.none("it has no driver");
        }

        @Override
        public Engine open(RolloutProgram program, Device device, int threads) {
            throw new AssertionError("an unavailable backend was opened");
        }
    }

    private final Catalogue catalogue = new Catalogue(Guice.createInjector(binder -> {
        binder.bind(new Key<List<Backend>>() {}).toInstance(List.of(new Absent(), new CpuBackend()));
        binder.bind(new Key<List<Dynamics>>() {}).toInstance(KinoPax.models());
    }));

    private Options options(String line) throws Exception {
        return Benchmarks.complete(new CommandLineOptions(line.split(" ")), catalogue);
    }

    @Test
    void parametersSpanEveryModelAndEveryAvailableBackend() throws Exception {
        assertThat(options("Rollout").getParameter("backend").get()).containsExactly("cpu-scalar", "cpu");
        assertThat(options("Rollout").getParameter("problem").get()).hasSameSizeAs(KinoPax.models());
        List<String> remarks = new ArrayList<>();
        catalogue.availableBackends(remarks::add);
        assertThat(remarks).containsExactly("leaving out absent: it has no driver");
    }

    @Test
    void badParametersAreRefusedBeforeAnythingRuns() {
        assertThatThrownBy(() -> options("-p backend=absent")).isInstanceOf(BackendException.class);
        assertThatThrownBy(() -> options("-p problem=nowhere.yaml"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("nowhere.yaml");
    }

    @Test
    void everyModelHasASceneThatItsTreeGrowsIn() {
        for (Dynamics model : KinoPax.models()) {
            try (Planner planner =
                    KinoPax.planner(model).backend("cpu").algorithm("kino-pax").build()) {
                Query query =
                        Query.of(catalogue.workload(model.name()).problem()).withMaxIterations(5);
                assertThat(planner.plan(query).stats().nodes()).as(model.name()).isGreaterThan(1);
            }
        }
    }

    @Test
    void aSearchForTheGoalThatIsNeverMetRunsToItsLimit() {
        Workload workload = catalogue.workload("quadcopter");
        try (Planner planner = KinoPax.planner(workload.dynamics())
                .backend("cpu")
                .goalRule(Workload.NEVER)
                .build()) {
            PlanResult result = planner.plan(Query.of(workload.problem()).withMaxIterations(500));
            assertThat(result.isSolved()).isFalse();
            assertThat(result.stats().iterations()).isEqualTo(500);
        }
    }

    @Test
    void everyBenchmarkRuns() throws Exception {
        Options once = options("-f 0 -wi 0 -i 1 -r 1ms -v SILENT -p backend=cpu-scalar -p problem=double_integrator"
                + " -p points=1000 -p nodes=2000 -p obstacles=100 -p algorithm=guided -p side=300 -p triangles=200");
        assertThat(new Runner(once).run())
                .hasSize(16)
                .allSatisfy(result ->
                        assertThat(result.getPrimaryResult().getScore()).isPositive());
    }
}
