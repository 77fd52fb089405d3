package io.github.kinopax.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.cli.internal.serve.Served.Response;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.io.ResultFile;
import io.github.kinopax.service.PlanOptions;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlanServerTest {
    @TempDir
    static Path folder;

    /** It has one planner and no queue, so any query that holds the planner shows as a 503. */
    private static Served served;

    @BeforeAll
    static void start() throws IOException {
        served = new Served(folder, Served.WALL, 1, 0, PlanOptions.defaults());
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    @Test
    void oneQueryAndSeedGiveTheLibrarysPlan() throws IOException {
        Problem base = served.file.problem();
        Problem amended = base.withWorld(base.world().toBuilder()
                        .sphere(List.of(0.5, 0.8, 0.5), 0.1)
                        .build())
                .withGoal(Goal.position(List.of(0.9, 0.3, 0.4), 0.1))
                .withMargin(0.01);
        Trajectory expected;
        try (Planner planner =
                KinoPax.planner(served.file.dynamics()).refine(true).build()) {
            expected = planner.plan(Query.of(amended).withSeed(7)).trajectory().orElseThrow();
        }

        Response response = served.plan("""
                {"id": "é", "seed": 7, "goal": [0.9, 0.3, 0.4], "margin": 0.01,
                 "obstacles": [{"type": "sphere", "center": [0.5, 0.8, 0.5], "radius": 0.1}]}""");

        assertThat(response.json().get("id")).isEqualTo("é");
        Path saved = Files.writeString(folder.resolve("answer.json"), response.body());
        Trajectory plan = ResultFile.read(saved, served.file.dynamics()).orElseThrow();
        assertThat(plan.states()).containsExactlyElementsOf(expected.states());
        assertThat(plan.actions()).containsExactlyElementsOf(expected.actions());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"id": 1, "seed":                             | query:1:18: not JSON
            {"id": 1, "start": [0.5, 0.2, 0.5, 0, 0, 0]}  | query:1:20: start (0.5, 0.2, 0.5)
            """)
    void aBadQueryIsRefusedWithItsId(String query, String error) throws IOException {
        Response response = served.plan(query);
        assertThat(response.status()).isEqualTo(400);
        assertThat(response.json().get("id")).isEqualTo(1);
        assertThat((String) response.json().get("error")).startsWith(error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /openapi.json      | Host: localhost:9~Origin: http://localhost:9  | 200 | openapi
            GET /query.schema.json | Host: 127.0.0.1                               | 200 | title
            GET /                  | Host: localhost.example                       | 403 | error
            GET /                  | Accept: */*                                   | 403 | error
            POST /plan             | Host: localhost:9~Origin: http://localhost:90 | 403 | error
            POST /plan             | Host: localhost~Origin: null                  | 403 | error
            POST /plan             | Host: localhost                               | 400 | error
            GET /plan              | Host: localhost                               | 405 | error
            GET /../problem.yaml   | Host: localhost                               | 404 | error
            """)
    void onlyItsOwnPathsAreServedAndOnlyToLocalClients(String line, String headers, int status, String key)
            throws IOException {
        Response response = served.request(line + " HTTP/1.1", headers.replace("~", "\r\n"));
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.json().get(key)).isNotNull();
    }

    @Test
    void aBodyMayReachTheLimitButNotPassIt() throws IOException {
        String largest = "{}" + " ".repeat(PlanServer.BODY_BYTES - 2);
        assertThat(served.plan(largest).status()).isEqualTo(200);
        assertThat(served.plan(largest + " ").status()).isEqualTo(413);
    }

    @Test
    void aClientThatVanishesGivesItsPlannerBack() throws Exception {
        // This planner would improve its plan for the whole hour.
        try (Served optimal =
                new Served(folder, Served.WALL, 1, 0, PlanOptions.defaults().with("planner", "optimal"))) {
            Socket first = Served.occupy(optimal.address, "{\"time_limit\": 3600}");
            assertThat(optimal.plan("{}").status()).isEqualTo(503);
            first.close();
            assertThat(optimal.planWhenFree("{\"time_limit\": 0}").status()).isEqualTo(200);
        }
    }

    @Test
    void aSlowClientHoldsNoPlannerAndIsDroppedButALongSearchIsNot() throws Exception {
        try (Served impatient = new Served(
                        folder,
                        Served.WALL,
                        1,
                        0,
                        PlanOptions.defaults(),
                        Duration.ofMillis(1200),
                        Duration.ofMillis(800));
                Socket inHead = Served.send(impatient.address, "POST /pl");
                Socket inBody = Served.send(
                        impatient.address, Served.post("{\"seed\": 1}").replace("}", ""))) {
            Response cut = impatient.plan("{" + Served.HOPELESS + ", \"time_limit\": 3600}");

            assertThat(cut.status()).isEqualTo(200);
            assertThat(cut.json().get("status")).isEqualTo("timeout");
            assertThat(Served.rest(inHead)).isEmpty();
            assertThat(Served.rest(inBody)).isEmpty();
        }
    }
}
