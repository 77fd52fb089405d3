package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The engine of every backend that runs the shared kernels. */
public final class DeviceEngine implements Engine {
    /** What the kernels on the device can test. */
    private enum Built {
        NOTHING,
        BOXES,
        ALL_SHAPES
    }

    private final Resources resources;
    private final DeviceArray sceneArray;
    private final DeviceScene onDevice;
    private final DeviceBatches batches;
    private final DeviceTree tree;
    private final DeviceCostTree costTree;
    private final Driver driver;
    private final RolloutProgram program;
    private @Nullable Scene scene;
    private Built built = Built.NOTHING;
    private boolean searchTree;
    private boolean closed;

    private DeviceEngine(RolloutProgram program, Driver driver, LaunchLimit limit) {
        this.driver = driver;
        this.program = program;
        resources = new Resources(driver);
        sceneArray = resources.array(ArrayName.SCENE);
        onDevice = new DeviceScene(sceneArray, resources.staging(), resources.shape());
        RolloutLaunches launches = new RolloutLaunches(program, resources, limit);
        batches = new DeviceBatches(program, resources, launches);
        tree = new DeviceTree(program, resources, launches);
        costTree = new DeviceCostTree(program, resources, launches);
        searchTree = !KernelSource.growsCostTrees(program);
    }

    /** Compiles a program on a driver, which the engine owns from here on, even if this fails. */
    public static Engine open(RolloutProgram program, Driver driver) {
        return open(program, driver, LaunchLimit.WATCHDOG);
    }

    /** Does the same with another limit to a launch. */
    public static Engine open(RolloutProgram program, Driver driver, LaunchLimit limit) {
        DeviceEngine engine = new DeviceEngine(program, driver, limit);
        try {
            if (program.callbacks().isPresent()) {
                throw new BackendException("a device cannot run a model or a checker in plain Java; pick cpu");
            }
            engine.build(Built.BOXES);
            engine.rehearse(program.stateSize());
            return engine;
        } catch (RuntimeException | Error e) {
            Cleanup.after(e, engine::close);
            throw e;
        }
    }

    private void build(Built wanted) {
        built = Built.NOTHING;
        driver.build(
                KernelSource.of(program, driver.dialect(), driver.shape(), wanted == Built.ALL_SHAPES, searchTree));
        built = wanted;
    }

    /** Some drivers finish compiling a kernel at its first launch. That, and its failure, belong to set-up. */
    private void rehearse(int stateSize) {
        int words = Math.max(resources.shape().tile() * (stateSize + 2), CostParameters.words(program.controlSize()));
        ByteBuffer zeros = resources.staging().of(words).put(new byte[words * Integer.BYTES]);
        for (Kernel kernel : Kernel.values()) {
            for (ArrayName name : kernel.arrays) {
                resources.array(name).reserve(words);
                resources.array(name).memory().write(0, zeros, words * Integer.BYTES);
            }
            resources.launch(kernel, 1, new int[kernel.numbers]);
        }
        resources.finish();
        Arrays.stream(ArrayName.values()).map(resources::array).forEach(DeviceArray::release);
    }

    @Override
    public void load(Scene next) {
        requireOpen();
        scene = null;
        Obstacles obstacles = next.obstacles();
        List<Obstacles> layers = obstacles.layers().isEmpty() ? List.of(obstacles) : obstacles.layers();
        boolean hasShapes = !obstacles.maps().isEmpty() || layers.stream().anyMatch(layer -> layer.prisms().length > 0);
        if (built == Built.NOTHING || (hasShapes && built == Built.BOXES)) {
            resources.finish();
            build(Built.ALL_SHAPES);
        }
        resources.orReleaseAll(() -> onDevice.copy(next));
        scene = next;
    }

    @Override
    public void rollOut(RolloutBatch batch) {
        loaded();
        resources.orReleaseAll(() -> batches.run(batch));
    }

    /** A launch cannot be stopped, so a query that is over ends with its iteration. */
    @Override
    public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
        Scene planted = loaded();
        if (!searchTree) {
            searchTree = true;
            resources.finish();
            build(built);
        }
        resources.orReleaseAll(() -> tree.plant(planted, root, rules));
        return tree;
    }

    @Override
    public Optional<CostTree> plantCostTree(
            List<CostTree.Node> path, CostRules rules, CostToGo heuristic, BooleanSupplier stop) {
        Scene planted = loaded();
        resources.orReleaseAll(() -> costTree.plant(planted, path, rules, heuristic));
        return Optional.of(costTree);
    }

    /** Returns the scene, which is copied again if a failure has cost the device its copy. */
    private Scene loaded() {
        requireOpen();
        Scene current = scene;
        if (current == null) {
            throw new IllegalStateException("no scene is loaded");
        }
        if (!sceneArray.hasMemory() || built == Built.NOTHING) {
            load(current);
        }
        return current;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the engine is closed");
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            resources.close();
        }
    }
}
