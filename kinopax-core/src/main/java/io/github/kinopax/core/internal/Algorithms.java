package io.github.kinopax.core.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.search.BuiltInAlgorithm;
import io.github.kinopax.core.internal.search.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;

/** The planners on the class path, and the automatic choice among them. */
public final class Algorithms {
    public static final String AUTO = "auto";

    private final Map<String, Algorithm> byName = new LinkedHashMap<>();

    /** Finds the core's own planners first, so that they are there whatever the thread's class loader. */
    public Algorithms() {
        List<Algorithm> found = new ArrayList<>();
        ServiceLoader.load(Algorithm.class, Algorithms.class.getClassLoader()).forEach(found::add);
        if (!Objects.equals(Thread.currentThread().getContextClassLoader(), Algorithms.class.getClassLoader())) {
            ServiceLoader.load(Algorithm.class).forEach(found::add);
        }
        found.sort(Comparator.comparing(algorithm -> !(algorithm instanceof BuiltInAlgorithm)));
        for (Algorithm algorithm : found) {
            if (!byName.containsKey(algorithm.name())) {
                add(algorithm);
            }
        }
    }

    /** Adds a planner, which hides any namesake. */
    public void add(Algorithm algorithm) {
        if (algorithm.name().isBlank() || algorithm.name().equals(AUTO)) {
            throw new InvalidInputException(
                    "the planner " + algorithm.getClass().getName() + " is named '" + algorithm.name()
                            + "'; give it a name of its own");
        }
        byName.put(algorithm.name(), algorithm);
    }

    /** Returns the names that a user may give. */
    public List<String> names() {
        return Stream.concat(Stream.of(AUTO), byName.keySet().stream()).toList();
    }

    /** Returns a planner, or refuses an unknown name. */
    public Algorithm named(String name) {
        Algorithm algorithm = byName.get(name);
        if (algorithm == null) {
            throw new InvalidInputException(Names.unknown("planner", name, names()));
        }
        return algorithm;
    }

    /** Returns the planner that has a preset, or refuses an unknown name. */
    public BuiltInAlgorithm withPreset(String preset, Model model) {
        return builtIn()
                .filter(algorithm -> algorithm.presets(model).containsKey(preset))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Names.unknown(
                        "preset",
                        preset,
                        builtIn()
                                .flatMap(algorithm -> algorithm.presets(model).keySet().stream())
                                .toList())));
    }

    /** Returns the planner that has the most of some settings, and of those the one that best suits a GPU or a CPU. */
    public BuiltInAlgorithm automatic(boolean gpu, Set<String> settings) {
        return builtIn()
                .filter(algorithm -> algorithm.rank(gpu) > 0)
                .max(Comparator.<BuiltInAlgorithm>comparingLong(algorithm -> settings.stream()
                                .filter(name -> Settings.find(algorithm.settings(), name)
                                        .isPresent())
                                .count())
                        .thenComparingInt(algorithm -> algorithm.rank(gpu)))
                .orElseThrow(
                        () -> new IllegalStateException("no planner is listed; keep kinopax-core's META-INF/services"));
    }

    private Stream<BuiltInAlgorithm> builtIn() {
        return byName.values().stream()
                .filter(BuiltInAlgorithm.class::isInstance)
                .map(BuiltInAlgorithm.class::cast);
    }
}
