package io.github.kinopax.io;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Naming;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.world.MapReader;
import io.github.kinopax.io.internal.world.MeshReader;
import io.github.kinopax.io.internal.world.OctoMapReader;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads maps and meshes for a world that is built in Java. A file that cannot be used throws {@link InvalidInputException}.
 *
 * <pre>{@code
 * OccupancyMap map = WorldFiles.readMap(Path.of("depot.yaml"), System.err::println);
 * World world = World.between(map.min(), map.max()).map(map).build();
 * }</pre>
 */
public final class WorldFiles {
    private WorldFiles() {}

    /** Reads a ROS map from its YAML file, and tells of what looks like a mistake in it. */
    public static OccupancyMap readMap(Path path, Consumer<String> warnings) {
        InputFile file = InputFile.open(path, Limits.DOCUMENT_BYTES);
        return file.withinHeap(() -> MapReader.read(file, warnings));
    }

    /** Reads an STL, OBJ, PLY or COLLADA file. */
    public static Mesh readMesh(Path path) {
        InputFile file = InputFile.open(path, Limits.DATA_BYTES);
        return file.withinHeap(() -> MeshReader.read(file));
    }

    /** Adds the occupied cubes of an OctoMap's {@code .bt} file to a 3D world, and the unknown ones if asked. Returns the builder. */
    public static World.Builder addOctoMap(Path path, boolean unknownIsObstacle, World.Builder world) {
        InputFile file = InputFile.open(path, Limits.DATA_BYTES);
        return file.withinHeap(() -> {
            world.source(new Naming.Whole(String.valueOf(path.getFileName())));
            OctoMapReader.read(file, (low, high, known) -> {
                if (known || unknownIsObstacle) {
                    world.box(low, high);
                }
            });
            return world.source(index -> "");
        });
    }
}
