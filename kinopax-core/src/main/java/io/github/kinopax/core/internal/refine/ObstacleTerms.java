package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.geometry.Convex;
import io.github.kinopax.core.internal.geometry.Poses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The terms that keep bodies from obstacles: each corner that faces a plane of the {@link Corridor} stays behind it. */
final class ObstacleTerms {
    private static final int ROUGH_LEGS = 8;
    private static final int TAUT_LEGS = 64;

    private final Differentiable poses;
    private final Corridor corridor;
    private final Residuals residuals;
    private final ShootingInterval shot;

    private final boolean needed;

    private final List<Convex> bodies;
    private final double margin;

    /** The pose of each body at the ends of the legs of one interval. */
    private final double[][][] stations;

    private final double[] byPose = new double[Poses.SIZE];
    private final double[] byState;
    private final double[] normal = new double[3];
    private final double[] facing = new double[3];
    private final double[] point = new double[3];
    private final double[][] corners = new double[Convex.MAX_CORNERS][3];
    private int firstLeg;
    private double radius;
    private double room;
    private double weight;
    private double bulgeShare;
    private int legs;

    ObstacleTerms(Equations equations, Problem problem, Corridor corridor, ShootingInterval shot, Residuals residuals) {
        poses = equations.poses;
        this.corridor = corridor;
        this.shot = shot;
        this.residuals = residuals;

        needed = problem.world().obstacleCount() > 0 && !equations.bodies.isEmpty();
        bodies = equations.bodies;
        margin = problem.margin();
        stations = new double[bodies.size()][ShootingInterval.MAX_STEPS + 1][Poses.SIZE];
        byState = new double[poses.inputs.length];
    }

    boolean isNeeded() {
        return needed;
    }

