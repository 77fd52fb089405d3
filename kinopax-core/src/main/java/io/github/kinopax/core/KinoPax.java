package io.github.kinopax.core;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.core.internal.Algorithms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Where a program starts.
 *
 * <pre>{@code
 * try (Planner planner = KinoPax.planner(new Quadcopter()).build()) {
 *     PlanResult result = planner.plan(world, start, Goal.position(List.of(80.0, 95.0, 90.0), 5));
 * }
 * }</pre>
 */
public final class KinoPax {
    private KinoPax() {}

    /** Starts building a planner for a model. */
    public static PlannerBuilder planner(Dynamics dynamics) {
        return new PlannerBuilder(dynamics);
    }

    /** Starts building a checker of plans for a model. */
    public static PlanChecker.Builder checker(Dynamics dynamics) {
        return new PlanChecker.Builder(dynamics);
    }

    /** Returns the backends on the class path, by name, available or not. */
    public static List<Backend> backends() {
        List<Backend> backends = new ArrayList<>();
        ServiceLoader.load(Backend.class).forEach(backends::add);
        backends.sort(Comparator.comparing(Backend::name));
        return List.copyOf(backends);
    }

    /** Returns the models on the class path, by name. */
    public static List<Dynamics> models() {
        return models(Thread.currentThread().getContextClassLoader());
    }

    /** Returns the models that a class loader provides, by name. */
    public static List<Dynamics> models(ClassLoader loader) {
        List<Dynamics> models = new ArrayList<>();
        ServiceLoader.load(Dynamics.class, loader).forEach(model -> models.addAll(model.variants()));
        models.sort(Comparator.comparing(Dynamics::name));
        return List.copyOf(models);
    }

    /** Returns a model on the class path, or refuses an unknown name. */
    public static Dynamics model(String name) {
        List<Dynamics> models = models();
        return models.stream()
                .filter(model -> model.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Names.unknown(
                        "model", name, models.stream().map(Dynamics::name).toList())));
    }

    /** Returns the names that {@link PlannerBuilder#algorithm(String)} takes: {@code auto}, and the planners on the class path. */
    public static List<String> algorithms() {
        return new Algorithms().names();
    }

    /** Returns the settings of a planner other than {@code auto}. */
    public static List<SettingInfo> settings(String algorithm) {
        return new Algorithms()
                .named(algorithm).settings().stream()
                        .map(setting -> new SettingInfo(setting.name(), setting.description(), setting.defaultText()))
                        .toList();
    }
}
