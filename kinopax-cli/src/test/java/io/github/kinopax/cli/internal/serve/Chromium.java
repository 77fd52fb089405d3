package io.github.kinopax.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinopax.io.internal.Json;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Headless Chromium with a real mouse, driven by its DevTools protocol. It resolves no name. */
final class Chromium implements AutoCloseable {
    /** What scripts threw or logged as an error. */
    final List<String> errors = new ArrayList<>();

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final Process process;
    private final WebSocket socket;
    private int calls;

    Chromium(Path folder) throws IOException, InterruptedException {
        Path profile = Files.createTempDirectory(folder, "profile");
        List<String> command = new ArrayList<>(List.of(
                program(), "--user-data-dir=" + profile, "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
        command.addAll(List.of(
                ("--headless --remote-debugging-port=0 --window-size=1300,860 --use-angle=swiftshader --enable-unsafe-swiftshader"
                                + " --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync about:blank")
                        .split(" ", -1)));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox");
        }
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("TMPDIR", folder.toString());
        process = builder.redirectErrorStream(true)
                .redirectOutput(folder.resolve("chromium.log").toFile())
                .start();
        try {
            socket = connect(profile.resolve("DevToolsActivePort"));
        } catch (IOException | InterruptedException | RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    private static String program() {
        Optional<String> found = Stream.of(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(bin -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(bin, name)))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst();
        assumeTrue(
                found.isPresent() || "true".equals(System.getenv("CI")), "needs Chromium (apt-get install chromium)");
        return found.orElseThrow();
    }

    private WebSocket connect(Path portFile) throws IOException, InterruptedException {
        while (!Files.exists(portFile) || Files.readAllLines(portFile).size() < 2) {
            assertThat(process.waitFor(50, TimeUnit.MILLISECONDS))
                    .as("Chromium has ended")
                    .isFalse();
        }
        HttpClient http = HttpClient.newHttpClient();
        URI newTab =
                URI.create("http://127.0.0.1:" + Files.readAllLines(portFile).get(0) + "/json/new");
        String tab = http.send(
                        HttpRequest.newBuilder(newTab)
                                .PUT(HttpRequest.BodyPublishers.noBody())
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
        return http.newWebSocketBuilder()
                .buildAsync(URI.create((String) parse(tab).get("webSocketDebuggerUrl")), new WebSocket.Listener() {
                    private final StringBuilder message = new StringBuilder();

                    @Override
                    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
                        message.append(part);
                        if (last) {
                            messages.add(message.toString());
                            message.setLength(0);
                        }
                        from.request(1);
                        return null;
                    }
                })
                .join();
    }

    private static Map<?, ?> parse(String json) {
        return new Served.Response(200, json).json();
    }

    private Map<?, ?> call(String method, Map<String, ?> parameters) throws InterruptedException {
        socket.sendText(Json.line(Map.of("id", ++calls, "method", method, "params", parameters)), true)
                .join();
        while (true) {
            String message = messages.take();
            if (message.startsWith("{\"id\":")) {
                assertThat(message).contains("\"result\"").doesNotContain("exceptionDetails");
                return (Map<?, ?>) parse(message).get("result");
            }
            if (message.contains("Runtime.exceptionThrown") || message.contains("\"type\":\"error\"")) {
                errors.add(message);
            }
        }
    }

    void open(URI page) throws InterruptedException {
        call("Runtime.enable", Map.of());
        call("Page.navigate", Map.of("url", page.toString()));
        settle();
    }

    /** Returns the value of the body of an asynchronous function. */
    Object evaluate(String body) throws InterruptedException {
        Map<?, ?> result = call(
                "Runtime.evaluate",
                Map.of("expression", "(async () => {" + body + "})()", "awaitPromise", true, "returnByValue", true));
        return ((Map<?, ?>) result.get("result")).get("value");
    }

    /** Waits until the page shows the answer to its last query. */
    void settle() throws InterruptedException {
        while (errors.isEmpty()
                && !Boolean.TRUE.equals(evaluate(
                        "await new Promise(requestAnimationFrame); return document.body?.ariaBusy === 'false'"))) {
            Thread.sleep(20);
        }
        assertThat(errors).isEmpty();
        evaluate("await new Promise(requestAnimationFrame)");
    }

    /** Returns the pixel at the middle of an element. */
    double[] middleOf(String selector) throws InterruptedException {
        return numbers("const r = document.querySelector('" + selector
                + "').getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2]");
    }

    double[] numbers(String body) throws InterruptedException {
        return ((List<?>) evaluate(body))
                .stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
    }

    void drag(String selector, double right, double down, boolean shift) throws InterruptedException {
        double[] from = middleOf(selector);
        mouse("mousePressed", from[0], from[1], 1, shift);
        mouse("mouseMoved", from[0] + right / 2, from[1] + down / 2, 0, shift);
        mouse("mouseMoved", from[0] + right, from[1] + down, 0, shift);
        mouse("mouseReleased", from[0] + right, from[1] + down, 1, shift);
        settle();
    }

    void click(String selector, int times) throws InterruptedException {
        double[] at = middleOf(selector);
        mouse("mousePressed", at[0], at[1], times, false);
        mouse("mouseReleased", at[0], at[1], times, false);
        settle();
    }

    private void mouse(String type, double x, double y, int clicks, boolean shift) throws InterruptedException {
        call(
                "Input.dispatchMouseEvent",
                Map.of(
                        "type",
                        type,
                        "x",
                        x,
                        "y",
                        y,
                        "button",
                        "left",
                        "clickCount",
                        clicks,
                        "modifiers",
                        shift ? 8 : 0));
    }

    void screenshot(Path png) throws IOException, InterruptedException {
        Files.createDirectories(png.getParent());
        Files.write(png, Base64.getDecoder().decode((String)
                call("Page.captureScreenshot", Map.of()).get("data")));
    }

    @Override
    public void close() {
        List<ProcessHandle> all = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
