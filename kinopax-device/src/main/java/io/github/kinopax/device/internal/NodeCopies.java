package io.github.kinopax.device.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * Fetches nodes of a tree from the device.
 *
 * @param kernel copies the nodes that are listed, or those from one toward the root
 * @param words of one copy
 * @param reader reads the copy at a buffer's position
 * @param parentOf less than 0 for the root
 */
record NodeCopies<N>(
        Resources resources, Kernel kernel, int words, Function<ByteBuffer, N> reader, ToIntFunction<N> parentOf) {
    private static final int NODES_PER_COPY = 4096;
    private static final int ANCESTORS_PER_COPY = 128;

    /** Returns the nodes from the root to one, in a tree of some size. */
    List<N> branch(int node, int size) {
        Objects.checkIndex(node, size);
        List<N> branch = new ArrayList<>();
        for (int next = node; next >= 0; next = parentOf.applyAsInt(branch.get(branch.size() - 1))) {
            copy(next, ANCESTORS_PER_COPY, true, branch);
        }
        Collections.reverse(branch);
        return branch;
    }

    List<N> nodes(int[] listed, int size) {
        for (int node : listed) {
            Objects.checkIndex(node, size);
        }
        List<N> run = new ArrayList<>(listed.length);
        while (run.size() < listed.length) {
            int count = Math.min(listed.length - run.size(), NODES_PER_COPY);
            resources.orReleaseAll(() -> resources.list(listed, run.size(), count));
            copy(0, count, false, run);
        }
        return run;
    }

    private void copy(int first, int count, boolean towardRoot, List<N> into) {
        resources.orReleaseAll(() -> {
            resources.array(ArrayName.LISTED).reserve(1);
            resources.array(ArrayName.COPIES).reserve((long) count * words);
            resources.launch(kernel, 1, first, count, towardRoot ? 1 : 0);
            ByteBuffer copies = resources.staging().read(resources.array(ArrayName.COPIES), count * words);
            for (int i = 0; i < count; i++) {
                N node = reader.apply(copies.position(i * words * Integer.BYTES));
                into.add(node);
                if (towardRoot && parentOf.applyAsInt(node) < 0) {
                    return;
                }
            }
        });
    }

    static float[] floats(ByteBuffer in, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = in.getFloat();
        }
        return values;
    }
}
