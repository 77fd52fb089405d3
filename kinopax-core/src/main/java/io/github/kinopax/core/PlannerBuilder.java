package io.github.kinopax.core;

import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.StateChecker;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.Algorithms;
import io.github.kinopax.core.internal.Pipeline;
import io.github.kinopax.core.internal.Placement;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.planner.kinopax.KinoPaxAlgorithm;
import io.github.kinopax.core.internal.search.BuiltInAlgorithm;
import io.github.kinopax.core.internal.search.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses what a {@link Planner} compiles, and where it runs. */
public final class PlannerBuilder {
    private static final String PAPER = "paper";
    private static final int MAX_THREADS = 1024;

    private final Dynamics dynamics;
    private final List<Validity> rules = new ArrayList<>();
    private final List<StateChecker> checkers = new ArrayList<>();
    private final List<Validity> goalRules = new ArrayList<>();
    private final Map<String, String> settings = new LinkedHashMap<>();
    private Decomposition decomposition;
    private Cost cost = Cost.duration();
    private String algorithm = Algorithms.AUTO;
    private String backend = Placement.AUTO;
    private @Nullable List<Backend> backends;
    private @Nullable String device;
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
    private boolean paper;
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
     * Picks one of {@link KinoPax#algorithms()}. The default, {@code auto}, is {@code guided} on a CPU and {@code
     * kino-pax} with the paper's settings on a GPU. Given a preset, or settings that only {@code kino-pax} has, it is
     * {@code kino-pax} everywhere.
     */
    public PlannerBuilder algorithm(String name) {
        algorithm = name.equals(Algorithms.AUTO) ? name : Algorithms.named(name).name();
        return this;
    }

    /** Picks a backend by name. The default, {@code auto}, takes a GPU if one works, and otherwise the CPU. */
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

    /** Limits the threads of the CPU backend. The default is one for each processor. */
    public PlannerBuilder threads(int count) {
        threads = Numbers.between("the number of threads", count, 1, MAX_THREADS);
        return this;
    }

    /** Starts from named settings, which {@link #set} overrides. There is one: {@code paper}. */
    public PlannerBuilder preset(String name) {
        if (!name.equals(PAPER)) {
            throw new InvalidInputException(Names.unknown("preset", name, List.of(PAPER)));
        }
        paper = true;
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
        List<Placement> placements = Placement.choose(
                backends == null ? KinoPax.backends() : backends, backend, device, model.hasCallbacks());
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

    private Planner build(Model model, Placement placement, long began) {
        boolean automatic = algorithm.equals(Algorithms.AUTO);
        BuiltInAlgorithm chosen = automatic ? automaticChoice(placement) : Algorithms.named(algorithm);
        boolean isKinoPax = chosen.name().equals(KinoPaxAlgorithm.NAME);
        if (paper && !isKinoPax) {
            throw new InvalidInputException(
                    "the preset 'paper' is for the planner kino-pax, not " + chosen.name() + "; leave one of them out");
        }
        Map<String, String> given = new LinkedHashMap<>();
        if (paper || (automatic && isKinoPax && placement.device().gpu())) {
            given.putAll(KinoPaxAlgorithm.paperSettings(model));
        }
        given.putAll(settings);
        Settings values = new Settings(chosen.settings(), given);
        boolean mayMove = device == null && chosen.use() == CompiledModel.Use.BATCHES;
        return new Planner(new Pipeline(
                model, chosen, values, refine, mayMove ? placement.forSmallBatches() : placement, threads, began));
    }

    private BuiltInAlgorithm automaticChoice(Placement placement) {
        BuiltInAlgorithm suited = Algorithms.suitedTo(placement.device());
        BuiltInAlgorithm kinoPax = Algorithms.named(KinoPaxAlgorithm.NAME);
        boolean asksForKinoPax = settings.keySet().stream().anyMatch(name -> has(kinoPax, name) && !has(suited, name));
        return paper || asksForKinoPax ? kinoPax : suited;
    }

    private static boolean has(BuiltInAlgorithm algorithm, String name) {
        return algorithm.settings().stream().anyMatch(setting -> Settings.sameName(setting.name(), name));
    }
}
