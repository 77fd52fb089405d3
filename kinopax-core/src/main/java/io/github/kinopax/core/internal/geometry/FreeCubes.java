package io.github.kinopax.core.internal.geometry;

import static io.github.kinopax.core.internal.backend.Slabs.LARGEST;
import static io.github.kinopax.core.internal.backend.Slabs.SIDES;
import static io.github.kinopax.core.internal.backend.Slabs.VOXEL;
import static io.github.kinopax.core.internal.backend.Slabs.VOXELS;

import io.github.kinopax.core.internal.backend.Slabs;
import java.util.Arrays;

/** For each voxel of {@link Slabs}, the size of the least cube from there that meets an obstacle. One look-up clears most sweeps. */
final class FreeCubes {
    /** The most voxels that building may visit, as nothing can interrupt it: a few milliseconds' worth. */
    private static final long MOST_VISITS = 1 << 22;

    private final byte[] sizes = new byte[VOXELS * VOXELS * VOXELS];

    /** Takes the slabs of the obstacles' sides, the lower on each axis and then the upper. */
    FreeCubes(int[] slabs) {
        Arrays.fill(sizes, (byte) LARGEST);
        for (int at = 0; at < slabs.length; at += SIDES) {
            for (int z = first(slabs[at + 2]); z <= slabs[at + 5] / VOXEL; z++) {
                for (int y = first(slabs[at + 1]); y <= slabs[at + 4] / VOXEL; y++) {
                    int across = Math.max(0, Math.max(slabs[at + 2] - VOXEL * z, slabs[at + 1] - VOXEL * y));
                    for (int x = first(slabs[at]); x <= slabs[at + 3] / VOXEL; x++) {
                        int voxel = (z * VOXELS + y) * VOXELS + x;
                        sizes[voxel] = (byte) Math.min(sizes[voxel], Math.max(across, slabs[at] - VOXEL * x));
                    }
                }
            }
        }
    }

    static boolean isAffordable(int[] slabs) {
        long visits = 0;
        for (int at = 0; at < slabs.length; at += SIDES) {
            long box = 1;
            for (int axis = 0; axis < 3; axis++) {
                box *= slabs[at + 3 + axis] / VOXEL + 1 - first(slabs[at + axis]);
            }
            visits += box;
        }
        return visits <= MOST_VISITS;
    }

    private static int first(int low) {
        return Math.max(0, low - LARGEST) / VOXEL;
    }

    /** Returns a bit for each of up to 64 lanes whose cube is not free. */
    long screen(float[] block, int cubes, int lanes) {
        long suspects = 0;
        for (int at = cubes + lanes - 1; at >= cubes; at--) {
            suspects = 2 * suspects + ((sizes[Slabs.voxelOf(block[at])] + ~Slabs.sizeOf(block[at])) >>> 31);
        }
        return suspects;
    }
}
