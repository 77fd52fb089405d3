package io.github.kinopax.dist;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The last step of {@code mvn verify}: it says which tests were skipped and why, and fails in CI if any was. */
public final class SkippedTests {
    /** What the one test needs that CI may skip. */
    private static final String OPT_IN = "-Pnvrtc";

    /** How many tests of each class were skipped, by reason. */
    private final Map<String, Map<String, Integer>> counts = new TreeMap<>();

    /** Reads the reports of all modules. Those older than the build are left over from another. */
    SkippedTests(Path checkout, Instant buildStart) throws IOException {
        for (Path module : list(checkout, "*")) {
            for (Path reports : list(module.resolve("target"), "*-reports")) {
                for (Path report : list(reports, "TEST-*.xml")) {
                    if (!Files.getLastModifiedTime(report).toInstant().isBefore(buildStart)) {
                        read(report);
                    }
                }
            }
        }
    }

    public static void main(String[] checkoutAndBuildStart) throws IOException {
        SkippedTests skipped =
                new SkippedTests(Path.of(checkoutAndBuildStart[0]), Instant.parse(checkoutAndBuildStart[1]));
        skipped.lines().forEach(System.out::println);
        if ("true".equals(System.getenv("CI")) && !skipped.areAllOptIn()) {
            System.out.println("CI skips no test but that of " + OPT_IN + "; install what the others need");
            System.exit(1);
        }
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        counts.forEach((reason, classes) -> lines.add(classes.entrySet().stream()
                .map(tests -> tests.getValue() + " of " + tests.getKey())
                .collect(Collectors.joining(", ", "Skipped, " + reason + ": ", ""))));
        return lines;
    }

    boolean areAllOptIn() {
        return counts.keySet().stream().allMatch(reason -> reason.contains(OPT_IN));
    }

    private void read(Path report) throws IOException {
        NodeList skips;
        try {
            skips = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(report.toFile())
                    .getElementsByTagName("skipped");
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException("cannot read " + report, e);
        }
        for (int i = 0; i < skips.getLength(); i++) {
            Element skip = (Element) skips.item(i);
            String type = ((Element) skip.getParentNode()).getAttribute("classname");
            counts.computeIfAbsent(reasonOf(skip), unused -> new TreeMap<>())
                    .merge(type.substring(type.lastIndexOf('.') + 1), 1, Integer::sum);
        }
    }

    /** A disabled test has a message and an aborted one a stack trace. JUnit puts words of its own before both. */
    private static String reasonOf(Element skip) {
        return (skip.getAttribute("message") + "\n" + skip.getTextContent())
                .strip()
                .lines()
                .findFirst()
                .orElse("for no given reason")
                .replaceFirst(".*(==>|Assumption failed:|Exception:) ", "");
    }

    private static List<Path> list(Path folder, String glob) throws IOException {
        List<Path> found = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
                entries.forEach(found::add);
            }
        }
        return found;
    }
}
