package io.github.kinopax.io.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * What headless Chromium made of a page.
 *
 * @param body the document's body after its scripts ran, without the scripts
 * @param scene the part of the screen that shows the scene alone
 */
record Browser(String body, BufferedImage scene) {
    private static final List<String> PROGRAMS = List.of("chromium", "chromium-browser", "google-chrome");

    /** Opens a page with no network, and fails if a script reports anything. */
    static Browser open(Path folder, Viewer viewer, String fragment) throws IOException, InterruptedException {
        Path page = Files.writeString(folder.resolve("page.html"), viewer.html());
        Path screenshot = folder.resolve("page.png");
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("log.txt");
        List<String> command = command(folder);
        command.addAll(List.of("--dump-dom", "--screenshot=" + screenshot, page.toUri() + fragment));
        Process process = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        // The software renderer remarks on its own speed.
        assertThat(Files.readAllLines(log))
                .noneMatch(line -> line.contains("CONSOLE") && !line.contains("GL Driver Message"));
        String text = Files.readString(dom);
        return new Browser(
                text.substring(text.indexOf("<body"), text.indexOf("<script id=\"data\"")),
                ImageIO.read(screenshot.toFile()).getSubimage(0, 140, 690, 460));
    }

    private static List<String> command(Path folder) {
        List<String> command = new ArrayList<>(List.of(
                program(),
                "--headless",
                "--window-size=1000,700",
                "--user-data-dir=" + folder.resolve("profile"),
                "--use-angle=swiftshader",
                "--enable-unsafe-swiftshader",
                "--enable-logging=stderr",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox");
        }
        return command;
    }

    private static String program() {
        Optional<Path> found = Stream.of(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> PROGRAMS.stream().map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(
                found.isPresent() || "true".equals(System.getenv("CI")), "needs Chromium (apt-get install chromium)");
        return found.orElseThrow(() -> new AssertionError("CI needs Chromium on the PATH"))
                .toString();
    }

    /** Returns the pixels of the scene whose colour, as 0xRRGGBB, passes a test. */
    List<Point> pixels(IntPredicate color) {
        List<Point> found = new ArrayList<>();
        for (int y = 0; y < scene.getHeight(); y++) {
            for (int x = 0; x < scene.getWidth(); x++) {
                if (color.test(scene.getRGB(x, y) & 0xffffff)) {
                    found.add(new Point(x, y));
                }
            }
        }
        return found;
    }

    /** Returns the middle of a patch of one colour. Text of that colour is too thin to count. */
    Point middleOf(int color) {
        Set<Point> all = Set.copyOf(pixels(rgb -> rgb == color));
        List<Point> found = all.stream()
                .filter(p ->
                        IntStream.range(0, 9).allMatch(i -> all.contains(new Point(p.x + i % 3 - 1, p.y + i / 3 - 1))))
                .toList();
        assertThat(found).as("a patch of #%06x", color).isNotEmpty();
        return new Point(
                found.stream().mapToInt(point -> point.x).sorted().toArray()[found.size() / 2],
                found.stream().mapToInt(point -> point.y).sorted().toArray()[found.size() / 2]);
    }
}
