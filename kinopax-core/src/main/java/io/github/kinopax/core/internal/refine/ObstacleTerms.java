package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.geometry.Convex;
import io.github.kinopax.core.internal.geometry.Poses;
import java.util.Arrays;
import java.util.List;

/** The terms that keep bodies from obstacles: each corner that faces a plane of the {@link Corridor} stays behind it. */
final class ObstacleTerms {
    private static final int ROUGH_LEGS = 8;

    private final Differentiable poses;
    private final Corridor corridor;
    private final Residuals residuals;
    private final ShootingInterval shot;

    private final boolean needed;

    private final List<Convex> bodies;
    private final double margin;

    /** The pose of each body at the ends of the legs of one interval. */
    private final double[][][] stations;

    private final double[] pose = new double[Poses.SIZE];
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

    /** Starts a pass over the intervals. One that linearises lays new planes, for obstacles up to a distance away. */
    void begin(double distance) {
        radius = distance;
        firstLeg = 0;
        if (residuals.isLinearising()) {
            corridor.clear();
        }
    }

    /** States the terms of the interval that the shot holds, cut into some legs. */
    void state(int legs, double wantedRoom, double termWeight) {
        room = wantedRoom;
        weight = termWeight;
        if (residuals.isLinearising()) {
            layPlanes(legs);
        }
        int end = firstLeg + legs * bodies.size();
        // Nothing can move the start.
        for (int station = firstLeg == 0 ? 1 : 0;
                station <= legs && corridor.starts[firstLeg] < corridor.starts[end];
                station++) {
            int j = station * shot.steps() / legs;
            place(j, residuals.isLinearising());
            for (int body = 0; body < bodies.size(); body++) {
                System.arraycopy(poses.results, body * Poses.SIZE, pose, 0, Poses.SIZE);
                int leg = firstLeg + body * legs;
                int last = corridor.starts[leg + Math.min(station + 1, legs)];
                for (int plane = corridor.starts[leg + Math.max(station - 1, 0)]; plane < last; plane++) {
                    keepBehind(corridor.planes.get(plane), body, j);
                }
            }
        }
        firstLeg = end;
    }

    private void place(int j, boolean withJacobian) {
        System.arraycopy(shot.states[j], 0, poses.inputs, 0, byState.length);
        poses.compute(withJacobian);
    }

    private void layPlanes(int legs) {
        for (int station = 0; station <= legs; station++) {
            place(station * shot.steps() / legs, false);
            for (int body = 0; body < bodies.size(); body++) {
                System.arraycopy(poses.results, body * Poses.SIZE, stations[body][station], 0, Poses.SIZE);
            }
        }
        for (int body = 0; body < bodies.size(); body++) {
            double distance = margin + room + radius;
            corridor.survey(bodies.get(body), distance, Arrays.copyOf(stations[body], legs + 1));
            for (int leg = 0; leg < legs; leg++) {
                corridor.addLeg(bodies.get(body), stations[body][leg], stations[body][leg + 1], distance);
            }
        }
    }

    /** Goes through the corners of the body, or of the obstacle if the plane turns with the body. */
    private void keepBehind(Corridor.Plane plane, int body, int j) {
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
            if (residuals.limit(-apart, room, weight, radius)) {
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
