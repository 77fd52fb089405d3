package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Lines;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads an OctoMap's {@code .bt} file (Hornung et al., Autonomous Robots 34, 2013). After a text header, each node gives two bits
 * for each of its eight children, and the children that have their own follow depth first.
 */
public final class OctoMapReader {
    private static final int DEPTH = 16;
    private static final int UNKNOWN = 0;
    private static final int OCCUPIED = 2;
    private static final int INNER = 3;

    private final InputFile file;
    private final BinaryData data;
    private final double resolution;
    private final Leaves leaves;
    private long nodes = 1;

    /** Takes the cubes that are not free. */
    public interface Leaves {
        void add(double[] low, double[] high, boolean known);
    }

    private OctoMapReader(InputFile file, BinaryData data, double resolution, Leaves leaves) {
        this.file = file;
        this.data = data;
        this.resolution = resolution;
        this.leaves = leaves;
    }

    public static void read(InputFile file, Leaves leaves) {
        Map<String, String> header = new HashMap<>();
        try (Lines lines = new Lines(file)) {
            String first = lines.next();
            if (first == null || !first.startsWith("# Octomap OcTree binary file")) {
                throw file.error("is no binary OctoMap; convert a .ot file to .bt with convert_octree");
            }
            for (List<String> words = Headers.nextWords(lines);
                    !words.equals(List.of("data"));
                    words = Headers.nextWords(lines)) {
                if (words.isEmpty()) {
                    throw lines.error("the header breaks off before 'data'; copy or save the map again");
                }
                header.put(words.get(0), words.get(words.size() - 1));
            }
            if (!header.containsKey("size")) {
                throw lines.error("the header has no 'size'; save the map again");
            }
            long size = Headers.count(lines, header.get("size"));
            String side = header.getOrDefault("res", "").replace(',', '.');
            if (!Decimals.isDecimal(side) || !(Decimals.parse(side) > 0 && Decimals.parse(side) < Float.MAX_VALUE)) {
                throw lines.error("the header has no 'res' above 0; save the map again");
            }
            if (size > Limits.OCTREE_NODES) {
                throw lines.error("the header promises " + size + " nodes, past the limit of " + Limits.OCTREE_NODES
                        + "; save the map at a coarser resolution");
            }
            try (BinaryData data = new BinaryData(file, lines.number(), ByteOrder.LITTLE_ENDIAN)) {
                OctoMapReader reader = new OctoMapReader(file, data, Decimals.parse(side), leaves);
                int corner = -(1 << (DEPTH - 1));
                if (size == 0) {
                    reader.leaf(new int[] {corner, corner, corner}, 1 << DEPTH, false);
                    return;
                }
                reader.node(new int[] {corner, corner, corner}, 1 << DEPTH, size);
                if (reader.nodes != size) {
                    throw reader.miscount(size);
                }
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private InvalidInputException miscount(long size) {
        return file.error(
                "its tree is not the one of " + size + " nodes that its header promises; copy or save it again");
    }

    private void node(int[] corner, int side, long size) throws IOException {
        if (side == 1 || nodes > size) {
            throw miscount(size);
        }
        int children = (int) data.read(BinaryType.UINT16);
        for (int child = 0; child < 8; child++) {
            int kind = (children >> (2 * child)) & 3;
            int[] at = {
                corner[0] + (child & 1) * side / 2,
                corner[1] + ((child >> 1) & 1) * side / 2,
                corner[2] + (child >> 2) * side / 2
            };
            nodes += kind == UNKNOWN ? 0 : 1;
            if (kind == INNER) {
                node(at, side / 2, size);
            } else if (kind == OCCUPIED || kind == UNKNOWN) {
                leaf(at, side / 2, kind == OCCUPIED);
            }
        }
    }

    private void leaf(int[] corner, int side, boolean known) {
        leaves.add(
                Arrays.stream(corner).mapToDouble(key -> key * resolution).toArray(),
                Arrays.stream(corner)
                        .mapToDouble(key -> (key + side) * resolution)
                        .toArray(),
                known);
    }
}
