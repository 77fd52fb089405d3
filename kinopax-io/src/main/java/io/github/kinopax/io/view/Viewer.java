package io.github.kinopax.io.view;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One self-contained HTML page that shows a problem and what became of it. It works offline. It is immutable.
 *
 * <pre>{@code
 * PlanResult result = planner.plan(Query.of(problem).withTreeSample(Viewer.TREE_SAMPLE));
 * Files.writeString(Path.of("plan.html"), Viewer.of("city", dynamics, problem).withResult(result).html());
 * }</pre>
 */
public final class Viewer {
    /** A size of the tree's sample that shows its shape and keeps the page small. */
    public static final int TREE_SAMPLE = 10_000;

    private final String title;
    private final Dynamics dynamics;
    private final Problem problem;
    private final @Nullable PlanResult result;
    private final @Nullable Trajectory plan;
    private final String note;
    private final List<String> warnings;

    private Viewer(
            String title,
            Dynamics dynamics,
            Problem problem,
            @Nullable PlanResult result,
            @Nullable Trajectory plan,
            String note,
            List<String> warnings) {
        if (plan != null
                && !(plan.stateSpace().names().equals(dynamics.states().names())
                        && plan.controlSpace()
                                .names()
                                .equals(dynamics.controls().names()))) {
            throw new InvalidInputException("the plan is over "
                    + plan.stateSpace().names() + " and " + plan.controlSpace().names() + ", which '" + dynamics.name()
                    + "' is not; show it with its own model");
        }
        this.title = title;
        this.dynamics = dynamics;
        this.problem = problem;
        this.result = result;
        this.plan = plan;
        this.note = note;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the page of a problem alone. Its start need not be valid: the page shows why it is not. */
    public static Viewer of(String title, Dynamics dynamics, Problem problem) {
        return new Viewer(title, dynamics, problem, null, null, "", List.of());
    }

    /** Returns a copy that shows a search, solved or not: its figures, reason, warnings, tree and plan. */
    public Viewer withResult(PlanResult result) {
        return new Viewer(title, dynamics, problem, result, result.trajectory().orElse(null), note, warnings);
    }

    /** Returns a copy that shows a plan from any planner, as it is. The page does not verify it. */
    public Viewer withPlan(Trajectory plan) {
        return new Viewer(title, dynamics, problem, result, plan, note, warnings);
    }

    /** Returns a copy with a line of text under the title. */
    public Viewer withNote(String note) {
        return new Viewer(title, dynamics, problem, result, plan, note, warnings);
    }

    /** Returns a copy that shows these warnings, such as a problem file's, besides those of its result. */
    public Viewer withWarnings(List<String> warnings) {
        return new Viewer(title, dynamics, problem, result, plan, note, warnings);
    }

    /**
     * Returns the page.
     *
     * @throws InvalidInputException if the world, the start, the goal or a waypoint does not fit the model
     */
    public String html() {
        PageData data = new PageData(dynamics, problem, warnings, result, plan)
                .heading(title, note)
                .withObstacles();
        return Page.around(data.json());
    }
}
