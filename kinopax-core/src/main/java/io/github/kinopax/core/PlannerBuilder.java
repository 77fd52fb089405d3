package io.github.kinopax.core;

import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.StateChecker;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.core.internal.Algorithms;
import io.github.kinopax.core.internal.Pipeline;
import io.github.kinopax.core.internal.Placement;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.search.BuiltInAlgorithm;
import io.github.kinopax.core.internal.search.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses what a {@link Planner} compiles, and where it runs. */
public final class PlannerBuilder {

    private static final int MAX_THREADS = 1024;

    private final Dynamics dynamics;
    private final List<Validity> rules = new ArrayList<>();
    private final List<StateChecker> checkers = new ArrayList<>();
    private final List<Validity> goalRules = new ArrayList<>();
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Algorithms algorithms = new Algorithms();
    private Decomposition decomposition;
    private Cost cost = Cost.duration();
    private String algorithm = Algorithms.AUTO;
    private String backend = Placement.AUTO;
    private @Nullable List<Backend> backends;
    private @Nullable String device;
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
    private @Nullable String preset;
    private boolean refine;

    PlannerBuilder(Dynamics dynamics) {
        this.dynamics = dynamics;
        decomposition = dynamics.decomposition();
    }

    /** Adds rules that every state must keep. */
    public PlannerBuilder validity(Validity rule) {
        rules.add(rule);
        return this;
    }

    /** Adds a rule in plain Java, which only the CPU backend can run. */
    public PlannerBuilder checker(StateChecker checker) {
        checkers.add(checker);
        return this;
    }

    /** Adds rules that a plan's last state must keep, besides being in the query's goal. */
    public PlannerBuilder goalRule(Validity rule) {
        goalRules.add(rule);
        return this;
    }

    /** Replaces the model's grid. */
    public PlannerBuilder decomposition(Decomposition decomposition) {
        this.decomposition = decomposition;
        return this;
    }

    /** Says what plans should spend little of. The default is their duration. */
    public PlannerBuilder cost(Cost cost) {
        this.cost = cost;
        return this;
    }

    /**
     * Picks one of {@link KinoPax#algorithms()}. The default, {@code auto}, is {@code guided}, unless the backend
     * or device that is named is a GPU: there it is {@code kino-pax} with the paper's settings. Given a preset, or
     * settings that only {@code kino-pax} has, it is {@code kino-pax} everywhere.
     */
    public PlannerBuilder algorithm(String name) {
        algorithm = name.equals(Algorithms.AUTO) ? name : algorithms.named(name).name();
        return this;
    }

    /** Picks a planner, which need not be registered as a service. From here on this builder knows it by name too. */
    public PlannerBuilder algorithm(Algorithm instance) {
        algorithms.add(instance);
        return algorithm(instance.name());
    }

    /**
     * Picks a backend by name. The default, {@code auto}, is the CPU, but for {@code kino-pax} it takes a GPU if one
     * works.
     */
    public PlannerBuilder backend(String name) {
        backend = name;
        return this;
    }

    /** Picks a backend, which need not be registered as a service. */
    public PlannerBuilder backend(Backend instance) {
        return backends(List.of(instance)).backend(instance.name());
    }

    /** Gives the backends to choose among, in place of those on the class path. */
    public PlannerBuilder backends(List<Backend> candidates) {
        backends = List.copyOf(candidates);
        return this;
    }

    /** Picks a device by its index or by part of its name. */
    public PlannerBuilder device(String indexOrName) {
        device = indexOrName;
        return this;
    }

    /** Limits the threads of the CPU backend and of refinement. The default is one for each processor. */
    public PlannerBuilder threads(int count) {
        threads = Numbers.between("the number of threads", count, 1, MAX_THREADS);
        return this;
    }

    /** Starts from named settings, which {@link #set} overrides. There is one: {@code paper}. */
    public PlannerBuilder preset(String name) {
        algorithms.withPreset(name, model());
        preset = name;
        return this;
    }

    /** Changes one of {@link KinoPax#settings}. The value is read from its text when the planner is built. */
    public PlannerBuilder set(String name, Object value) {
        settings.remove(name);
        settings.put(name, value.toString());
        return this;
    }

    /** Says whether the trajectory optimiser shortens and smooths plans, and repairs those that miss a tight goal. */
    public PlannerBuilder refine(boolean refine) {
        this.refine = refine;
        return this;
    }

    /**
     * Compiles the model.
     *
     * @throws InvalidInputException if the model or a setting cannot be used
     * @throws BackendException if the backend or device that was named is unavailable, or fails
     */
    public Planner build() {
        long began = System.nanoTime();
        Model model = model();
        List<Placement> placements = placements(model);
        for (Placement placement : placements.subList(0, placements.size() - 1)) {
            try {
                return build(model, placement, began);
            } catch (BackendException e) {
                Placement.warnOfPassingOver(placement.device().name(), String.valueOf(e.getMessage()));
            }
        }
        return build(model, placements.get(placements.size() - 1), began);
    }

    private Model model() {
        return new Model(dynamics, new Model.Additions(rules, checkers, goalRules, decomposition, cost));
    }

    private List<Placement> placements(Model model) {
        List<Backend> candidates = backends == null ? KinoPax.backends() : backends;
        boolean named = device != null || !backend.equals(Placement.AUTO);
        return named || (choose(model, false) instanceof BuiltInAlgorithm own && own.gainsFromGpu())
                ? Placement.choose(candidates, backend, device, model.hasCallbacks())
                : Placement.preferringCpu(candidates, model.hasCallbacks());
    }

    private Planner build(Model model, Placement placement, long began) {
        Algorithm chosen = choose(model, placement.device().gpu());
        Map<String, String> given = new LinkedHashMap<>(startingSettings(chosen, model, placement.device()));
        given.putAll(settings);
        Settings values = new Settings(chosen.settings(), given);
        boolean mayMove = device == null && (!(chosen instanceof BuiltInAlgorithm own) || own.makesSmallBatches());
        return new Planner(new Pipeline(
                model, chosen, values, refine, mayMove ? placement.forSmallBatches() : placement, threads, began));
    }

    /** Returns the planner to run on a GPU, or on a CPU. */
    private Algorithm choose(Model model, boolean gpu) {
        boolean automatic = algorithm.equals(Algorithms.AUTO);
        if (preset != null) {
            BuiltInAlgorithm owner = algorithms.withPreset(preset, model);
            if (!automatic && !algorithm.equals(owner.name())) {
                throw new InvalidInputException("the preset '" + preset + "' is for the planner " + owner.name()
                        + ", not " + algorithm + "; leave one of them out");
            }
            return owner;
        }
        return automatic ? algorithms.automatic(gpu, settings.keySet()) : algorithms.named(algorithm);
    }

    private Map<String, String> startingSettings(Algorithm chosen, Model model, Device where) {
        if (!(chosen instanceof BuiltInAlgorithm own)) {
            return Map.of();
        }
        if (preset != null) {
            return own.presets(model).getOrDefault(preset, Map.of());
        }
        return algorithm.equals(Algorithms.AUTO) ? own.suitedSettings(model, where) : Map.of();
    }
}
