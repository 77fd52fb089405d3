package io.github.kinopax.io.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.kinopax.io.internal.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Packs the page's markup, styles and scripts into one file. Each script is a module of an import map. */
final class Page {
    private static final List<String> MODULES = List.of(
            "main.js",
            "data.js",
            "stage.js",
            "obstacles.js",
            "layers.js",
            "robot.js",
            "charts.js",
            "three/three.core.min.js",
            "three/three.module.min.js",
            "three/OrbitControls.js",
            "three/CSS2DRenderer.js",
            "three/RoundedBoxGeometry.js",
            "three/LineMaterial.js",
            "three/LineSegments2.js",
            "three/LineSegmentsGeometry.js");

    /** The first of a page's modules is its entry. */
    private static final List<String> LIVE_MODULES = List.of("live.js", "handles.js", "task.js", "client.js");

    /** A module in a data URL has no folder, so it imports its neighbours by their bare names. */
    private static final Pattern RELATIVE_IMPORT = Pattern.compile("(from ?['\"])\\./");

    private static final String DATA = "{{data}}";

    private Page() {}

    /** Returns the page that shows some data. The data goes in last, so nothing in it is taken for a placeholder. */
    static String around(String json) {
        return template(MODULES, "'none'", "").replace(DATA, json);
    }

    /** Returns the page that also asks the server that it came from. */
    static String live(String json) {
        List<String> modules =
                Stream.concat(LIVE_MODULES.stream(), MODULES.stream()).toList();
        return template(modules, "'self'", resource("live.css")).replace(DATA, json);
    }

    private static String template(List<String> modules, String reachable, String styles) {
        return resource("page.html")
                .replace("{{reachable}}", reachable)
                .replace("{{entry}}", modules.get(0))
                .replace(
                        "{{licences}}",
                        "three.js\n\n" + resource("three/LICENSE") + "\nuPlot\n\n" + resource("uplot/LICENSE"))
                .replace("/* styles */", resource("uplot/uPlot.min.css") + resource("page.css") + styles)
                .replace("{{uplot}}", dataUrl(resource("uplot/uPlot.iife.min.js")))
                .replace("{{imports}}", importMap(modules));
    }

    private static String importMap(List<String> modules) {
        Map<String, String> imports = new TreeMap<>();
        for (String path : modules) {
            String name = path.substring(path.indexOf('/') + 1);
            String source = RELATIVE_IMPORT.matcher(resource(path)).replaceAll("$1");
            imports.put(name.equals("three.module.min.js") ? "three" : name, dataUrl(source));
        }
        return Json.forScript(Map.of("imports", imports));
    }

    private static String dataUrl(String script) {
        return "data:text/javascript;charset=utf-8;base64,"
                + Base64.getEncoder().encodeToString(script.getBytes(UTF_8));
    }

    private static String resource(String path) {
        try (InputStream stream = Page.class.getResourceAsStream(path)) {
            if (stream == null) {
                throw new IllegalStateException("the viewer's " + path + " is missing; build kinopax-io with Maven");
            }
            return new String(stream.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
