package io.github.kinopax.bench;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.cli.KinoPaxModule;
import io.github.kinopax.core.internal.Placement;
import io.github.kinopax.cpu.CpuBackend;
import io.github.kinopax.io.ProblemFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What the parameters of a benchmark stand for. */
final class Catalogue {
    /** The CPU backend, held to its scalar code. */
    static final String SCALAR = "cpu-scalar";

    private final List<Backend> backends;
    private final List<Dynamics> models;

    Catalogue() {
        this(Guice.createInjector(new KinoPaxModule()));
    }

    Catalogue(Injector injector) {
        backends = injector.getInstance(new Key<List<Backend>>() {});
        models = injector.getInstance(new Key<List<Dynamics>>() {});
    }

    List<Dynamics> models() {
        return models;
    }

    /** Returns the backends that can run, and says why each of the others is left out. */
    List<String> availableBackends(Consumer<String> remarks) {
        List<String> names = new ArrayList<>(List.of(SCALAR));
        for (Backend backend : backends) {
            Backend.Availability found = backend.probe();
            if (found.devices().isEmpty()) {
                remarks.accept("leaving out " + backend.name() + ": " + found.diagnosis());
            } else {
                names.add(backend.name());
            }
        }
        return names;
    }

    /** Returns a backend and its best device, or refuses one that is unknown or unavailable. */
    Placement backend(String name) {
        return name.equals(SCALAR)
                ? Placement.choose(List.of(CpuBackend.withLanes(1)), "cpu", null, false)
                        .get(0)
                : Placement.choose(backends, name, null, false).get(0);
    }

    Workload workload(String modelOrFile) {
        return workload(modelOrFile, Workload.OBSTACLES);
    }

    /** Returns a generated scene for the model of this name, or else the problem in the file of this name. */
    Workload workload(String modelOrFile, int obstacles) {
        for (Dynamics model : models) {
            if (model.name().equals(modelOrFile)) {
                return Workload.clutter(model, obstacles);
            }
        }
        ProblemFile file = ProblemFile.read(Path.of(modelOrFile), models);
        return new Workload(file.dynamics(), file.problem());
    }
}
