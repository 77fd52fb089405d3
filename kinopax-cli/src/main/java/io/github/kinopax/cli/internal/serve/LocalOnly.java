package io.github.kinopax.cli.internal.serve;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;

import com.sun.net.httpserver.Headers;
import io.github.kinopax.io.internal.Messages;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps other sites' pages out, which a browser on this machine would let reach the port. Their scripts give a foreign
 * {@code Origin}, or a foreign {@code Host} if their name was made to resolve to this machine.
 */
final class LocalOnly {
    /** The port may be any, since a tunnel has its own. */
    private static final Pattern LOCAL = Pattern.compile("(?i)(?:127\\.0\\.0\\.1|localhost)(:\\d{1,5}|)");

    private LocalOnly() {}

    static void require(Headers request) {
        String host = String.join(", ", request.getOrDefault("Host", List.of()));
        Matcher local = LOCAL.matcher(host);
        if (!local.matches()) {
            throw new Refusal(
                    HTTP_FORBIDDEN, "the Host " + Messages.quote(host) + " is foreign; ask for 127.0.0.1 or localhost");
        }
        List<String> own = List.of("http://127.0.0.1" + local.group(1), "http://localhost" + local.group(1));
        for (String origin : request.getOrDefault("Origin", List.of())) {
            if (!own.contains(origin)) {
                throw new Refusal(
                        HTTP_FORBIDDEN,
                        "the Origin " + Messages.quote(origin)
                                + " is foreign; of all pages, only this server's own may ask");
            }
        }
    }
}
