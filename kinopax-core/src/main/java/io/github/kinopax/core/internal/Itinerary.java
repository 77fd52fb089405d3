package io.github.kinopax.core.internal;

import io.github.kinopax.core.internal.compile.Course;
import io.github.kinopax.core.internal.diagnose.Hopeless;
import io.github.kinopax.core.internal.replan.Prefix;
import io.github.kinopax.core.internal.space.Distances;
import io.github.kinopax.core.internal.space.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans through waypoints and to alternative goals one leg at a time, with a planner that knows neither. A leg that finds
 * nothing may have begun in a dead end, so the legs before it are planned anew, and it gets twice the rollouts.
 */
final class Itinerary {
    /** The rollouts of a leg's first search. */
    private static final long FIRST_ROLLOUTS = 1 << 16;

    private static final int MOST_DOUBLINGS = 40;

    /** With refinement, up to so many other goals are tried for a cheaper plan. */
    private static final int OTHER_GOALS = 3;

    private final Legs legs;
    private final Course course;
    private final Distances distances;

    /** The goals that have not been proved out of reach. */
    private final List<Target> goals;

    private int searches;

    /** The searches of one query. */
    interface Legs {
        /**
         * Returns null if it finds no way on from a prefix to a target. For a waypoint, it returns the two together. A plan to a goal is kept elsewhere, so any other value only says that there is one.
         *
         * @param variant makes its random numbers differ from those of other searches
         * @param rollouts after how many it gives up, unless it has a plan by then
         * @throws Hopeless if no way leads there
         */
        @Nullable
        Prefix search(Prefix from, Target to, int variant, long rollouts);

        /** Returns whether a plan from a prefix on to a goal could beat the best one, and there is a means to make it. */
        boolean couldImprove(Prefix from, Target to);

        /** Returns the goal of the best plan if the planner improves its plans for as long as it may, and else null. */
        @Nullable
        Target stillImproving();

        boolean isOver();
    }

    Itinerary(Course course, Legs legs, Distances distances) {
        this.course = course;
        this.legs = legs;
        this.distances = distances;
        goals = new ArrayList<>(course.goals());
    }

    /** Searches on from a prefix until it has a plan or the query is over. */
    void follow(Prefix head) {
        List<Target> waypoints = course.waypoints();
        if (waypoints.isEmpty() && goals.size() == 1) {
            legs.search(head, goals.get(0), 0, Long.MAX_VALUE);
            return;
        }
        List<Prefix> reached = new ArrayList<>(List.of(head));
        int[] failures = new int[waypoints.size() + 1];
        while (!legs.isOver()) {
            int leg = reached.size() - 1;
            long rollouts = FIRST_ROLLOUTS << Math.min(failures[leg], MOST_DOUBLINGS);
            Prefix next = leg < waypoints.size()
                    ? legs.search(reached.get(leg), waypoints.get(leg), searches++, rollouts)
                    : arrive(reached.get(leg), rollouts);
            if (next == null) {
                failures[leg]++;
                reached.subList(Math.max(1, leg - failures[leg] / 3), reached.size())
                        .clear();
            } else if (leg == waypoints.size()) {
                Target goal = legs.stillImproving();
                if (goal != null && !legs.isOver()) {
                    legs.search(reached.get(leg), goal, searches++, Long.MAX_VALUE);
                }
                return;
            } else {
                reached.add(next);
            }
        }
    }

    /** Tries the goals, nearest first. */
    private @Nullable Prefix arrive(Prefix from, long rollouts) {
        goals.sort(Comparator.comparingDouble(goal -> distances.to(goal, from.end())));
        Prefix plan = null;
        int others = 0;
        for (Target goal : List.copyOf(goals)) {
            if (!legs.isOver() && (plan == null || (others++ < OTHER_GOALS && legs.couldImprove(from, goal)))) {
                try {
                    Prefix found = legs.search(from, goal, searches++, rollouts);
                    plan = plan == null ? found : plan;
                } catch (Hopeless e) {
                    goals.remove(goal);
                    if (goals.isEmpty()) {
                        throw e;
                    }
                }
            }
        }
        return plan;
    }
}
