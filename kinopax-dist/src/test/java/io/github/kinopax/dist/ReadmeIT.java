package io.github.kinopax.dist;

import static io.github.kinopax.dist.Program.CHECKOUT;
import static io.github.kinopax.dist.Program.VERSION;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** The README's program, compiled and run with no jars but those that its dependencies bring. */
class ReadmeIT {
    private static final String COMPILED_AGAINST =
            "(/dependencies | /project/dependencies)/dependency[not(scope) or scope = 'compile']";

    private final XPath xpath = XPathFactory.newInstance().newXPath();
    private final Set<String> jars = new LinkedHashSet<>();

    @Test
    void itsProgramPlans(@TempDir Path folder) throws Exception {
        Markdown readme = Markdown.read(CHECKOUT.resolve("README.md"));
        addDependencies(readme.blocks("xml").get(0));
        Path source = Files.writeString(
                folder.resolve("Snippet.java"), readme.blocks("java").get(0));
        Path java = Jdks.current().resolve("bin/java");
        String classPath = String.join(File.pathSeparator, jars);

        assertThat(Program.run(folder, java, "--add-modules=jdk.incubator.vector", "-cp", classPath, source)
                        .expect(0)
                        .out())
                .containsPattern("^planned [1-9]\\d* steps");
    }

    /** Follows the poms of the checkout, since Maven would need the modules installed. */
    private void addDependencies(String xml) throws Exception {
        Node document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(xml)));
        for (Node dependency : xpath.evaluateExpression(COMPILED_AGAINST, document, XPathNodes.class)) {
            String artifact = xpath.evaluate("artifactId", dependency);
            if (xpath.evaluate("groupId", dependency).equals("io.github.kinopax")) {
                assertThat(xpath.evaluate("version", dependency)).isIn(VERSION, "${project.version}");
                Path module = CHECKOUT.resolve(artifact);
                if (jars.add(module.resolve("target/" + artifact + "-" + VERSION + ".jar")
                        .toString())) {
                    addDependencies(Files.readString(module.resolve("pom.xml")));
                }
            } else {
                jars.addAll(downloaded(artifact));
            }
        }
    }

    private static List<String> downloaded(String artifact) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> jar.contains(File.separator + artifact + File.separator))
                .toList();
    }
}
