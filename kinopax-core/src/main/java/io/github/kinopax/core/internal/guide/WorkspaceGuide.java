package io.github.kinopax.core.internal.guide;

import io.github.kinopax.core.internal.search.Run;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How far the goal's position is from any other, around the obstacles. Positions are a backend's, with z = 0 in 2D. */
public final class WorkspaceGuide {

    /** A caller that never asks for more detail has all obstacles seen, up to this many. */
    private static final int AFFORDABLE = 2048;

    private final Map<Detail, KeptTree> trees = new EnumMap<>(Detail.class);
    private final ShortestPaths.Memory routeMemory = new ShortestPaths.Memory();
    private final float[] point = new float[3];
    private final float[] firstExit = new float[3];
    private final float[] waypoint = new float[3];
    private @Nullable Roadmap roadmap;
    private float[] weights = {1, 1, 1};
    private double halfWidth = Double.NaN;
    private boolean hasSmall;
    private int cell;
    private float clearShare;

    private record Roadmap(Workspace space, Partition cells, ShortestPaths routes) {}

    /** Returns whether a query's target names every coordinate of a position, as {@link #begin} requires. */
    public static boolean serves(Run run) {
        int[] positions = run.model().model().positions();
        for (int i : positions) {
            if (!run.aim().named()[i]) {
                return false;
            }
        }
        return positions.length > 0;
    }

    /** Says what a unit of length counts for along each of three axes, from the next beginning on. */
    public void weigh(float[] axes) {
        weights = axes;
    }

    /** Starts on a query whose target names every coordinate of the position, with the query's weights. */
    public void begin(Run run) {
        weigh(run.scales().axisWeights());
        begin(run, affordable(run));
    }

    /** Starts on the way back: from a state of a backend to the query's start. */
    public void beginBackward(Run run, float[] from) {
        weigh(run.scales().axisWeights());
        begin(run, affordable(run), from, run.start());
    }

    private static Detail affordable(Run run) {
        return run.obstacles().count() <= AFFORDABLE ? Detail.FINE : Detail.LARGE;
    }

    public void begin(Run run, Detail detail) {
        begin(run, detail, run.start(), run.frame().toBackend(run.aim().state()));
    }

    private void begin(Run run, Detail detail, float[] from, float[] to) {
        Workspace space = Workspace.of(run);
        if (Double.isNaN(halfWidth)) {
            halfWidth = Math.max(
                    0,
                    InnerBall.halfWidth(
                            run.model().model(), run.query().problem().world()));
        }
        double clearance =
                halfWidth + run.query().problem().margin() + run.frame().rounding();
        KdTree tree = trees.computeIfAbsent(detail, KeptTree::new)
                .of(run.obstacles(), run.frame(), space, (float) clearance, run.clock());
        hasSmall = tree.blocks.hasSmall();
        Partition cells = roadmap == null ? new Partition(tree, run.clock()) : roadmap.cells;
        cells.begin(tree, run.clock());
        cell = ShortestPaths.NONE;
        float[] start = position(run, from);
        float[] goal = position(run, to);
        roadmap = new Roadmap(
                space,
                cells,
                new ShortestPaths(
                        cells,
                        space.scale(),
                        tree.probe == null ? 0 : tree.probe.finest,
                        weights,
                        start,
                        goal,
                        run.clock(),
                        routeMemory));
    }

    private static float[] position(Run run, float[] state) {
        int[] positions = run.model().model().positions();
        float[] position = new float[3];
        for (int axis = 0; axis < positions.length; axis++) {
            position[axis] = state[positions[axis]];
        }
        return position;
    }

    private Roadmap roadmap() {
        return Objects.requireNonNull(roadmap);
    }

    public Workspace space() {
        return roadmap().space;
    }

    /** Returns the corners of the way from a backend's state to the goal, as the user's positions. The ends are left out. */
    public List<double[]> corners(Run run, float[] from) {
        List<double[]> corners = new ArrayList<>();
        if (!serves(run)) {
            return corners;
        }
        float[] at = position(run, from);
        distance(at[0], at[1], at[2]);
        ShortestPaths routes = roadmap().routes;
        for (int through = cell; routes.next(through) != ShortestPaths.NONE; through = routes.next(through)) {
            routes.from(through, at);
            System.arraycopy(routes.exit(), 0, at, 0, 3);
            corners.add(IntStream.range(0, space().dimension())
                    .mapToDouble(axis -> at[axis] + run.frame().center()[axis])
                    .toArray());
        }
        return corners;
    }

    /** Returns whether more detail could change anything. */
    public boolean overlooksObstacles() {
        return hasSmall;
    }

    /** Returns about the length of the way to the goal. It is finite everywhere. */
    public float distance(float x, float y, float z) {
        point[0] = x;
        point[1] = y;
        point[2] = z;
        Roadmap known = roadmap();
        // Siblings often end in one cell.
        cell = cell != ShortestPaths.NONE && known.cells.holds(cell, point) ? cell : known.cells.locate(point);
        known.routes.ensure(cell);
        float distance = known.routes.from(cell, point);
        System.arraycopy(known.routes.exit(), 0, firstExit, 0, 3);
        return distance;
    }

    /** Returns whether the last point that was measured lies where the guide sees an obstacle. */
    public boolean isInSolid() {
        return roadmap().cells.isSolid(cell);
    }

    /** Returns the point that lies some way on from the last one that was measured, or else the goal. */
    public float[] waypoint(float way) {
        ShortestPaths routes = roadmap().routes;
        System.arraycopy(point, 0, waypoint, 0, 3);
        float left = way;
        for (int through = cell; through != ShortestPaths.NONE && left > 0; through = routes.next(through)) {
            float[] exit = firstExit;
            if (through != cell) {
                routes.from(through, waypoint);
                exit = routes.exit();
            }
            float leg = Workspace.length(exit[0] - waypoint[0], exit[1] - waypoint[1], exit[2] - waypoint[2]);
            float share = leg > left ? left / leg : 1;
            for (int axis = 0; axis < 3; axis++) {
                waypoint[axis] += share * (exit[axis] - waypoint[axis]);
            }
            left -= leg;
        }
        return waypoint;
    }

    /**
     * Moves on in a straight line from the last point that was measured, which is in no solid cell, until a wall or the
     * workspace's edge stops it. Returns the distance from there, and notes the {@link #clearShare()}.
     */
    public float distanceAfter(float[] move) {
        Roadmap known = roadmap();
        float limit = 1;
        for (int axis = 0; axis < 3; axis++) {
            float half = known.space.half()[axis];
            if (Math.abs(point[axis] + move[axis]) > half && move[axis] != 0) {
                limit = Workspace.clamp((Math.copySign(half, move[axis]) - point[axis]) / move[axis], 0, limit);
            }
        }
        clearShare = limit;
        moveOn(move);
        int last = cell;
        if (!known.cells.holds(cell, waypoint)) {
            clearShare = known.cells.cast(point, move, limit);
            moveOn(move);
            last = clearShare > 0 ? known.cells.lastFree() : cell;
            known.routes.ensure(last);
        }
        return known.routes.from(last, waypoint);
    }

    /** Returns the share of the last move that nothing stopped. */
    public float clearShare() {
        return clearShare;
    }

    /** Learns that the robot could not follow the way on from the last point that was measured. */
    public void discourage() {
        roadmap().routes.discourage(cell);
    }

    private void moveOn(float[] move) {
        for (int axis = 0; axis < 3; axis++) {
            waypoint[axis] = point[axis] + clearShare * move[axis];
        }
    }
}
