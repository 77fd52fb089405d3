package io.github.kinopax.core.internal.guide;

/** What the blocks in one cell of a {@link KdTree} amount to, and which of their faces would cut it best. */
final class SplitChooser {
    /** A block of this opacity, or a finest cell that is shaded this much, cannot be passed. */
    static final float OPAQUE = 0.9f;
    /** A face at the cell's edge scores this much for its area, and one in its middle 0.5 more. */
    private static final float EDGE_SCORE = 0.3f;

    /** Whether one block fills the cell. */
    boolean filled;
    /** Whether any block is large. */
    boolean anyLarge;
    /** The axis across which the best face lies, or −1 if no face cuts the cell. */
    int faceAxis;
    /** Where that face lies. */
    float faceAt;
    /** The share of the cell's cross-section that it covers. */
    float faceShare;

    private final float[] low = new float[3];
    private final float[] high = new float[3];
    private final float[] inverse = new float[3];
    private final float[] spans = new float[3];
    private final float[] shades = new float[3];
    private float faceScore;
    private int dimension;

    /** Starts on the cell between two corners. */
    void begin(float[] box, int axes) {
        dimension = axes;
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = box[axis];
            high[axis] = box[3 + axis];
            inverse[axis] = 1 / side(axis);
            shades[axis] = 0;
        }
        filled = false;
        anyLarge = false;
        faceAxis = -1;
        faceScore = -1;
        faceShare = 0;
    }

    /** Takes in a block that overlaps the cell. */
    void add(float[] blocks, int at) {
        for (int axis = 0; axis < 3; axis++) {
            float from = Math.max(blocks[at + axis], low[axis]);
            spans[axis] = (Math.min(blocks[at + InflatedObstacles.HIGH + axis], high[axis]) - from) * inverse[axis];
        }
        float opacity = blocks[at + InflatedObstacles.OPACITY];
        boolean cuts = false;
        for (int axis = 0; axis < dimension; axis++) {
            float share = opacity * spans[axis == 0 ? 1 : 0] * spans[axis == 2 ? 1 : 2];
            shades[axis] += share;
            cuts |= consider(axis, blocks[at + axis], share);
            cuts |= consider(axis, blocks[at + InflatedObstacles.HIGH + axis], share);
        }
        filled |= !cuts && opacity >= OPAQUE;
        anyLarge |= blocks[at + InflatedObstacles.LARGE] > 0;
    }

    /** Scores a face, and returns whether it cuts the cell. */
    private boolean consider(int axis, float at, float share) {
        float depth = Math.min(at - low[axis], high[axis] - at);
        float score = share * (EDGE_SCORE + depth * inverse[axis]);
        if (depth > 0 && score > faceScore) {
            faceScore = score;
            faceAxis = axis;
            faceAt = at;
            faceShare = share;
        }
        return depth > 0;
    }

    /** Returns how often the blocks could cover the cell's cross-section, from the direction where that is most. */
    float shade() {
        return Math.max(shades[0], Math.max(shades[1], shades[2]));
    }

    int longestAxis() {
        int longest = side(1) > side(0) ? 1 : 0;
        return dimension == 3 && side(2) > side(longest) ? 2 : longest;
    }

    float side(int axis) {
        return high[axis] - low[axis];
    }

    /** Returns whether floats can tell the cell's middle from its ends. */
    boolean canHalve(int axis) {
        return low[axis] < middle(axis) && middle(axis) < high[axis];
    }

    float middle(int axis) {
        return low[axis] + side(axis) / 2;
    }
}
