package io.github.kinopax.io.internal.world;

import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Messages;
import java.io.IOException;
import java.util.stream.IntStream;

/** Reads the faces of a Wavefront OBJ file. Materials, lines and curves are no obstacles. */
final class ObjReader {
    private ObjReader() {}

    static void read(InputFile file, Triangles triangles) throws IOException {
        try (Words words = new Words(file)) {
            while (words.next()) {
                if (words.begins("v")) {
                    words.vertex(triangles);
                } else if (words.begins("f")) {
                    if (words.size() < 4) {
                        throw words.error("a face has " + (words.size() - 1)
                                + " corners, not 3 or more; copy or export the mesh again");
                    }
                    triangles.face(IntStream.range(1, words.size())
                            .map(k -> vertex(words, k, triangles.vertexCount()))
                            .toArray());
                } else if (words.begins("surf")) {
                    throw words.error("it has a free-form surface; export it as triangles");
                }
            }
        }
    }

    /** A corner counts from 1, or back from the latest vertex, and may go on with a texture and a normal. */
    private static int vertex(Words words, int corner, int count) {
        String word = words.get(corner);
        double number = words.number(word.indexOf('/') < 0 ? word : word.substring(0, word.indexOf('/')));
        if (number == 0 || Math.abs(number) > count || number != Math.rint(number)) {
            throw words.error("a face names the vertex " + Messages.quote(word) + ", and " + count
                    + " come before it; copy or export the mesh again");
        }
        return (int) (number > 0 ? number - 1 : count + number);
    }
}
