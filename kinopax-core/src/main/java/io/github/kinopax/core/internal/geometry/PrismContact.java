package io.github.kinopax.core.internal.geometry;

import static io.github.kinopax.core.internal.geometry.Contact.dot;

import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.Fma;
import io.github.kinopax.api.internal.Prism;

/**
 * The search's test of a sweep against one of {@link Obstacles#prisms()}. It looks for a plane between them along the faces of
 * each, between points that alternating projections bring near each other, and across their edges. Any plane that it finds
 * is a true one, so it misses no contact. The kernels' {@code shapes.h} repeats it, operation for operation.
 */
final class PrismContact {
    /** Where the numbers of a prism stand. */
    static final int HALF_HEIGHT = 9;

    static final int COUNT = 10;
    static final int SECTION = 11;

    private static final int PROJECTIONS = 4;

    private final float[] prisms;
    private final int at;
    private final int corners;
    private final float reach;

    /** The sweep in the prism's frame: its centre, its three axes, and its half sides. */
    private final float[] box = new float[15];

    private float nearX;
    private float nearY;

    private PrismContact(float[] prisms, int at, float reach) {
        this.prisms = prisms;
        this.at = at;
        this.reach = reach;
        corners = (int) prisms[at + COUNT];
    }

    /** Returns the floats that a prism takes. */
    static int size(Prism prism) {
        return SECTION + Math.max(1, prism.corners().length);
    }

    /** Writes a prism relative to a centre, and returns a length that covers the rounding of its test. */
    static double write(Prism prism, double[] center, float[] prisms, int at) {
        double size = prism.radius() + prism.halfHeight();
        for (int i = 0; i < HALF_HEIGHT; i++) {
            prisms[at + i] = (float) (prism.frame()[i] - (i < 3 ? center[i] : 0));
        }
        prisms[at + HALF_HEIGHT] = (float) prism.halfHeight();
        prisms[at + COUNT] = prism.corners().length / 2f;
        prisms[at + SECTION] = (float) prism.radius();
        for (int i = 0; i < prism.corners().length; i++) {
            prisms[at + SECTION + i] = (float) prism.corners()[i];
            size = Math.max(size, prism.halfHeight() + Math.abs(prism.corners()[i]));
        }
        return (size + Math.abs(prisms[at]) + Math.abs(prisms[at + 1]) + Math.abs(prisms[at + 2])) * 0x1p-20;
    }

    static boolean touches(float[] prisms, int at, float reach, Sweep sweep, float[] values, int from, int stride) {
        PrismContact contact = new PrismContact(prisms, at, reach);
        float[] box = contact.box;
        for (int i = 0; i < box.length && sweep == Sweep.ORIENTED; i++) {
            box[i] = values[from + (7 + i) * stride];
        }
        for (int i = 0; i < 3 && sweep == Sweep.ALIGNED; i++) {
            box[12 + i] = (values[from + (3 + i) * stride] - values[from + i * stride]) * 0.5f;
            box[i] = values[from + i * stride] + box[12 + i];
            box[3 + 4 * i] = 1;
        }
        contact.enterFrame();
        return !contact.isApart();
    }

    private void enterFrame() {
        float[] p = prisms;
        float zx = p[at + 4] * p[at + 8] - p[at + 5] * p[at + 7];
        float zy = p[at + 5] * p[at + 6] - p[at + 3] * p[at + 8];
        float zz = p[at + 3] * p[at + 7] - p[at + 4] * p[at + 6];
        for (int i = 0; i < 3; i++) {
            box[i] -= p[at + i];
        }
        for (int v = 0; v < 12; v += 3) {
            float x = box[v];
            float y = box[v + 1];
            float z = box[v + 2];
            box[v] = dot(p[at + 3], p[at + 4], p[at + 5], x, y, z);
            box[v + 1] = dot(p[at + 6], p[at + 7], p[at + 8], x, y, z);
            box[v + 2] = dot(zx, zy, zz, x, y, z);
        }
    }

