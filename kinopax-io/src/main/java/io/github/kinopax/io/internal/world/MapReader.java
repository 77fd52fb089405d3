package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.Documents;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** Reads a ROS map: the YAML file of a map server, and its image. */
public final class MapReader {
    private static final int FREE = 0;
    private static final int OCCUPIED = 100;
    private static final int UNKNOWN = -1;
    private static final double WHITE = 255;

    private MapReader() {}

    /** Other keys are passed over, as map servers do. */
    public static OccupancyMap read(InputFile file, Consumer<String> warnings) {
        if (List.of("pgm", "png", "bmp").contains(InputFile.extension(file.path()))) {
            throw file.error("is a map's image; name the YAML file that goes with it");
        }
        Node root = Documents.read(file);
        Node origin = required(root, "origin");
        List<Double> pose = origin.numbers().size() == 2 ? origin.numbers() : origin.numbers(List.of("x", "y", "yaw"));
        if (pose.size() == 3 && pose.get(2) != 0) {
            warnings.accept(Messages.printable(origin.place() + ": the origin's yaw of " + Numbers.show(pose.get(2))
                    + " is ignored, as by Nav2's costmap, though RViz shows the map turned by it"));
        }
        double resolution = required(root, "resolution").positive();
        IntUnaryOperator cellOfGrey = cellOfGrey(root);
        Image image = Image.read(required(root, "image").namedFile(Limits.DATA_BYTES), cellOfGrey);
        return origin.locating(() -> OccupancyMap.of(
                image.columns(),
                image.rows(),
                resolution,
                new double[] {pose.get(0), pose.get(1)},
                image.cells(),
                OCCUPIED));
    }

    private static Node required(Node root, String key) {
        Node value = root.find(key);
        if (value == null) {
            throw root.error("the map has no '" + key + "'; add it, or name the YAML file that a map server reads");
        }
        return value;
    }

    /** A cell that is partly occupied is an obstacle. */
    private static IntUnaryOperator cellOfGrey(Node root) {
        Node named = root.find("mode");
        String mode = named == null ? "trinary" : named.oneOf("mode", List.of("trinary", "scale", "raw"));
        Node flag = root.find("negate");
        boolean negate = flag != null && (Decimals.isDecimal(flag.text()) ? flag.number() != 0 : flag.truth());
        double occupied = share(required(root, "occupied_thresh"));
        double free = share(required(root, "free_thresh"));
        return grey -> {
            if (grey == Image.CLEAR || (mode.equals("raw") && grey > OCCUPIED)) {
                return UNKNOWN;
            }
            double p = mode.equals("raw") ? grey / 100.0 : negate ? grey / WHITE : 1 - grey / WHITE;
            return p >= occupied ? OCCUPIED : p <= free ? FREE : mode.equals("trinary") ? UNKNOWN : OCCUPIED;
        };
    }

    private static double share(Node threshold) {
        if (threshold.notNegative() > 1) {
            throw threshold.expected("a share from 0 to 1");
        }
        return threshold.number();
    }
}
