package io.github.kinopax.core.internal.planner.kinopax;

import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.planner.Setting;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.search.BuiltInAlgorithm;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The planner {@code kino-pax} and its settings. */
public final class KinoPaxAlgorithm implements BuiltInAlgorithm {

    static final Setting<Integer> MAX_BRANCHING =
            Setting.integer("maxBranching", "most rollouts of a node in an iteration (lambda_max)", 4, 1, 4096);
    static final Setting<Integer> TREE_SIZE =
            Setting.integer("treeSize", "nodes that the tree is expected to need (t_e)", 200_000, 2, 1 << 30);
    static final Setting<Boolean> GROW_TREE =
            Setting.flag("growTree", "whether treeSize doubles when no node could branch any more", true);
    static final Setting<Double> EPSILON =
            Setting.real("epsilon", "least chance that a node is expanded", 0.01, 1e-6, 1);
    static final Setting<Double> DELTA = Setting.real("delta", "prior of a region's free volume", 0.01, 1e-6, 1e6);
    static final Setting<String> SUBDIVIDE =
            Setting.choice("subdivide", "the axes along which the model's sub-regions are used", "positions", "all");
    static final Setting<Boolean> MEASURE =
            Setting.flag("measure", "whether the grid and the length of a rollout are fitted to each query", true);
    static final Setting<List<Integer>> REGIONS =
            counts("regions", "regions along each axis of the model's grid", 4096);
    static final Setting<List<Integer>> SUB_REGIONS =
            counts("subRegions", "sub-regions of a region along each axis", 256);

    /** Returns the paper's settings. It doubles t_e for its one model of more than six coordinates. */
    private static Map<String, String> paperSettings(Model model) {
        return Map.of(
                MAX_BRANCHING.name(),
                "32",
                SUBDIVIDE.name(),
                "all",
                TREE_SIZE.name(),
                model.states().size() > 6 ? "400000" : "200000");
    }

    @Override
    public String name() {
        return "kino-pax";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                MAX_BRANCHING,
                TREE_SIZE,
                GROW_TREE,
                EPSILON,
                DELTA,
                SUBDIVIDE,
                MEASURE,
                REGIONS,
                SUB_REGIONS,
                Settings.MEMORY);
    }

    @Override
    public CompiledModel.Use use() {
        return CompiledModel.Use.TREE;
    }

    @Override
    public Solver create(CompiledModel model, Engine engine, Settings settings) {
        return new KinoPaxSearch(model, engine, settings);
    }

    @Override
    public boolean gainsFromGpu() {
        return true;
    }

    @Override
    public int rank(boolean gpu) {
        return gpu ? 2 : 1;
    }

    @Override
    public Map<String, Map<String, String>> presets(Model model) {
        Map<String, String> paper = new HashMap<>(paperSettings(model));
        paper.put(MEASURE.name(), "false");
        return Map.of("paper", paper);
    }

    @Override
    public Map<String, String> suitedSettings(Model model, Device device) {
        return device.gpu() ? paperSettings(model) : Map.of();
    }

    /** Declares a list of whole numbers, which is empty by default. */
    private static Setting<List<Integer>> counts(String name, String description, int most) {
        Setting<Integer> count = Setting.integer(name, description, 1, 1, most);
        return new Setting<>(
                name,
                description,
                "",
                "whole numbers from 1 to " + most + " between commas",
                text -> text.isEmpty()
                        ? List.of()
                        : Arrays.stream(text.split(",", -1)).map(count::parse).toList());
    }
}
