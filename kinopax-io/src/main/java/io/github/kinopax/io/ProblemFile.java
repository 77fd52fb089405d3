package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.GoalSet;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.io.internal.Documents;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import io.github.kinopax.io.internal.world.WorldReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A problem in YAML or JSON: Dynobench's format, with a few more keys.
 *
 * <pre>{@code
 * ProblemFile file = ProblemFile.read(Path.of("forest.yaml"));
 * try (Planner planner = KinoPax.planner(file.dynamics()).build()) {
 *     ResultFile.write(Path.of("plan.yaml"), planner.plan(Query.of(file.problem())));
 * }
 * }</pre>
 */
public final class ProblemFile {
    private final List<Path> files;
    private final String name;
    private final Dynamics dynamics;
    private final Problem problem;
    private final int skippedPoints;
    private final List<String> warnings;
    private final String worldPlace;
    private final String startPlace;
    private final String goalPlace;

    private ProblemFile(InputFile file, List<Dynamics> models) {
        Node root = Documents.read(file);
        if ((root.find("states") != null || root.find("dynamics") != null) && root.find("robots") == null) {
            throw root.error("this is a result or a model, not a problem; name a file that has 'robots'");
        }
        ModelLookup lookup = new ModelLookup(models);
        lookup.requireKnownModels(root);
        Fields top = root.fields("format", "name", "environment", "robots", "$schema");
        Fields robot = onlyRobot(top.required("robots"));
        Node title = top.optional("name");
        name = title == null || title.shape() == Node.Shape.NOTHING ? InputFile.stem(file.path()) : title.text();
        dynamics = model(robot, lookup);
        List<Double> start = robot.required("start").numbers(dynamics.states().names());
        GoalReader goals = new GoalReader(robot, dynamics);
        GoalSet goal = goals.goals();

        Node environment = top.optional("environment");
        WorldReader obstacles = environment == null ? null : new WorldReader(environment);
        World world = obstacles == null ? World.none() : obstacles.world();
        problem = TaskKeys.withConditions(Problem.of(world, start, goal), robot, goals);
        skippedPoints = obstacles == null ? 0 : obstacles.skippedPoints();
        warnings = obstacles == null ? List.of() : obstacles.warnings();
        files = file.paths();
        worldPlace = (environment == null ? root : environment).place();
        startPlace = robot.required("start").place();
        goalPlace = robot.required("goal").place();
    }

    /** Reads a problem for a model on the class path or in a file, or throws {@link InvalidInputException}. */
    public static ProblemFile read(Path path) {
        return read(path, KinoPax.models());
    }

    /** Reads a problem for one of these models or one in a file, or throws {@link InvalidInputException}. */
    public static ProblemFile read(Path path, List<Dynamics> models) {
        InputFile file = InputFile.open(path, Limits.DOCUMENT_BYTES);
        return file.withinHeap(() -> new ProblemFile(file, models));
    }

    private static Fields onlyRobot(Node robots) {
        List<Node> all = robots.shape() == Node.Shape.MAP ? List.of(robots) : robots.items();
        if (all.size() != 1) {
            throw robots.expected("exactly one robot");
        }
        return TaskKeys.fields(all.get(0), "type", "parameters");
    }

    private static Dynamics model(Fields robot, ModelLookup lookup) {
        Dynamics model = lookup.find(robot.required("type"));
        Node parameters = robot.optional("parameters");
        if (parameters == null) {
            return model;
        }
        List<String> known = List.copyOf(model.parameters().values().keySet());
        Map<String, Double> changes = new Fields(parameters, "parameter", known).numbers();
        return parameters.locating(() -> {
            Dynamics changed = model.withParameters(model.parameters().with(changes));
            // Bounds are checked as they are built, and a bad one belongs to these lines.
            changed.states();
            changed.controls();
            changed.integration();
            return changed;
        });
    }

    /** Returns the problem's name, or else the file's without its extension. */
    public String name() {
        return name;
    }

    /** Returns the robot's model, with the file's parameters. */
    public Dynamics dynamics() {
        return dynamics;
    }

    /** Returns the world, the start, the goal and the waypoints. */
    public Problem problem() {
        return problem;
    }

    /** Returns every file that was read: the problem's own, then its model, tables and clouds. */
    public List<Path> files() {
        return files;
    }

    /** Returns how many points of the clouds were left out for being NaN or infinite. */
    public int skippedPoints() {
        return skippedPoints;
    }

    /**
     * Returns what looks like a mistake in the files, such as a row of totals or a cloud outside the workspace. Each is
     * one sentence for people that begins with its file and line.
     */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns a planner's or a checker's refusal of this problem, with the file and the line at fault in front. */
    public InvalidInputException locate(InvalidInputException refusal) {
        String place = switch (refusal.subject()) {
            case WORLD -> worldPlace;
            case START -> startPlace;
            case GOAL -> goalPlace;
            case OTHER -> files.get(0).toString();
        };
        InvalidInputException located =
                new InvalidInputException(refusal.subject(), Messages.printable(place + ": " + refusal.getMessage()));
        located.initCause(refusal);
        return located;
    }
}
