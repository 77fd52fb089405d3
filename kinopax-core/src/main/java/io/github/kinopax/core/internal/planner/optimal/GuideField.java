package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.core.internal.guide.Workspace;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Run;

/** Samples the workspace guide into voxels, which a backend can hold. */
final class GuideField {
    static final int BYTES_PER_VOXEL = 4 * Float.BYTES;

    /** Within about this share of the workspace's side, the goal's other coordinates begin to matter. */
    private static final float APPROACH = 0.125f;

    private final Run run;
    private final WorkspaceGuide guide;
    private final Workspace space;
    private final float[] weights;
    private final int[] voxels = {1, 1, 1};
    private final float[] sides = new float[3];

    /** The planes at two sheets of the voxels' corners, one after the other along the last axis, and which lie in a solid. */
    private final float[] corners;

    private final boolean[] solid;

    private GuideField(Run run, WorkspaceGuide guide, int most) {
        this.run = run;
        this.guide = guide;
        space = guide.space();
        weights = run.scales().axisWeights();
        for (int count = 1; ; ) {
            int longest = 0;
            for (int axis = 0; axis < space.dimension(); axis++) {
                sides[axis] = 2 * space.half()[axis] / voxels[axis];
                longest = sides[axis] > sides[longest] ? axis : longest;
            }
            count += count / voxels[longest];
            if (count > most) {
                break;
            }
            voxels[longest]++;
        }
        solid = new boolean[2 * (voxels[0] + 1) * (voxels[1] + 1)];
        corners = new float[4 * solid.length];
    }

    /** Returns a field of up to so many voxels, about cubic, from a guide that has begun on the run. */
    static CostToGo.Field of(Run run, WorkspaceGuide guide, int voxels) {
        return new GuideField(run, guide, voxels).sample();
    }

    private CostToGo.Field sample() {
        float[] planes = new float[4 * voxels[0] * voxels[1] * voxels[2]];
        sampleSheet(0);
        for (int z = 0, at = 0; z < voxels[2]; z++) {
            if (space.dimension() == 3) {
                sampleSheet(z + 1);
            }
            for (int y = 0; y < voxels[1]; y++) {
                run.clock().checkpoint();
                for (int x = 0; x < voxels[0]; x++, at += 4) {
                    System.arraycopy(corners, 4 * cornerFor(x, y, z), planes, at, 4);
                }
            }
        }
        int[] positions = run.model().model().positions();
        float[] aim = run.frame().toBackend(run.aim().state());
        float[] goal = new float[3];
        float[] scale = new float[3];
        for (int axis = 0; axis < positions.length; axis++) {
            goal[axis] = aim[positions[axis]];
            scale[axis] = 1 / sides[axis];
        }
        float approach =
                run.target().ball() ? 0 : APPROACH * (float) run.frame().side();
        return new CostToGo.Field(
                positions,
                space.half(),
                scale,
                voxels,
                planes,
                goal,
                (float) run.target().tolerance(),
                approach);
    }

    private void sampleSheet(int z) {
        float[] point = {0, 0, place(2, z)};
        for (int y = 0; y <= voxels[1]; y++) {
            run.clock().checkpoint();
            point[1] = place(1, y);
            for (int x = 0; x <= voxels[0]; x++) {
                point[0] = place(0, x);
                sampleCorner(corner(x, y, z), point);
            }
        }
    }

    private void sampleCorner(int corner, float[] point) {
        float way = guide.distance(point[0], point[1], point[2]);
        solid[corner] = guide.isInSolid();
        float[] next = guide.waypoint(sides[0]);
        float length = Workspace.length(
                weights[0] * (point[0] - next[0]),
                weights[1] * (point[1] - next[1]),
                weights[2] * (point[2] - next[2]));
        for (int axis = 0; axis < 3; axis++) {
            float slope = length > 0 ? weights[axis] * weights[axis] * (point[axis] - next[axis]) / length : 0;
            corners[4 * corner + axis] = slope;
            way -= slope * point[axis];
        }
        corners[4 * corner + 3] = way;
    }

    /** Returns a voxel's free corner with the longest way, so that no point seems to be beyond a thin wall; else the shortest. */
    private int cornerFor(int x, int y, int z) {
        int chosen = corner(x, y, z);
        float middleX = place(0, x + 0.5f);
        float middleY = place(1, y + 0.5f);
        float middleZ = place(2, z + 0.5f);
        float highest = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < 1 << space.dimension(); i++) {
            int corner = corner(x + (i & 1), y + (i >> 1 & 1), z + (i >> 2));
            int at = 4 * corner;
            float way = corners[at] * middleX + corners[at + 1] * middleY + corners[at + 2] * middleZ + corners[at + 3];
            float merit = solid[corner] ? -way - space.scale() : way;
            if (merit > highest) {
                highest = merit;
                chosen = corner;
            }
        }
        return chosen;
    }

    private int corner(int x, int y, int z) {
        return ((z & 1) * (voxels[1] + 1) + y) * (voxels[0] + 1) + x;
    }

    private float place(int axis, float index) {
        return axis < space.dimension() ? index * sides[axis] - space.half()[axis] : 0;
    }
}
