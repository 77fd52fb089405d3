package io.github.kinopax.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkippedTestsTest {
    private static final Instant BUILD_START = Instant.ofEpochSecond(1000);
    private static final String ABORTED = """
            <skipped><![CDATA[org.opentest4j.TestAbortedException: Assumption failed: needs a tool
                at org.junit.jupiter.api.Assumptions.assumeTrue(Assumptions.java:127)]]></skipped>""";
    private static final String OPT_IN = "<skipped message='System property [x] does not exist ==&gt; needs -Pnvrtc'/>";

    @TempDir
    Path checkout;

    @Test
    void groupsTheSkipsOfAllModulesByReason() throws IOException {
        report("a/target/surefire-reports", "OneTest", ABORTED, "", ABORTED, OPT_IN);
        report("b/target/failsafe-reports", "OtherIT", ABORTED);
        SkippedTests skipped = new SkippedTests(checkout, BUILD_START);
        assertThat(skipped.lines())
                .containsExactly(
                        "Skipped, needs -Pnvrtc: 1 of OneTest", "Skipped, needs a tool: 2 of OneTest, 1 of OtherIT");
        assertThat(skipped.areAllOptIn()).isFalse();
    }

    @Test
    void leavesOutTheReportsOfAnEarlierBuild() throws IOException {
        report("a/target/surefire-reports", "OneTest", OPT_IN);
        Path stale = report("a/target/surefire-reports", "DeletedTest", ABORTED);
        Files.setLastModifiedTime(stale, FileTime.from(BUILD_START.minusSeconds(1)));
        SkippedTests skipped = new SkippedTests(checkout, BUILD_START);
        assertThat(skipped.lines()).containsExactly("Skipped, needs -Pnvrtc: 1 of OneTest");
        assertThat(skipped.areAllOptIn()).isTrue();
    }

    private Path report(String folder, String type, String... outcomes) throws IOException {
        StringBuilder xml = new StringBuilder("<testsuite>");
        for (String outcome : outcomes) {
            xml.append("<testcase classname='org.example." + type + "'>" + outcome + "</testcase>");
        }
        Path file = Files.createDirectories(checkout.resolve(folder)).resolve("TEST-" + type + ".xml");
        return Files.writeString(file, xml + "</testsuite>");
    }
}
