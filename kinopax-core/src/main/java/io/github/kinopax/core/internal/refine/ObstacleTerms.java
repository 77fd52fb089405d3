package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import java.util.Arrays;

/** The terms that keep bodies from obstacles: each corner that faces a plane of the {@link Corridor} stays behind it. */
final class ObstacleTerms {
    private static final int ROUGH_LEGS = 8;

    private final Differentiable poses;
    private final Corridor corridor;
    private final Residuals residuals;
    private final ShootingInterval shot;
    private final Separation obstacle;
    private final boolean needed;

    /** Each body's half sides, and the distance that its box must keep. */
    private final double[][] halfSides;

    private final double[] distances;

    /** The pose of each body at the ends of the legs of one interval. */
    private final double[][][] stations;

    private final double[] pose = new double[Equations.POSE];
    private final double[] byPose = new double[Equations.POSE];
    private final double[] byState;
    private final double[] normal = new double[3];
    private final double[] facing = new double[3];
    private final double[] corner = new double[3];
    private int firstLeg;
    private double sight;
    private double room;
    private double weight;

    ObstacleTerms(Equations equations, Problem problem, Corridor corridor, ShootingInterval shot, Residuals residuals) {
        poses = equations.poses;
        this.corridor = corridor;
        this.shot = shot;
        this.residuals = residuals;
        obstacle = new Separation(corridor.solids);
        needed = problem.world().obstacleCount() > 0 && !equations.bodies.isEmpty();
        halfSides = new double[equations.bodies.size()][3];
        distances = new double[halfSides.length];
        for (int i = 0; i < distances.length; i++) {
            Body body = equations.bodies.get(i);
            Arrays.setAll(
                    halfSides[i],
                    axis -> axis < body.size().size() ? body.size().get(axis) / 2 : 0);
            distances[i] = body.radius() + problem.margin();
        }
        stations = new double[halfSides.length][ShootingInterval.MAX_STEPS + 1][Equations.POSE];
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
            for (int body = 0; body < halfSides.length; body++) {
                System.arraycopy(poses.results, body * Equations.POSE, stations[body][station % 2], 0, Equations.POSE);
                if (station > 0 && corridor.blocks(stations[body])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Starts a pass over the intervals. One that linearises lays new planes, for obstacles up to a distance away. */
    void begin(double distance) {
        sight = distance;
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
        int end = firstLeg + legs * halfSides.length;
        // Nothing can move the start.
        for (int station = firstLeg == 0 ? 1 : 0;
                station <= legs && corridor.starts[firstLeg] < corridor.starts[end];
                station++) {
            int j = station * shot.steps() / legs;
            place(j, residuals.isLinearising());
            for (int body = 0; body < halfSides.length; body++) {
                System.arraycopy(poses.results, body * Equations.POSE, pose, 0, Equations.POSE);
                int leg = firstLeg + body * legs;
                int last = corridor.starts[leg + Math.min(station + 1, legs)];
                for (int plane = corridor.starts[leg + Math.max(station - 1, 0)]; plane < last; plane++) {
                    keepBehind(plane, body, j);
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
            for (int body = 0; body < halfSides.length; body++) {
                System.arraycopy(poses.results, body * Equations.POSE, stations[body][station], 0, Equations.POSE);
            }
        }
        for (int body = 0; body < halfSides.length; body++) {
            double[] half = halfSides[body];
            double distance = distances[body] + room + sight;
            double corners = Math.sqrt(half[0] * half[0] + half[1] * half[1] + half[2] * half[2]);
            corridor.survey(stations[body], legs + 1, distance + corners);
            for (int leg = 0; leg < legs; leg++) {
                corridor.addLeg(half, stations[body][leg], stations[body][leg + 1], distance);
            }
        }
    }

    /** Goes through the corners of the body, or of the obstacle if the plane turns with the body. */
    private void keepBehind(int plane, int body, int j) {
        obstacle.grownObstacle(corridor.obstacles[plane]);
        boolean attached = corridor.attached[plane];
        double x = corridor.normals[3 * plane];
        double y = corridor.normals[3 * plane + 1];
        double z = corridor.normals[3 * plane + 2];
        double[] cornered = attached ? obstacle.extent : halfSides[body];
        double[] faced = attached ? halfSides[body] : obstacle.extent;
        double gap = -obstacle.radius - distances[body];
        int lead = 0;
        for (int i = 0; i < 3; i++) {
            double own = corridor.normals[3 * plane + i];
            normal[i] = attached ? Separation.turned(pose, i, x, y, z) : own;
            facing[i] = attached ? normal[i] : Separation.alongAxis(pose, i, x, y, z);
            gap += normal[i] * (pose[i] - obstacle.center[i]) - Math.abs(own) * faced[i];
            lead = Math.abs(facing[i]) > Math.abs(facing[lead]) ? i : lead;
        }
        corner[lead] = facing[lead] > 0 ? -cornered[lead] : cornered[lead];
        int second = (lead + 1) % 3;
        int third = (lead + 2) % 3;
        for (int a = cornered[second] > 0 ? -1 : 1; a <= 1; a += 2) {
            for (int b = cornered[third] > 0 ? -1 : 1; b <= 1; b += 2) {
                corner[second] = a * cornered[second];
                corner[third] = b * cornered[third];
                double apart = gap + facing[0] * corner[0] + facing[1] * corner[1] + facing[2] * corner[2];
                if (residuals.limit(-apart, room, weight, sight)) {
                    differentiate(plane);
                    commit(body, j);
                }
            }
        }
    }

    /** Finds the derivatives of the corner's distance from the plane by the numbers of the pose. */
    private void differentiate(int plane) {
        for (int i = 0; i < 3; i++) {
            byPose[i] = normal[i];
            for (int axis = 0; axis < 3; axis++) {
                byPose[3 + 3 * axis + i] = corridor.attached[plane]
                        ? corridor.normals[3 * plane + axis] * (pose[i] - obstacle.center[i] + corner[i])
                        : corner[axis] * normal[i];
            }
        }
    }

    private void commit(int body, int j) {
        for (int i = 0; i < Equations.POSE; i++) {
            int output = body * Equations.POSE + i;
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
