package io.github.kinopax.core.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a planner runs.
 *
 * @param backend the backend
 * @param device one of its devices
 */
public record Placement(Backend backend, Device device) {
    public static final String AUTO = "auto";
    private static final String CPU = "cpu";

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
        List<Placement> gpus = new ArrayList<>();
        List<Placement> others = new ArrayList<>();
        for (Backend backend : backends) {
            if (!callbacks || backend.runsCallbacks()) {
                for (Device found : backend.probe().devices()) {
                    boolean first = backend.name().equals(CPU);
                    (found.gpu() ? gpus : others)
                            .add(found.gpu() ? gpus.size() : first ? 0 : others.size(), new Placement(backend, found));
                }
            }
        }
        List<Placement> all = new ArrayList<>(gpus);
        all.addAll(others);
        if (all.isEmpty()) {
            throw new BackendException("no backend can run this model; put kinopax-cpu on the class path");
        }
        return device == null ? all.subList(0, Math.min(all.size(), gpus.size() + 1)) : List.of(matching(all, device));
    }

    private static Backend named(List<Backend> backends, String name) {
        List<String> names = new ArrayList<>(List.of(AUTO));
        for (Backend backend : backends) {
            if (backend.name().equals(name)) {
                return backend;
            }
            names.add(backend.name());
        }
        if (List.of(CPU, "opencl", "cuda").contains(name)) {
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
                    || (wanted.matches("\\d+")
                            ? wanted.equals(Integer.toString(device.index()))
                            : device.name().toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT)))) {
                return placement;
            }
            known.add(placement.backend.name() + " " + device.index() + " (" + device.name() + ")");
        }
        throw new BackendException("there is no device '" + wanted + "'; choose from " + String.join(", ", known));
    }
}
