package io.github.kinopax.core.internal.guide;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.search.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the {@link KdTree} of one detail while the world is the same, and the blocks of each layer while that is. */
final class KeptTree {
    private final Detail detail;
    private final List<InflatedObstacles> byLayer = new ArrayList<>();
    private @Nullable KdTree tree;

    KeptTree(Detail detail) {
        this.detail = detail;
    }

    KdTree of(WorldIndex world, Frame frame, Workspace space, float clearance, Clock clock) {
        Blocks blocks = null;
        List<Obstacles> layers = world.layers();
        for (int i = 0; i < layers.size(); i++) {
            InflatedObstacles.Terms terms = InflatedObstacles.Terms.of(layers.get(i), world.count(), clearance, detail);
            if (i == byLayer.size() || !byLayer.get(i).terms.equals(terms)) {
                byLayer.subList(i, byLayer.size()).clear();
                byLayer.add(new InflatedObstacles(i == 0 ? null : byLayer.get(i - 1), terms, space));
            }
            blocks = byLayer.get(i).finish(clock);
        }
        ShapeProbe probe = world.hasShapes() ? new ShapeProbe(world, frame, space, clearance) : null;
        if (tree == null
                || !tree.blocks.equals(blocks)
                || tree.isOvergrown()
                || !ShapeProbe.seeAlike(probe, tree.probe)) {
            tree = new KdTree(Objects.requireNonNull(blocks), probe, space, detail);
        }
        return tree;
    }
}
