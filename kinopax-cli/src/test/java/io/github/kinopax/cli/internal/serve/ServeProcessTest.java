package io.github.kinopax.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.cli.internal.Main;
import java.io.BufferedReader;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs Unix, for SIGTERM")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeProcessTest {
    @Test
    void itTakesPlansOptionsAndSigtermLetsARunningQueryFinish(@TempDir Path folder) throws Exception {
        Path problem = Files.writeString(folder.resolve("wall.yaml"), Served.WALL);
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "serve",
                        problem.toString(),
                        "--port=0",
                        "--warm-up=0",
                        "--seed=5",
                        "--no-refine",
                        "--threads=1")
                .redirectError(folder.resolve("err.txt").toFile())
                .start();
        try (BufferedReader out = server.inputReader()) {
            URI address = URI.create(out.readLine().replaceAll(".*(http://127.0.0.1:\\d+/).*", "$1"));
            assertThat(Served.plan(address, "{}").body()).contains("\"solved\"", "\"seed\":5,", "\"refined\":false");

            try (Socket running = Served.occupy(address, "{" + Served.HOPELESS + ", \"time_limit\": 2}")) {
                server.toHandle().destroy();
                Served.Response late = Served.plan(address, "{}");
                while (late.status() == 200) {
                    late = Served.plan(address, "{}");
                }
                assertThat(late.status()).isEqualTo(503);
                assertThat(late.body()).contains("stopping");
                assertThat(Served.rest(running)).contains("\"status\":\"timeout\"");
            }
            assertThat(server.waitFor()).isZero();
        } finally {
            server.destroyForcibly();
        }
    }
}
