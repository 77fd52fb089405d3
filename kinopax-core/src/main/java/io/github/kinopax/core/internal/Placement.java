package io.github.kinopax.core.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where a planner runs.
 *
 * @param backend the backend
 * @param device one of its devices
 */
public record Placement(Backend backend, Device device) {
    public static final String AUTO = "auto";
    /** The project's own backends, which the core knows only to say which jar is missing. */
    private static final List<String> PUBLISHED = List.of("cpu", "opencl", "cuda");

    /** A longer number is part of a name, as in "RTX 4090". */
    private static final String INDEX = "\\d{1,2}";

    /**
     * Returns the placements to try, the best first. A named backend or device yields one, and never a fallback.
     *
     * @param device an index or part of a name, or null for the best
     */
    public static List<Placement> choose(
            List<Backend> backends, String name, @Nullable String device, boolean callbacks) {
        if (!name.equals(AUTO)) {
            Backend backend = named(backends, name);
            if (callbacks && !backend.runsCallbacks()) {
                throw new InvalidInputException("the backend '" + name
                        + "' cannot run a model or a checker in plain Java; pick cpu, or write it as expressions");
            }
            Backend.Availability found = backend.probe();
            if (found.devices().isEmpty()) {
                throw new BackendException("the backend '" + name + "' is unavailable: " + found.diagnosis());
            }
            return List.of(matching(
                    found.devices().stream().map(d -> new Placement(backend, d)).toList(), device));
        }
        List<Placement> all =
                find(backends, callbacks, backend -> device != null || backend.runsCallbacks() || backend.mayFindGpu());
        int gpus =
                (int) all.stream().filter(placement -> placement.device.gpu()).count();
        return device == null ? all.subList(0, Math.min(all.size(), gpus + 1)) : List.of(matching(all, device));
    }

    /** Returns the placements for a planner that gains nothing from a GPU, and takes one only if there is no CPU. */
    public static List<Placement> preferringCpu(List<Backend> backends, boolean callbacks) {
        List<Placement> all = find(backends, callbacks, Backend::runsCallbacks);
        return all.stream()
                .filter(placement -> !placement.device.gpu())
                .findFirst()
                .map(List::of)
                .orElse(all);
    }

    /** Returns at least one device. The backends that are not promising are probed only if the others have none. */
    private static List<Placement> find(List<Backend> backends, boolean callbacks, Predicate<Backend> promising) {
        List<Backend> able = backends.stream()
                .filter(backend -> !callbacks || backend.runsCallbacks())
                .toList();
        List<Placement> found = probe(able, promising);
        List<Placement> all = found.isEmpty() ? probe(able, promising.negate()) : found;
        if (all.isEmpty()) {
            throw new BackendException("no backend can run this model; put kinopax-cpu on the class path");
        }
        return all;
    }

    /** Returns where small batches are answered soonest on the same processor. */
    public Placement forSmallBatches() {
        return new Placement(backend, backend.forSmallBatches(device));
    }

    /** Returns the devices of some backends: GPUs, then those that run Java, and so need no driver, then the rest. */
    private static List<Placement> probe(List<Backend> backends, Predicate<Backend> worthProbing) {
        List<Placement> found = new ArrayList<>();
        for (Backend backend : backends) {
            if (worthProbing.test(backend)) {
                Backend.Availability offer = backend.probe();
                offer.devices().forEach(device -> found.add(new Placement(backend, device)));
                if (offer.devices().isEmpty() && backend.expectsGpu()) {
                    warnOfPassingOver(backend.name(), offer.diagnosis());
                }
            }
        }
        found.sort(Comparator.comparingInt(
                placement -> placement.device.gpu() ? 0 : placement.backend.runsCallbacks() ? 1 : 2));
        return found;
    }

    /** Logs that the automatic choice cannot use a GPU. */
    public static void warnOfPassingOver(String what, String why) {
        System.getLogger("io.github.kinopax.core.KinoPax")
                .log(System.Logger.Level.WARNING, "passing over " + what + ": " + why);
    }

    private static Backend named(List<Backend> backends, String name) {
        List<String> names = new ArrayList<>(List.of(AUTO));
        for (Backend backend : backends) {
            if (backend.name().equals(name)) {
                return backend;
            }
            names.add(backend.name());
        }
        if (PUBLISHED.contains(name)) {
            throw new BackendException(
                    "the backend '" + name + "' is not installed; put kinopax-" + name + " on the class path");
        }
        throw new InvalidInputException(Names.unknown("backend", name, names));
    }

    private static Placement matching(List<Placement> placements, @Nullable String wanted) {
        List<String> known = new ArrayList<>();
        for (Placement placement : placements) {
            Device device = placement.device;
            if (wanted == null
                    || (wanted.matches(INDEX)
                            ? wanted.equals(Integer.toString(device.index()))
                            : device.name().toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT)))) {
                return placement;
            }
            known.add(placement.backend.name() + " " + device.index() + " (" + device.name() + ")");
        }
        throw new BackendException("there is no device '" + wanted + "'; choose from " + String.join(", ", known));
    }

    /** Refuses a world with shapes that the backend does not know. */
    void requireTests(WorldIndex obstacles) {
        if (!backend.testsAllShapes() && obstacles.hasShapes()) {
            throw new InvalidInputException(
                    InvalidInputException.Subject.WORLD,
                    "the backend '" + backend.name()
                            + "' tests only spheres and boxes along the axes, and this world has turned solids, polygons, meshes or maps; pick the backend cpu, or update that one");
        }
    }
}
