package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.Mesh;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Lines;
import java.io.IOException;

/** Reads a mesh of any format, which its extension tells. */
public final class MeshReader {
    private MeshReader() {}

    public static Mesh read(InputFile file) {
        Triangles triangles = new Triangles(file);
        try {
            switch (InputFile.extension(file.path())) {
                case "stl" -> StlReader.read(file, triangles);
                case "obj" -> ObjReader.read(file, triangles);
                case "dae" -> ColladaReader.read(file, triangles);
                case "ply" -> readPly(file, triangles);
                default ->
                    throw file.error("does not end in .stl, .obj, .ply or .dae; export the mesh as one of those");
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        return triangles.mesh();
    }

    private static void readPly(InputFile file, Triangles triangles) throws IOException {
        try (Lines lines = new Lines(file)) {
            new PlyReader(file, lines).read(triangles);
        }
    }
}
