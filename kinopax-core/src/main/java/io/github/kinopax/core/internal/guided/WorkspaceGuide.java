package io.github.kinopax.core.internal.guided;

import io.github.kinopax.core.internal.search.Run;

/** How far the goal's position is from any other, through the workspace. Positions are a backend's, with z = 0 in 2D. */
public final class WorkspaceGuide {
    private final float[] goal = new float[3];

    /** Starts on a query whose target names every coordinate of the position. */
    public void begin(Run run) {
        int[] positions = run.model().model().positions();
        float[] target = run.frame().toBackend(run.target().state());
        for (int axis = 0; axis < 3; axis++) {
            goal[axis] = axis < positions.length ? target[positions[axis]] : 0;
        }
    }

    /** Returns about the length of the way to the goal. It is finite everywhere. */
    public float distance(float x, float y, float z) {
        float dx = x - goal[0];
        float dy = y - goal[1];
        float dz = z - goal[2];
        return (float) Math.sqrt(dx * dx + dy * dy + dz * dz);
    }
}