    /** Returns whether a body's centre goes through an obstacle, in a rough look at a trajectory from one step on. */
    boolean isBlocked(Trajectory path, int first) {
        int legs = Math.min(ROUGH_LEGS, path.steps() - first);
        for (int station = 0; needed && station <= legs; station++) {
            double[] state = path.state(first + station * (path.steps() - first) / legs);
            System.arraycopy(state, 0, poses.inputs, 0, state.length);
            poses.compute(false);
            for (int body = 0; body < bodies.size(); body++) {
                System.arraycopy(poses.results, body * Poses.SIZE, stations[body][station % 2], 0, Poses.SIZE);
                if (station > 0 && corridor.blocks(stations[body][0], stations[body][1])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the corners of a trajectory's way when it is pulled taut, such that no body's centre meets an obstacle. */
    List<double[]> corners(Trajectory path, int[] positions) {
        int count = needed ? Math.min(TAUT_LEGS, path.steps()) : 0;
        double[][][] placed = new double[count + 1][bodies.size()][];
        for (int i = 0; count > 0 && i <= count; i++) {
            System.arraycopy(path.state((int) ((long) i * path.steps() / count)), 0, poses.inputs, 0, byState.length);
            poses.compute(false);
            Arrays.setAll(
                    placed[i], body -> Arrays.copyOfRange(poses.results, body * Poses.SIZE, (body + 1) * Poses.SIZE));
        }
        List<double[]> corners = new ArrayList<>();
        for (int from = 0, to = 2; to <= count; to++) {
            for (int body = 0; body < bodies.size() && from < to - 1; body++) {
                if (corridor.blocks(placed[from][body], placed[to][body])) {
                    from = to - 1;
                    double[] state = path.state((int) ((long) from * path.steps() / count));
                    corners.add(
                            Arrays.stream(positions).mapToDouble(i -> state[i]).toArray());
                }
            }
        }
        return corners;
    }

    /** Starts a pass over the intervals. One that linearises lays new planes, for obstacles up to a distance away. */
    void begin(double distance) {
        radius = distance;
        firstLeg = 0;
        if (residuals.isLinearising()) {
            corridor.clear();
        }
    }

    /** States the terms of the interval that the shot holds, cut into some legs. Besides some room, it wants a share of what the way bulges between them. */
    void state(int legCount, double wantedRoom, double shareOfBulge, double termWeight) {
        legs = legCount;
        bulgeShare = shareOfBulge;
        room = wantedRoom;
        weight = termWeight;
        if (residuals.isLinearising()) {
            placeStations();
            layPlanes();
        }
        int end = firstLeg + legs * bodies.size();
        if (!residuals.isLinearising() && corridor.starts[firstLeg] < corridor.starts[end]) {
            placeStations();
        }
        // Nothing can move the start.
        for (int station = firstLeg == 0 ? 1 : 0;
                station <= legs && corridor.starts[firstLeg] < corridor.starts[end];
                station++) {
            int j = station * shot.steps() / legs;
            if (residuals.isLinearising()) {
                place(j, true);
            }
            for (int body = 0; body < bodies.size(); body++) {

                int leg = firstLeg + body * legs;
                int last = corridor.starts[leg + Math.min(station + 1, legs)];
                for (int plane = corridor.starts[leg + Math.max(station - 1, 0)]; plane < last; plane++) {
                    keepBehind(corridor.planes.get(plane), body, station, j);
                }
            }
        }
        firstLeg = end;
    }

    private void place(int j, boolean withJacobian) {
        System.arraycopy(shot.states[j], 0, poses.inputs, 0, byState.length);
        poses.compute(withJacobian);
    }

    private void placeStations() {
        for (int station = 0; station <= legs; station++) {
            place(station * shot.steps() / legs, false);
            for (int body = 0; body < bodies.size(); body++) {
                System.arraycopy(poses.results, body * Poses.SIZE, stations[body][station], 0, Poses.SIZE);
            }
        }
    }

    private void layPlanes() {
        for (int body = 0; body < bodies.size(); body++) {
            double distance = margin + room + radius;
            corridor.survey(bodies.get(body), distance, Arrays.copyOf(stations[body], legs + 1));
            for (int leg = 0; leg < legs; leg++) {
                corridor.addLeg(bodies.get(body), stations[body][leg], stations[body][leg + 1], distance);
            }
        }
    }

    /** Goes through the corners of the body, or of the obstacle if the plane turns with the body. */
    private void keepBehind(Corridor.Plane plane, int body, int station, int j) {
        double[] pose = stations[body][station];
        boolean attached = plane.attached();
        for (int i = 0; i < 3; i++) {
            double own = i == 0 ? plane.x() : i == 1 ? plane.y() : plane.z();
            normal[i] = attached ? Poses.turned(pose, i, plane.x(), plane.y(), plane.z()) : own;
            facing[i] = attached ? -own : -Poses.alongAxis(pose, i, plane.x(), plane.y(), plane.z());
        }
        Convex shape = bodies.get(body);
        int count = attached
                ? plane.obstacle().face(normal[0], normal[1], normal[2], corners)
                : shape.face(facing[0], facing[1], facing[2], corners);
        if (attached) {
            shape.support(facing[0], facing[1], facing[2], point);
        } else {
            plane.obstacle().support(normal[0], normal[1], normal[2], point);
        }
        for (int k = 0; k < count; k++) {
            double[] onBody = attached ? point : corners[k];
            double[] onObstacle = attached ? corners[k] : point;
            double apart = -plane.obstacle().radius() - shape.radius() - margin;
            for (int i = 0; i < 3; i++) {
                apart += normal[i] * (pose[i] - onObstacle[i]) - facing[i] * onBody[i];
            }
            double dip = 0;
            if (legs > 1 && apart < 2 * radius) {
                int middle = Math.min(Math.max(station, 1), legs - 1);
                double[][] around = stations[body];
                dip = -shot.bulge(
                        middle,
                        legs,
                        height(plane, around[middle - 1], onBody, onObstacle),
                        height(plane, around[middle], onBody, onObstacle),
                        height(plane, around[middle + 1], onBody, onObstacle));
            }
            if (residuals.limit(-apart, room + bulgeShare * Math.max(dip, 0), weight, radius)) {
                for (int i = 0; i < 3; i++) {
                    byPose[i] = normal[i];
                    for (int axis = 0; axis < 3; axis++) {
                        byPose[Poses.at(axis, i)] =
                                attached ? facing[axis] * (onObstacle[i] - pose[i]) : onBody[axis] * normal[i];
                    }
                }
                commit(body, j);
            }
        }
    }

    /** Returns how far a corner lies from a plane in some pose, but for a constant. */
    private static double height(Corridor.Plane plane, double[] pose, double[] onBody, double[] onObstacle) {
        double height = 0;
        for (int i = 0; i < 3; i++) {
            height += plane.attached()
                    ? Poses.turned(pose, i, plane.x(), plane.y(), plane.z()) * (pose[i] - onObstacle[i])
                    : (i == 0 ? plane.x() : i == 1 ? plane.y() : plane.z())
                            * (pose[i] + Poses.turned(pose, i, onBody[0], onBody[1], onBody[2]));
        }
        return height;
    }

    private void commit(int body, int j) {
        for (int i = 0; i < Poses.SIZE; i++) {
            int output = body * Poses.SIZE + i;
            for (int entry = poses.starts[output]; entry < poses.starts[output + 1]; entry++) {
                byState[poses.columns[entry]] += byPose[i] * poses.results[entry];
            }
        }
        for (int i = 0; i < byState.length; i++) {
            if (byState[i] != 0) {
                shot.addSlope(j, i, byState[i], residuals.slope);
                byState[i] = 0;
            }
        }
        residuals.commit(-1);
    }
}
