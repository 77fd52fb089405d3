package io.github.kinopax.cli.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.io.view.LiveViewer;
import io.github.kinopax.service.PlanOptions;
import io.github.kinopax.service.PlannerPool;
import io.github.kinopax.service.QueryService;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A server of this JVM, and a client of it. */
final class Served implements AutoCloseable {
    /** A point mass that must pass a wall. */
    static final String WALL = """
            name: <b>wall</b>
            environment: {min: [0, 0, 0], max: [1, 1, 1], obstacles: [{type: box, center: [0.5, 0.3, 0.5], size: [0.1, 0.6, 1]}]}
            robots: [{type: double_integrator, start: [0.2, 0.2, 0.5, 0, 0, 0], goal: [0.8, 0.2, 0.5], goal_radius: 0.1}]
            """;

    /** No plan reaches this speed so near the workspace's edge, since it has no room to accelerate. */
    static final String HOPELESS = "\"goal\": [0.02, 0.2, 0.5, 0.29, 0, 0], \"goal_tolerance\": 0.01";

    final ProblemFile file;
    final PlanServer server;
    final URI address;
    private final PlannerPool pool;

    record Response(int status, String body) {
        Map<?, ?> json() {
            return (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(body);
        }
    }

    Served(
            Path folder,
            String problem,
            int planners,
            int queue,
            PlanOptions given,
            Duration timeLimit,
            Duration clientTime)
            throws IOException {
        file = ProblemFile.read(Files.writeString(folder.resolve("problem.yaml"), problem));
        PlanOptions options = given.with("threads", "1");
        pool = new PlannerPool(options.builder(file.dynamics()), planners, queue);
        Site site = new Site(
                new QueryService(file.dynamics(), file.problem(), options, pool),
                new LiveViewer(file.name(), file.dynamics(), file.problem(), List.of()));
        server = new PlanServer(0, site, timeLimit, clientTime);
        address = server.start();
    }

    Served(Path folder, String problem, int planners, int queue, PlanOptions given) throws IOException {
        this(folder, problem, planners, queue, given, Duration.ofHours(1), PlanServer.CLIENT_TIME);
    }

    /** Posts over a connection that is kept for the next query. */
    static Response plan(URI address, String query) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) address.resolve("plan").toURL().openConnection();
        connection.setDoOutput(true);
        connection.getOutputStream().write(query.getBytes(UTF_8));
        int status = connection.getResponseCode();
        try (InputStream in = status == 200 ? connection.getInputStream() : connection.getErrorStream()) {
            return new Response(status, new String(in.readAllBytes(), UTF_8));
        }
    }

    Response plan(String query) throws IOException {
        return plan(address, query);
    }

    /** Asks until a planner is free. */
    Response planWhenFree(String query) throws IOException, InterruptedException {
        Response response = plan(query);
        while (response.status() == 503) {
            Thread.sleep(20);
            response = plan(query);
        }
        return response;
    }

    /** Sends some text, and leaves the connection open. */
    static Socket send(URI address, String text) throws IOException {
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    static String post(String query) {
        return "POST /plan HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: " + query.length()
                + "\r\n\r\n" + query;
    }

    /** Sends a query that takes long, and returns once its search runs. */
    static Socket occupy(URI address, String query) throws IOException {
        Socket socket = send(address, post(query));
        assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 200");
        return socket;
    }

    static String rest(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }

    /** Sends a request with these lines for its head, and no body. */
    Response request(String... head) throws IOException {
        try (Socket socket = send(address, String.join("\r\n", head) + "\r\nConnection: close\r\n\r\n")) {
            String text = rest(socket);
            return new Response(Integer.parseInt(text.substring(9, 12)), text.substring(text.indexOf("\r\n\r\n") + 4));
        }
    }

    @Override
    public void close() {
        pool.close();
        server.close();
    }
}
