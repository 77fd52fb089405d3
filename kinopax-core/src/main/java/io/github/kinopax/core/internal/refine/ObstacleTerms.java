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
    private final boolean[] round;
    private final double margin;

    /** By how much each number of a pose sinks below its chords, around one station. */
    private final double[] sag = new double[Poses.SIZE];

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
        round = new boolean[bodies.size()];
        for (int body = 0; body < round.length; body++) {
            round[body] = bodies.get(body).isPoint();
        }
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

    /** States the terms of the legs that the shot holds. Besides some room, it wants a share of what the way bulges between them. */
    void state(double wantedRoom, double shareOfBulge, double termWeight) {
        legs = shot.legs();
        bulgeShare = shareOfBulge;
        room = wantedRoom;
        weight = termWeight;
        if (residuals.isLinearising()) {
            placeStations();
            layPlanes();
        }
        int end = firstLeg + legs * bodies.size();
        if (corridor.starts[firstLeg] < corridor.starts[end]) {
            if (!residuals.isLinearising()) {
                placeStations();
            }
            // Nothing can move the start.
            for (int station = firstLeg == 0 ? 1 : 0; station <= legs; station++) {
                stateStation(station);
            }
        }
        firstLeg = end;
    }

    private void stateStation(int station) {
        if (residuals.isLinearising()) {
            place(shot.stations[station], true);
        }
        int middle = Math.min(Math.max(station, 1), legs - 1);
        for (int body = 0; body < bodies.size(); body++) {
            double[][] around = stations[body];
            for (int i = 0; i < (round[body] ? 3 : Poses.SIZE); i++) {
                sag[i] = legs > 1
                        ? -shot.bulge(middle, around[middle - 1][i], around[middle][i], around[middle + 1][i])
                        : 0;
            }
            int leg = firstLeg + body * legs + station;
            int last = corridor.starts[station < legs ? leg + 1 : leg];
            for (int i = corridor.starts[station > 0 ? leg - 1 : leg]; i < last; i++) {
                Corridor.Plane plane = corridor.planes.get(i);
                if (plane.inherited() && i >= corridor.starts[leg]) {
                    continue;
                }
                if (plane.attached()) {
                    keepObstacleBehind(plane, body, station, middle);
                } else {
                    keepBodyBehind(plane, body, station);
                }
            }
        }
    }

    private void place(int j, boolean withJacobian) {
        System.arraycopy(shot.states[j], 0, poses.inputs, 0, byState.length);
        poses.compute(withJacobian);
    }

    private void placeStations() {
        for (int station = 0; station <= legs; station++) {
            place(shot.stations[station], false);
            for (int body = 0; body < bodies.size(); body++) {
                System.arraycopy(poses.results, body * Poses.SIZE, stations[body][station], 0, Poses.SIZE);
            }
        }
    }

    private void layPlanes() {
        for (int body = 0; body < bodies.size(); body++) {
            double distance = margin + room + radius;
            corridor.survey(bodies.get(body), distance, stations[body], legs + 1);
            for (int leg = 0; leg < legs; leg++) {
                corridor.addLeg(body, stations[body][leg], stations[body][leg + 1], distance);
            }
        }
    }

    /** Goes through the corners of the body that face a plane which stands still. */
    private void keepBodyBehind(Corridor.Plane plane, int body, int station) {
        double[] pose = stations[body][station];
        Convex shape = bodies.get(body);
        double centre = along(plane, pose, 0) - plane.level() - plane.obstacle().radius() - shape.radius() - margin;
        double dipOfCentre = along(plane, sag, 0);
        if (round[body]) {
            if (keepsApart(centre, dipOfCentre)) {
                commit(plane.x(), plane.y(), plane.z(), 3, body, station);
            }
            return;
        }
        for (int axis = 0; axis < 3; axis++) {
            facing[axis] = along(plane, pose, Poses.at(axis, 0));
        }
        int count = shape.face(-facing[0], -facing[1], -facing[2], corners);
        for (int k = 0; k < count; k++) {
            double[] corner = corners[k];
            double apart = centre;
            double dip = dipOfCentre;
            for (int axis = 0; axis < 3; axis++) {
                apart += facing[axis] * corner[axis];
                dip += along(plane, sag, Poses.at(axis, 0)) * corner[axis];
            }
            if (keepsApart(apart, dip)) {
                for (int axis = 0; axis < 3; axis++) {
                    byPose[Poses.at(axis, 0)] = corner[axis] * plane.x();
                    byPose[Poses.at(axis, 1)] = corner[axis] * plane.y();
                    byPose[Poses.at(axis, 2)] = corner[axis] * plane.z();
                }
                commit(plane.x(), plane.y(), plane.z(), Poses.SIZE, body, station);
            }
        }
    }

    /** Goes through the corners of the obstacle that face a plane which turns with the body. */
    private void keepObstacleBehind(Corridor.Plane plane, int body, int station, int middle) {
        double[][] around = stations[body];
        double[] pose = around[station];
        for (int i = 0; i < 3; i++) {
            normal[i] = Poses.turned(pose, i, plane.x(), plane.y(), plane.z());
        }
        Convex shape = bodies.get(body);
        shape.support(-plane.x(), -plane.y(), -plane.z(), point);
        double face = along(plane, point, 0) - plane.obstacle().radius() - shape.radius() - margin;
        int count = plane.obstacle().face(normal[0], normal[1], normal[2], corners);
        for (int k = 0; k < count; k++) {
            double[] corner = corners[k];
            double apart = face + height(plane, pose, corner);
            double dip = legs > 1 && apart < 2 * radius
                    ? -shot.bulge(
                            middle,
                            height(plane, around[middle - 1], corner),
                            height(plane, around[middle], corner),
                            height(plane, around[middle + 1], corner))
                    : 0;
            if (keepsApart(apart, dip)) {
                for (int i = 0; i < 3; i++) {
                    byPose[Poses.at(0, i)] = plane.x() * (pose[i] - corner[i]);
                    byPose[Poses.at(1, i)] = plane.y() * (pose[i] - corner[i]);
                    byPose[Poses.at(2, i)] = plane.z() * (pose[i] - corner[i]);
                }
                commit(normal[0], normal[1], normal[2], Poses.SIZE, body, station);
            }
        }
    }

    private boolean keepsApart(double apart, double dip) {
        return residuals.limit(-apart, dip > 0 ? room + bulgeShare * dip : room, weight, radius);
    }

    private static double along(Corridor.Plane plane, double[] vector, int at) {
        return plane.x() * vector[at] + plane.y() * vector[at + 1] + plane.z() * vector[at + 2];
    }

    /** Returns how far a body's centre lies from a corner, along a normal that turns with it. */
    private static double height(Corridor.Plane plane, double[] pose, double[] corner) {
        double height = 0;
        for (int i = 0; i < 3; i++) {
            height += Poses.turned(pose, i, plane.x(), plane.y(), plane.z()) * (pose[i] - corner[i]);
        }
        return height;
    }

    /** Keeps a row, given its slopes by the centre and by so many numbers of the pose in all. */
    private void commit(double x, double y, double z, int numbers, int body, int station) {
        byPose[0] = x;
        byPose[1] = y;
        byPose[2] = z;
        for (int i = 0; i < numbers; i++) {
            int output = body * Poses.SIZE + i;
            for (int entry = poses.starts[output]; entry < poses.starts[output + 1]; entry++) {
                byState[poses.columns[entry]] += byPose[i] * poses.results[entry];
            }
        }
        for (int i = 0; i < byState.length; i++) {
            if (byState[i] != 0) {
                shot.addSlope(shot.stations[station], i, byState[i], residuals.slope);
                byState[i] = 0;
            }
        }
        residuals.commit(-1);
    }
}
