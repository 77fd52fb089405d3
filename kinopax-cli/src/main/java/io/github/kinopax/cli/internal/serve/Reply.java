package io.github.kinopax.cli.internal.serve;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import io.github.kinopax.io.internal.Json;
import io.github.kinopax.io.internal.Messages;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** The answer to one request. A failure to write is thrown, since only then does the JDK's server drop the connection. */
final class Reply {
    static final String JSON = "application/json";
    private final HttpExchange exchange;
    private boolean begun;

    Reply(HttpExchange exchange) {
        this.exchange = exchange;
    }

    /**
     * Sends the status 200 and a blank, which JSON allows before a value. Writing is the only way to learn from the JDK's
     * server that a client has gone.
     */
    void probe() throws IOException {
        begin(HTTP_OK, JSON, 0);
        exchange.getResponseBody().write(' ');
        exchange.getResponseBody().flush();
    }

    void json(int status, String json) throws IOException {
        send(status, JSON, (json + "\n").getBytes(UTF_8));
    }

    void error(int status, String message) throws IOException {
        json(status, Json.line(Map.of("error", Messages.printable(message))));
    }

    void send(int status, String type, byte[] body) throws IOException {
        if (exchange.getRequestMethod().equals("HEAD")) {
            begin(status, type, -1);
            return;
        }
        begin(status, type, body.length);
        OutputStream out = exchange.getResponseBody();
        out.write(body);
        out.flush();
        // Closing a socket with unread bytes resets it, and a client that is still sending would lose the refusal.
        exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
        out.close();
    }

    private void begin(int status, String type, long length) throws IOException {
        if (!begun) {
            begun = true;
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Type", type);
            headers.set("Cache-Control", "no-store");
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("X-Frame-Options", "DENY");
            exchange.sendResponseHeaders(status, length);
        }
    }
}
