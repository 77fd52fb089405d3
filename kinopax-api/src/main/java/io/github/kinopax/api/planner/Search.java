package io.github.kinopax.api.planner;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Problem;
import java.util.List;

/** One query, as an {@link Algorithm} sees it. It serves the thread that it was given to, until that call returns. */
public interface Search {
    /** Returns the robot's model. */
    Dynamics dynamics();

    /** Returns what to plan. */
    Problem problem();

    /** Returns the seed. A planner that draws all its random numbers from it gives one plan on every backend. */
    long seed();

    /** Returns the value of one of the planner's settings. */
    <T> T get(Setting<T> setting);

    /** Returns the model's distance between two states. */
    double distance(double[] a, double[] b);

    /**
     * Returns the coordinates of the state as far as the robot is seen to use them in this query. Their bounds are
     * finite, a position's too, so that states can be drawn from them.
     */
    List<Coordinate> workingRanges();

    /** Returns the most steps for which a random control is worth holding in this query. */
    int mostSteps();

    /** Returns the start. */
    Node root();

    /**
     * Makes a batch of rollouts on the backend, and returns their ends in order. A rollout stops at its first state that
     * is invalid or in the goal. A call counts as an iteration, and a node as part of the tree once a rollout starts there.
     * Once the query is over it ends the planner by an unchecked exception, which must be let through.
     *
     * @throws IllegalArgumentException for a node that is not valid, or a control or a number of steps out of bounds
     */
    List<Node> propagate(List<Rollout> rollouts);

    /** Returns whether the query's time or iterations are spent, or it is cancelled. */
    boolean isOver();

    /**
     * Has the way to a node verified, and refined if the user asked for that. The query's result is the cheapest plan
     * of all that were offered.
     *
     * @return whether it gave a true plan
     */
    boolean offer(Node node);

    /**
     * A control to hold from a node.
     *
     * @param from where it starts
     * @param control a value for each of the model's controls
     * @param steps how many of the model's steps it lasts, from 1 to 10,000
     */
    record Rollout(Node from, double[] control, int steps) {}

    /** The end of a rollout. It remembers its way from the root, and is freed once nothing refers to it. */
    interface Node {
        /** Returns a copy of its state. */
        double[] state();

        /** Returns whether its rollout kept all bounds and rules, and stayed clear of obstacles. */
        boolean isValid();

        /** Returns the cost of its way from the root. */
        double cost();

        /** Returns its distance from the goal. */
        double goalDistance();

        /** Returns whether it is worth offering: valid and in the goal, or near a tight goal that refinement can reach. */
        boolean inGoal();
    }
}
