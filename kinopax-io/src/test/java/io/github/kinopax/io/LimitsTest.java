package io.github.kinopax.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.InvalidInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Input past a limit is refused by that limit, in a JVM whose heap could not hold it. */
class LimitsTest extends FileTestBase {
    private static final String PCD = "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS %d\nDATA %s\n";

    private final Map<Path, String> cases = new LinkedHashMap<>();

    /** Prints one line about each problem. */
    static final class Reader {
        private Reader() {}

        public static void main(String[] problems) {
            for (String problem : problems) {
                try {
                    System.out.println("read " + read(Path.of(problem)).name());
                } catch (InvalidInputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    private static String repeat(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    private void problem(String text, String refusal) {
        cases.put(write(cases.size() + ".yaml", text), refusal);
    }

    private void model(String passage, String replacement, String refusal) {
        Path model = write(cases.size() + "-model.yaml", stored("model.yaml").replace(passage, replacement));
        problem("robots: [{type: " + model.getFileName() + "}]", refusal);
    }

    private void obstacles(String name, byte[] bytes, String refusal) {
        write(name, bytes);
        cases.put(problemAmong(name), refusal);
    }

    private void grow(String name, long bytes) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            file.setLength(bytes);
        }
    }

    private void documents() throws IOException {
        problem("", "limit of 32 MiB");
        grow("0.yaml", 33L << 20);
        problem("[".repeat(100_000), "nest past the limit of 32");
        problem(
                "a0: &a0 [1, 1]\n" + repeat(60, i -> "a%d: &a%1$d [*a%d, *a%2$d]\n".formatted(i + 1, i)),
                "aliases expanded");
        problem("a: &a [*a]", "no anchor that ends before it");
        problem("a: [" + "0,".repeat(2_000_000) + "]", "limit of 2000000 values");
        problem("name: " + "a".repeat(8_000_000), "limit of 1048576 characters");
        problem(repeat(10_001, i -> "k" + i + ": 1\n"), "limit of 10000 keys");
    }

    private void models() {
        model("heading: turn", "heading: " + "(".repeat(100_000) + "turn", "nests past the limit of 64");
        model("heading: turn", "heading: " + "-".repeat(100_000) + "turn", "nests past the limit of 64");
        model("heading: turn", "heading: " + "x^".repeat(100_000) + "turn", "nests past the limit of 64");
        model("heading: turn", "heading: " + "x+".repeat(100_000) + "turn", "limit of 20000 numbers");
        model("  x: position\n", repeat(40, i -> "  s" + i + ": angle\n") + "  x: position\n", "limit of 32");
        model(
                "mass\nintegration: {rule: euler, dt: 0.25, sub_steps: 2",
                "mass" + "+x".repeat(2000) + "\nintegration: {sub_steps: 32",
                "over all sub-steps");
        model("bodies:\n", "bodies:\n" + "  - {type: sphere, radius: 1}\n".repeat(64), "limit of 64");
        model("grid:\n", "grid:\n" + "  - {value: y, regions: 4096}\n".repeat(2), "the grid has 16777216 regions");
    }

    private void clouds() {
        String limit = "limit of 10000000";
        obstacles("a.pcd", PCD.formatted(1_000_000_000, "binary").getBytes(UTF_8), limit);
        obstacles("b.pcd", PCD.formatted(9_000_000, "binary").getBytes(UTF_8), "ends before the last point");
        obstacles("c.pcd", PCD.formatted(9_000_000, "ascii").getBytes(UTF_8), "ends before the last point");
        byte[] sizes = ByteBuffer.allocate(16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(8)
                .putInt(108_000_000)
                .array();
        obstacles("d.pcd", Clouds.join(PCD.formatted(9_000_000, "binary_compressed"), sizes), "damaged");
        String ply = Clouds.plyHeader("binary_little_endian");
        obstacles("a.ply", ply.replace("vertex 3", "vertex 1000000000").getBytes(UTF_8), limit);
        obstacles("b.ply", ply.replace("camera 1", "camera 999999999999").getBytes(UTF_8), "ends before");
        obstacles("a.xyz", "0 0 0\n".repeat(10_000_002).getBytes(UTF_8), limit);
        obstacles("a.csv", "1".repeat(100_000).getBytes(UTF_8), "limit of 65536 characters");
        obstacles("b.xyz", "0 0 0\n".repeat(500_000).getBytes(UTF_8), "does not fit in Java's heap");
    }

    @Test
    void eachLimitHoldsUnderASmallHeap() throws IOException, InterruptedException {
        documents();
        models();
        clouds();
        cases.put(folder.resolve("problem.yaml"), "read yard");

        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName()));
        cases.keySet().forEach(path -> command.add(path.toString()));
        Process reader = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = new String(reader.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();

        assertThat(reader.waitFor()).isZero();
        assertThat(lines)
                .zipSatisfy(cases.values(), (line, expected) -> assertThat(line).contains(expected));
    }
}
