package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.io.internal.InputFile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects the points of one cloud. Memory grows with what is read, never with what a header promises. */
final class Points {
    private final InputFile file;
    private final int dimension;
    private final @Nullable List<Double> zRange;
    private final Places places;
    private double[] coordinates = new double[192];
    private double firstZ;
    private double lowestZ = Double.POSITIVE_INFINITY;
    private double highestZ = Double.NEGATIVE_INFINITY;
    private int skipped;

    /** Keeps only the points within the range of z, if one is given. A cloud that is not flat needs one in 2D. */
    Points(InputFile file, int dimension, @Nullable List<Double> zRange, Places places) {
        this.file = file;
        this.dimension = dimension;
        this.zRange = zRange;
        this.places = places;
    }

    void add(double x, double y, double z, int place) {
        if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
            skipped++;
            return;
        }
        lowestZ = Math.min(lowestZ, z);
        highestZ = Math.max(highestZ, z);
        if (zRange != null && (z < zRange.get(0) || z > zRange.get(1))) {
            return;
        }
        int at = places.size() * dimension;
        firstZ = at == 0 ? z : firstZ;
        if (dimension == 2 && zRange == null && z != firstZ) {
            throw file.error("its points differ in z, but the workspace is 2D;"
                    + " give the cloud a 'z_range: [low, high]' of the heights that are in the robot's way");
        }
        if (places.size() == World.MAX_OBSTACLES) {
            throw ObstacleTables.tooMany(file);
        }
        if (at + 3 > coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, at + at / 2);
        }
        coordinates[at] = x;
        coordinates[at + 1] = y;
        coordinates[at + 2] = z;
        places.add(place);
    }

    /** Returns a warning if no point that was kept is in the workspace. */
    Optional<String> warning(Extent extent, double radius) {
        if (places.size() == 0) {
            return Optional.of(
                    lowestZ > highestZ
                            ? "holds no obstacle"
                            : "every point lies outside the 'z_range': their heights reach from "
                                    + Numbers.show(lowestZ) + " to " + Numbers.show(highestZ)
                                    + "; give both in the same unit and frame");
        }
        for (int at = 0; at < places.size() * dimension; at += dimension) {
            extent.add(coordinates, at, at, radius);
        }
        return extent.warning("point");
    }

    int skipped() {
        return skipped;
    }

    World.Builder addTo(World.Builder world, double radius) {
        coordinates = Arrays.copyOf(coordinates, places.size() * dimension);
        return world.source(places).cloud(coordinates, radius);
    }
}
