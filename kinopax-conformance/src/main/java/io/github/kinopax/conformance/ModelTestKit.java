package io.github.kinopax.conformance;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks a new model on every device at hand.
 *
 * <pre>{@code
 * @Test
 * void worksEverywhere() {
 *     System.out.println(ModelTestKit.check(new Hovercraft(), easyProblem));
 * }
 * }</pre>
 *
 * <p>It checks that parameters can be set, that a step from random valid states is finite and repeats, and that single
 * precision is enough for that step. On each device the problem must then be solved, and where arithmetic is exact,
 * with one and the same plan and tree. Whether the equations are those of your robot, only you can test.
 */
public final class ModelTestKit {
    private static final int TREE_SAMPLE = 2000;
    private static final int KINO_PAX_ITERATIONS = 4;

    private ModelTestKit() {}

    /** What one device made of the problem. */
    private record Outcome(String device, Trajectory plan, List<TreeEdge> guidedTree, List<TreeEdge> kinoPaxTree) {}

    /**
     * Runs the checks on the backends of the class path.
     *
     * @param problem one that the guided planner solves quickly; its workspace bounds the random states
     * @return a line for each device that was checked, and for each backend that could not be, with the reason
     * @throws AssertionError that names the first fault, or if there is no device
     * @throws InvalidInputException if the model cannot be compiled, or the problem does not fit it
     */
    public static List<String> check(Dynamics model, Problem problem) {
        return check(model, Query.of(problem), KinoPax.backends());
    }

    static List<String> check(Dynamics model, Query query, List<Backend> backends) {
        checkParameters(model);
        RandomSteps steps = new RandomSteps(model, query.problem());
        List<String> report = new ArrayList<>();
        List<Outcome> exact = new ArrayList<>();
        boolean anyDevice = false;
        for (Backend backend : backends) {
            Backend.Availability found = model instanceof SimulatedDynamics && !backend.runsCallbacks()
                    ? Backend.Availability.none("it cannot run a model in plain Java")
                    : backend.probe();
            if (found.devices().isEmpty()) {
                report.add(backend.name() + ": not checked: " + found.diagnosis());
            }
            for (Device device : found.devices()) {
                steps.compareWith(backend, device);
                Outcome outcome = solve(model, query.withTreeSample(TREE_SAMPLE), backend, device);
                if (device.exact()) {
                    exact.add(outcome);
                    compare(exact.get(0), outcome);
                }
                report.add(outcome.device + ": passed"
                        + (device.exact() ? "" : ", but is not exact and was compared with no other"));
                anyDevice = true;
            }
        }
        Expect.that(anyDevice, "a device to check on; put kinopax-cpu on the class path");
        return List.copyOf(report);
    }

    /** Only the least change there is, since any other might rightly be refused. Whole numbers may be counts. */
    private static void checkParameters(Dynamics model) {
        model.parameters().values().forEach((name, value) -> {
            Dynamics same = model.with(name, value);
            Expect.same("the name after withParameters", model.name(), same.name());
            Expect.same("the list of parameters after withParameters", model.parameters(), same.parameters());
            Dynamics changed;
            try {
                changed = model.with(name, Math.nextUp(value));
            } catch (InvalidInputException refusedOnPurpose) {
                return;
            }
            Expect.that(changed.parameters().get(name) > value, "withParameters to change '" + name + "'");
        });
    }

    private static Outcome solve(Dynamics model, Query query, Backend backend, Device device) {
        String name = backend.name() + " " + device.index() + " (" + device.name() + ")";
        PlannerBuilder builder = KinoPax.planner(model).backend(backend).device(Integer.toString(device.index()));
        try (Planner guided = builder.algorithm("guided").build();
                Planner kinoPax = builder.algorithm("kino-pax").build()) {
            PlanResult result = guided.plan(query);
            Expect.that(result.isSolved(), "a plan on " + name + ", not " + result + "; try a looser goal");
            PlanResult begun =
                    kinoPax.plan(query.withMaxIterations(KINO_PAX_ITERATIONS).withTimeLimit(Duration.ofHours(1)));
            return new Outcome(name, result.trajectory().orElseThrow(), result.tree(), begun.tree());
        }
    }

    private static void compare(Outcome first, Outcome other) {
        String devices = " on " + other.device + " as on " + first.device;
        Expect.that(first.plan.equals(other.plan), "the same plan" + devices);
        Expect.that(first.guidedTree.equals(other.guidedTree), "the same tree of guided" + devices);
        Expect.that(first.kinoPaxTree.equals(other.kinoPaxTree), "the same tree of kino-pax" + devices);
    }
}