    private boolean isApart() {
        for (int k = 0; k < corners; k++) {
            if (partsAlong(side(k, 1), -side(k, 0), 0)) {
                return true;
            }
        }
        float squared = 0;
        for (int v = 3; v < 12; v += 3) {
            float gap = larger(gap(box[v], box[v + 1], box[v + 2]), 0);
            squared = Fma.of(gap, gap, squared);
        }
        if (squared > reach * reach || partsAlong(0, 0, 1)) {
            return true;
        }
        float x = box[0];
        float y = box[1];
        float z = box[2];
        for (int round = 0; round < PROJECTIONS; round++) {
            findNearest(x, y);
            float nearZ = clamp(z, prisms[at + HALF_HEIGHT]);
            float dx = x - nearX;
            float dy = y - nearY;
            float dz = z - nearZ;
            if (dot(dx, dy, dz, dx, dy, dz) <= reach * reach) {
                return false;
            }
            if (partsAlong(dx, dy, dz)) {
                return true;
            }
            x = box[0];
            y = box[1];
            z = box[2];
            for (int v = 3; v < 12; v += 3) {
                float along = clamp(
                        dot(box[v], box[v + 1], box[v + 2], nearX - box[0], nearY - box[1], nearZ - box[2]),
                        box[11 + v / 3]);
                x = Fma.of(along, box[v], x);
                y = Fma.of(along, box[v + 1], y);
                z = Fma.of(along, box[v + 2], z);
            }
        }
        return isApartAcrossEdges();
    }

    /** A disc has its tangent at the nearest point for an edge. */
    private boolean isApartAcrossEdges() {
        for (int k = -1; k < Math.max(corners, 1); k++) {
            float ex = k < 0 ? 0 : corners == 0 ? -nearY : side(k, 0);
            float ey = k < 0 ? 0 : corners == 0 ? nearX : side(k, 1);
            float ez = k < 0 ? 1 : 0;
            for (int v = 3; v < 12; v += 3) {
                float x = ey * box[v + 2] - ez * box[v + 1];
                float y = ez * box[v] - ex * box[v + 2];
                float z = ex * box[v + 1] - ey * box[v];
                if (partsAlong(x, y, z)) {
                    return true;
                }
            }
        }
        return false;
    }

    private float corner(int k, int axis) {
        return prisms[at + SECTION + 2 * k + axis];
    }

    private float side(int k, int axis) {
        return corner(k + 1 < corners ? k + 1 : 0, axis) - corner(k, axis);
    }

    private boolean partsAlong(float x, float y, float z) {
        return exceeds(gap(x, y, z), reach, x, y, z);
    }

    /** Returns whether a gap along a direction, times that direction's length, is wider than a reach. */
    static boolean exceeds(float gap, float reach, float x, float y, float z) {
        return gap > 0 && gap * gap > (reach * reach) * (dot(x, y, z, x, y, z) + Float.MIN_NORMAL);
    }

    /** Returns how far the sweep's box lies beyond the prism along a direction or against it, times that direction's length. */
    private float gap(float x, float y, float z) {
        float most = corners == 0
                ? corner(0, 0) * (float) Math.sqrt(Fma.of(y, y, x * x))
                : Fma.of(y, corner(0, 1), x * corner(0, 0));
        float least = corners == 0 ? most : -most;
        for (int k = 1; k < corners; k++) {
            float along = Fma.of(y, corner(k, 1), x * corner(k, 0));
            most = larger(along, most);
            least = larger(-along, least);
        }
        float extent = Math.abs(z) * prisms[at + HALF_HEIGHT];
        for (int v = 3; v < 12; v += 3) {
            extent = Fma.of(Math.abs(dot(x, y, z, box[v], box[v + 1], box[v + 2])), box[11 + v / 3], extent);
        }
        float middle = dot(x, y, z, box[0], box[1], box[2]);
        return larger((middle - most) - extent, (-middle - least) - extent);
    }

    /** Finds the section's nearest point. */
    private void findNearest(float x, float y) {
        float length = (float) Math.sqrt(Fma.of(y, y, x * x));
        float scale = corners == 0 && length > corner(0, 0) ? corner(0, 0) / length : 1;
        nearX = x * scale;
        nearY = y * scale;
        boolean inside = true;
        float least = Float.MAX_VALUE;
        for (int k = 0; k < corners; k++) {
            float ex = side(k, 0);
            float ey = side(k, 1);
            float dx = x - corner(k, 0);
            float dy = y - corner(k, 1);
            inside &= ex * dy > ey * dx;
            float along =
                    0.5f + clamp(Fma.of(ey, dy, ex * dx) / (Fma.of(ey, ey, ex * ex) + Float.MIN_NORMAL) - 0.5f, 0.5f);
            dx = Fma.of(-along, ex, dx);
            dy = Fma.of(-along, ey, dy);
            if (Fma.of(dy, dy, dx * dx) < least) {
                least = Fma.of(dy, dy, dx * dx);
                nearX = x - dx;
                nearY = y - dy;
            }
        }
        nearX = inside && corners > 0 ? x : nearX;
        nearY = inside && corners > 0 ? y : nearY;
    }

    private static float larger(float a, float b) {
        return a > b ? a : b;
    }

    private static float clamp(float value, float half) {
        return value < -half ? -half : value > half ? half : value;
    }
}
