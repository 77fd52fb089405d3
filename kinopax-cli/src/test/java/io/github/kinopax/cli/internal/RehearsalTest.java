package io.github.kinopax.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.core.KinoPax;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    @Test
    void plansAndChecksSoThatTheLauncherKeepsItsArchive(@TempDir Path folder) throws IOException {
        StringWriter text = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(text, true), new PrintWriter(text, true), false);

        int status = Rehearsal.run(folder, new Cli(KinoPax::backends, terminal, new Interruption()));

        assertThat(status).as("%s", text).isEqualTo(ExitStatus.OK);
        assertThat(text.toString()).contains(", refined", "valid");
    }
}
