package io.github.kinopax.cli.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.kinopax.api.Query;
import io.github.kinopax.io.QueryText;
import io.github.kinopax.io.view.LiveViewer;
import io.github.kinopax.service.Answer;
import io.github.kinopax.service.QueryService;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a server offers for one problem: answers to queries, the live page, and its own description. */
public final class Site {
    /** Fewer edges than a saved page has, since they are sent at every move. */
    private static final int TREE_SAMPLE = 2000;

    private static final List<String> DESCRIPTIONS =
            List.of("/openapi.json", "/query.schema.json", "/problem.schema.json", "/result.schema.json");

    private final QueryService service;
    private final LiveViewer viewer;
    private byte @Nullable [] page;

    /** An answer in JSON, or the refusal of a bad query. */
    record Outcome(boolean refused, String json) {}

    /** A body that is the same for every request. */
    record Document(String type, Supplier<byte[]> body) {}

    /** What answers a query, after a last change to it. */
    interface Action {
        Outcome answer(QueryText text, UnaryOperator<Query> change);
    }

    /** Takes the service and the page of one problem. */
    public Site(QueryService service, LiveViewer viewer) {
        this.service = service;
        this.viewer = viewer;
    }

    Optional<Action> action(String path) {
        return switch (path) {
            case "/plan" -> Optional.of(this::plan);
            case "/scene" -> Optional.of(this::scene);
            default -> Optional.empty();
        };
    }

    Optional<Document> document(String path) {
        if (path.equals("/")) {
            return Optional.of(new Document("text/html; charset=utf-8", this::page));
        }
        return DESCRIPTIONS.contains(path)
                ? Optional.of(new Document(Reply.JSON, () -> resource(path.substring(1))))
                : Optional.empty();
    }

    private Outcome plan(QueryText text, UnaryOperator<Query> change) {
        Answer answer = service.answer(text, change);
        return new Outcome(answer.error().isPresent(), answer.json());
    }

    /** A start that was dragged into an obstacle is drawn there, under the planner's refusal. */
    private Outcome scene(QueryText text, UnaryOperator<Query> change) {
        AtomicReference<@Nullable Query> read = new AtomicReference<>();
        Answer answer = service.answer(text, query -> {
            read.set(query);
            return change.apply(query).withTreeSample(TREE_SAMPLE);
        });
        Query query = read.get();
        if (query == null) {
            return new Outcome(true, answer.json());
        }
        return new Outcome(
                false,
                viewer.scene(
                        query.problem(),
                        answer.result().orElse(null),
                        answer.error().orElse("")));
    }

    private synchronized byte[] page() {
        page = page == null ? viewer.html().getBytes(UTF_8) : page;
        return page;
    }

    private static byte[] resource(String name) {
        try (InputStream in = Site.class.getResourceAsStream(name)) {
            return Objects.requireNonNull(in, name + " is missing; build kinopax-cli with Maven")
                    .readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
