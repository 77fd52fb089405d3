package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.Mesh;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Lines;
import java.io.IOException;

/**
 * Reads a mesh of any format, which its extension tells. The libraries fall short: Commons Geometry 1.0 silently drops an STL's
 * second solid and refuses a binary one that begins with "solid", de.javagl:obj 0.4.0 rounds to floats and names no line, and
 * both refuse a decimal comma or a normal that is not a number.
 */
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
