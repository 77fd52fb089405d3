package io.github.kinopax.cli.internal.serve;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.Stats;
import io.github.kinopax.io.QueryText;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.service.BusyException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Serves a {@link Site} on 127.0.0.1. A planner is lent only between reading a whole query and writing its answer. */
public final class PlanServer implements AutoCloseable {
    /** How long a client may take to send a request, and again to read its answer. */
    public static final Duration CLIENT_TIME = Duration.ofSeconds(10);

    static final int BODY_BYTES = 4 * Limits.MIB;
    private static final int CONNECTIONS = 512;
    private static final long PROBE_MS = 250;

    private final HttpServer http;
    private final Site site;
    private final Duration timeLimit;
    private final Workers workers;
    private int running;
    private boolean closing;

    static {
        // The JDK reads these once. Without the first, an answer's body waits 40 ms for the client to acknowledge its
        // head.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("jdk.httpserver.maxConnections", Integer.toString(CONNECTIONS));
    }

    /**
     * Takes a port, or with 0 a free one. Clients wait until {@link #start}.
     *
     * @param timeLimit the most that a query may ask for
     * @param clientTime as a rule {@link #CLIENT_TIME}
     */
    public PlanServer(int port, Site site, Duration timeLimit, Duration clientTime) {
        try {
            http = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), CONNECTIONS);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot listen on port " + port + ": " + e.getMessage()
                            + "; give another --port, or 0 for a free one",
                    e);
        }
        this.site = site;
        this.timeLimit = timeLimit;
        workers = new Workers(clientTime);
        http.setExecutor(workers);
        http.createContext("/", this::handle);
    }

    /** Begins to answer, and returns the page's address. */
    public URI start() {
        http.start();
        return URI.create("http://127.0.0.1:" + http.getAddress().getPort() + "/");
    }

    private void handle(HttpExchange exchange) throws IOException {
        Reply reply = new Reply(exchange);
        try {
            LocalOnly.require(exchange.getRequestHeaders());
            route(exchange, reply);
        } catch (Refusal e) {
            reply.error(e.status, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            fail(exchange, reply, e);
        }
    }

    private static void fail(HttpExchange exchange, Reply reply, Throwable failure) throws IOException {
        if (failure instanceof BusyException) {
            exchange.getResponseHeaders().set("Retry-After", "1");
            reply.error(HTTP_UNAVAILABLE, String.valueOf(failure.getMessage()));
        } else if (failure instanceof InvalidInputException) {
            reply.error(HTTP_BAD_REQUEST, String.valueOf(failure.getMessage()));
        } else {
            reply.error(HTTP_INTERNAL_ERROR, "the server failed: " + failure);
        }
    }

    private void route(HttpExchange exchange, Reply reply) throws IOException {
        String path = String.valueOf(exchange.getRequestURI().getPath());
        Optional<Site.Action> action = site.action(path);
        if (action.isPresent()) {
            requireMethod(exchange, "POST");
            byte[] body = body(exchange);
            admit();
            try {
                answer(exchange, reply, action.get(), body);
            } finally {
                release();
            }
        } else {
            Site.Document document = site.document(path)
                    .orElseThrow(() -> new Refusal(
                            HTTP_NOT_FOUND,
                            "there is no " + Messages.quote(path) + "; POST a query to /plan, or see /openapi.json"));
            requireMethod(exchange, "GET", "HEAD");
            byte[] body = document.body().get();
            workers.renew();
            reply.send(HTTP_OK, document.type(), body);
        }
    }

    private static void requireMethod(HttpExchange exchange, String... allowed) {
        if (!List.of(allowed).contains(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", String.join(", ", allowed));
            throw new Refusal(
                    HTTP_BAD_METHOD,
                    Messages.quote(exchange.getRequestMethod()) + " is not offered here; use " + allowed[0]);
        }
    }

    private static byte[] body(HttpExchange exchange) throws IOException {
        String declared = exchange.getRequestHeaders().getFirst("Content-Length");
        if (declared == null || Long.parseLong(declared) <= BODY_BYTES) {
            byte[] body = exchange.getRequestBody().readNBytes(BODY_BYTES + 1);
            if (body.length <= BODY_BYTES) {
                return body;
            }
        }
        throw new Refusal(
                HTTP_ENTITY_TOO_LARGE,
                "the query is larger than the limit of " + BODY_BYTES / Limits.MIB
                        + " MiB; put what does not change in the problem file");
    }

    /** Plans on another thread, so that this one can watch the client. */
    private void answer(HttpExchange exchange, Reply reply, Site.Action action, byte[] body) throws IOException {
        AtomicBoolean searching = new AtomicBoolean();
        AtomicBoolean over = new AtomicBoolean();
        PlanListener listener = new PlanListener() {
            @Override
            public void progressed(Stats stats) {
                searching.set(true);
            }
        };
        Future<Site.Outcome> planned = workers.unwatched(() -> action.answer(
                QueryText.parse(InputFile.decode("query", body)),
                query -> query.withTimeLimit(Collections.min(List.of(query.timeLimit(), timeLimit)))
                        .withListener(listener)
                        .withCancellation(over::get)));
        try {
            Site.Outcome outcome = await(planned, reply, searching);
            reply.json(outcome.refused() ? HTTP_BAD_REQUEST : HTTP_OK, outcome.json());
        } catch (ExecutionException e) {
            fail(exchange, reply, Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        } finally {
            over.set(true);
        }
    }

    /** A probe settles the status, so it waits for the search to begin: by then the query is known to be good. */
    private Site.Outcome await(Future<Site.Outcome> planned, Reply reply, AtomicBoolean searching)
            throws ExecutionException, InterruptedException, IOException {
        while (true) {
            workers.renew();
            try {
                return planned.get(PROBE_MS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                if (searching.get()) {
                    reply.probe();
                }
            }
        }
    }

    private synchronized void admit() {
        if (closing) {
            throw new Refusal(HTTP_UNAVAILABLE, "the server is stopping; ask again once it has restarted");
        }
        running++;
    }

    private synchronized void release() {
        running--;
        notifyAll();
    }

    /** Refuses further queries, waits until those that run or wait are answered, and frees the port. */
    @Override
    public void close() {
        synchronized (this) {
            closing = true;
            try {
                while (running > 0) {
                    wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        http.stop(0);
        workers.close();
    }
}
