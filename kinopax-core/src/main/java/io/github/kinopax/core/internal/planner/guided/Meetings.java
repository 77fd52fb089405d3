package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.search.Replay;
import io.github.kinopax.core.internal.search.Route;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Segment;
import io.github.kinopax.core.internal.search.Tree;
import java.util.ArrayList;
import java.util.List;

/** The most promising pair of nodes of {@link TwoTrees} that lie near each other, since one was last taken. */
final class Meetings {
    /** What a gap of one cell adds to a route's cost, in natural rollouts. */
    private static final float PRICE = 2;

    /** After a failure a gap may be only this share as wide, down to a limit. */
    private static final float NARROWING = 0.7f;

    private static final float NARROWEST = 0.1f;

    private final Run run;
    private final Tree forward;
    private final Tree backward;
    private final float price;
    private float widest = Float.POSITIVE_INFINITY;
    private int head = Tree.NONE;
    private int tail = Tree.NONE;
    private float cost;
    private float gap;
    private float score;

    Meetings(Run run, Tree forward, Tree backward) {
        this.run = run;
        this.forward = forward;
        this.backward = backward;
        price = PRICE * (float) run.scales().hold;
        clear();
    }

    Tree tree(int side) {
        return side == CheapestFirstTree.FORWARD ? forward : backward;
    }

    private void clear() {
        head = Tree.NONE;
        score = Float.POSITIVE_INFINITY;
    }

    boolean isEmpty() {
        return head == Tree.NONE;
    }

    /** Returns the cost of the best pair's two branches. */
    float cost() {
        return cost;
    }

    /** Returns its gap, in cells of the natural grid. */
    float gap() {
        return gap;
    }

    /** Returns its cost with the price of its gap, which is infinite if there is no pair. */
    float score() {
        return score;
    }

    /** Takes only narrower gaps from now on, after one could not be closed. */
    void beWarier(float failedGap) {
        widest = Math.max(NARROWING * failedGap, NARROWEST);
        if (gap > widest) {
            clear();
        }
    }

    boolean wants(float ofCost, float ofGap) {
        return ofGap <= widest && ofCost + price * ofGap < score;
    }

    /** Returns whether no obstacle parts a state, which begins at an index, from a node of one of the trees. */
    boolean isClear(float[] states, int at, int side, int node) {
        return run.candidates()
                .inspection
                .isClearBetween(
                        run.frame().toUser(states, at),
                        run.frame().toUser(tree(side).state(node), 0));
    }

    /** Notes a pair that it {@link #wants}. A forward node in the goal needs no backward one. */
    void add(int forwardNode, int backwardNode, float ofCost, float ofGap) {
        head = forwardNode;
        tail = backwardNode;
        cost = ofCost;
        gap = ofGap;
        score = cost + price * gap;
    }

    /** Returns the best pair's route, and forgets it. */
    Route take() {
        Replay replay = run.candidates().replay;
        Trajectory branch = replay.of(forward.branch(head));
        clear();
        return new Route(
                branch,
                List.of(),
                tail == Tree.NONE
                        ? replay.from(branch.state(branch.steps()), List.of())
                        : replay.from(run.frame().toUser(backward.state(tail), 0), wayToGoal()));
    }

    /** Returns the edges of the backward tree from the tail on, as the robot takes them. */
    private List<Segment> wayToGoal() {
        List<Segment> back = backward.branch(tail);
        List<Segment> way = new ArrayList<>();
        for (int node = tail; way.size() < back.size(); node = backward.parent(node)) {
            Segment edge = back.get(back.size() - 1 - way.size());
            way.add(new Segment(edge.control(), edge.steps(), backward.state(backward.parent(node))));
        }
        return way;
    }
}
