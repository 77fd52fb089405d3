package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.api.internal.Prism;
import io.github.kinopax.api.internal.Surface;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshFileTest extends FileTestBase {
    private static Surface surface(Mesh mesh) {
        World world =
                World.between(new double[3], new double[] {1, 1, 1}).mesh(mesh).build();
        return (Surface) ObstacleLayer.of(world).prisms().get(0);
    }

    private static double area(Mesh mesh) {
        return IntStream.range(0, mesh.triangleCount())
                .mapToObj(surface(mesh)::get)
                .map(Prism::corners)
                .mapToDouble(c -> Math.abs(c[2] * c[5] - c[3] * c[4]) / 2)
                .sum();
    }

    private static boolean encloses(Mesh mesh, double... point) {
        return surface(mesh).encloses(point, IntStream.range(0, mesh.triangleCount()));
    }

    private static double[] bounds(Mesh mesh) {
        return Stream.concat(mesh.min().stream(), mesh.max().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "text.stl",
                "wide.stl",
                "binary.stl",
                "solid.stl",
                "mesh.obj",
                "text.ply",
                "little.ply",
                "big.ply",
                "polylist.dae",
                "polygons.dae",
                "triangles.dae",
                "trifans.dae"
            })
    void everyFormatGivesTheSameSolid(String name) {
        Mesh mesh = WorldFiles.readMesh(write(name, WorldSamples.BOX.as(name)));
        assertThat(mesh.triangleCount()).isEqualTo(12);
        assertThat(bounds(mesh)).containsExactly(0, 0, 0, 1, 2, 3);
        assertThat(area(mesh)).isCloseTo(22, within(1e-12));
        assertThat(encloses(mesh, 0.5, 0.7, 2)).isTrue();
        assertThat(encloses(mesh, -0.5, 0.7, 2)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"text.stl", "mesh.obj", "text.ply", "little.ply", "polylist.dae", "polygons.dae"})
    void aConcaveFaceKeepsItsArea(String name) {
        Mesh mesh = WorldFiles.readMesh(write(name, WorldSamples.ELL.as(name)));
        assertThat(mesh.triangleCount()).isEqualTo(4);
        assertThat(area(mesh)).isCloseTo(5, within(1e-12));
    }

    @Test
    void aBinaryStlThatBeginsWithSolidMayBePadded() {
        byte[] whole = WorldSamples.sample("solid.stl");
        assertThat(area(WorldFiles.readMesh(write("a.STL", Arrays.copyOf(whole, whole.length + 2)))))
                .isCloseTo(22, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Z_UP | 0.01 | ""                                                          | 0 0 0 0.01 0.02 0.03
            Y_UP | 1    | ""                                                          | 0 -3 0 1 0 2
            X_UP | 1    | ""                                                          | -2 -3 0 0 0 1
            Y_UP | 2    | <translate>0 5 0</translate>                                | 0 -6 10 2 0 14
            Z_UP | 1    | <translate>5 0 0</translate><rotate>0 0 1 90</rotate>       | 3 0 0 5 1 3
            Z_UP | 1    | <rotate>0 0 2 90</rotate><node><translate>5 0 0</translate> | -2 5 0 0 6 3
            Z_UP | 1    | <rotate>1 1 1 120</rotate>                                  | 0 0 0 3 1 2
            Z_UP | 1    | <scale>-2 1 1</scale><node><translate>1 0 0</translate>     | -4 0 0 -2 2 3
            Z_UP | 1    | <matrix>0 -1 0 7 1 0 0 8 0 0 1 9 0 0 0 1</matrix>           | 5 8 9 7 9 12
            Z_UP | 1    | <instance_node url='#raised'/>                              | 0 0 0 1 2 8
            """)
    void colladaGivesMetresWithZUp(String up, String metres, String before, String box) {
        String asset = "<unit meter='" + metres + "'/><up_axis>" + up + "</up_axis>";
        String node = before + WorldSamples.INSTANCE + (before.contains("<node>") ? "</node>" : "");
        Mesh mesh = WorldFiles.readMesh(write("a.dae", WorldSamples.BOX.collada("polylist", asset, node)));
        double[] b =
                Arrays.stream(box.split(" ")).mapToDouble(Double::parseDouble).toArray();
        assertThat(bounds(mesh)).containsExactly(b, within(1e-12));
        assertThat(encloses(mesh, (b[0] + b[3]) / 2, (b[1] + b[4]) / 2, 0.9 * b[2] + 0.1 * b[5]))
                .isTrue();
    }

    @Test
    void anOutsideEntityIsNeverLoaded() {
        String uri = write("axis.txt", "Z_UP").toUri().toString();
        String body = WorldSamples.BOX.collada("polylist", "<up_axis>&axis;</up_axis>", WorldSamples.INSTANCE);
        // Loaded as an entity, the file would make a good mesh. Loaded as declarations, it would make a syntax error.
        for (String doctype : List.of(
                "[<!ENTITY axis SYSTEM '" + uri + "'>]",
                "SYSTEM '" + uri + "'",
                "[<!ENTITY % p SYSTEM '" + uri + "'> %p;]")) {
            Path file = write("a.dae", "<!DOCTYPE COLLADA " + doctype + ">\n" + body);
            assertThat(refusal(() -> WorldFiles.readMesh(file)))
                    .isEqualTo("a.dae:1: has a DOCTYPE, which could name other files; remove it");
        }
    }
}
