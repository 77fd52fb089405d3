package io.github.kinopax.io.view;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.compile.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Viewer}'s page for a server, on which the start, the goals and added obstacles can be dragged. After each
 * move the page posts a query to {@code scene}, beside its own address, and expects the {@link #scene} of the result.
 */
public final class LiveViewer {
    private final String title;
    private final Dynamics dynamics;
    private final Problem problem;
    private final List<String> warnings;

    /** Takes the problem that the page's queries amend, and warnings that are always shown, such as its file's. */
    public LiveViewer(String title, Dynamics dynamics, Problem problem, List<String> warnings) {
        this.title = title;
        this.dynamics = dynamics;
        this.problem = problem;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the page. */
    public String html() {
        Projection projection = frame();
        Map<String, Object> task = Map.of("start", problem.start(), "goals", goals(), "traced", projection.traced());
        return Page.live(new PageData(dynamics, problem, warnings, null, null, projection)
                .heading(title, "")
                .with("task", task)
                .withObstacles()
                .json());
    }

    /** Returns in JSON what the page draws of an amended problem and its result, if it has one, under a note. */
    public String scene(Problem amended, @Nullable PlanResult result, String note) {
        Trajectory plan = result == null ? null : result.trajectory().orElse(null);
        return new PageData(dynamics, amended, warnings, result, plan, frame())
                .heading(title, note)
                .json();
    }

    /** The axes are those of the first problem, so that the scene stands still under the pointer. */
    private Projection frame() {
        return PageData.frame(Model.of(dynamics), problem, List.of());
    }

    /** Returns each alternative as a query gives it: a list of numbers, or ranges by name. */
    private List<Object> goals() {
        List<Object> goals = new ArrayList<>();
        for (Goal goal : problem.goals().alternatives()) {
            if (goal instanceof Goal.Position position) {
                goals.add(position.center());
            } else if (goal instanceof Goal.State state) {
                goals.add(state.state());
            } else if (goal instanceof Goal.Coordinates coordinates) {
                Map<String, Object> ranges = new LinkedHashMap<>();
                coordinates.values().forEach((name, value) -> ranges.put(name, List.of(value, value)));
                problem.goals()
                        .ranges(goals.size())
                        .forEach((name, range) -> ranges.put(name, List.of(range.low(), range.high())));
                goals.add(ranges);
            }
        }
        return goals;
    }
}
