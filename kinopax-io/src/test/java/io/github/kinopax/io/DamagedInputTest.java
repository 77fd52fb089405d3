package io.github.kinopax.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Variables;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, reading it gives a result or a one-line error that names a file. */
class DamagedInputTest extends FileTestBase {
    /** Raise it with {@code -Ddamage.rounds=N} to search for longer. */
    private static final int ROUNDS = Integer.getInteger("damage.rounds", 300);

    private static final List<String> SPLINTERS = List.of(
            "\n",
            "\r",
            "\t",
            " ",
            "\0",
            ",",
            ";",
            ":",
            ": ",
            "- ",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            "\"",
            "'",
            "#",
            "&a ",
            "*a",
            "<<: ",
            "!",
            "!!",
            "? ",
            "|",
            ">",
            "%",
            "---\n",
            "\\",
            "\"\\U",
            "\"\\x",
            "~",
            "-",
            ".",
            "e",
            "^",
            "/0",
            "0",
            "-1",
            "nan",
            "1e308",
            "1e999",
            "2147483648",
            "99999999999999999999",
            "list ",
            "[]",
            "{}",
            "if(",
            "\u00ff\u00fe",
            "\u00f0\u009f\u009a\u0081");

    private static byte[] damage(byte[] clean, Random random) {
        StringBuilder text = new StringBuilder(new String(clean, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + 1 + random.nextInt(12));
            String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
            switch (random.nextInt(7)) {
                case 0 -> text.setCharAt(from, (char) random.nextInt(256));
                case 1 -> text.delete(from, to);
                case 2 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                case 3 -> text.setLength(from);
                case 4 -> text.insert(from, splinter);
                default -> replaceWord(text, from, splinter);
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** Keeps the syntax more often than other damage does, and so reaches further into a reader. */
    private static void replaceWord(StringBuilder text, int within, String replacement) {
        int from = within;
        int to = within;
        while (from > 0 && Character.isLetterOrDigit(text.charAt(from - 1))) {
            from--;
        }
        while (to < text.length() && Character.isLetterOrDigit(text.charAt(to))) {
            to++;
        }
        text.replace(from, to, replacement);
    }

    private void survives(byte[] clean, String place, Consumer<byte[]> reader) {
        reader.accept(clean);
        Random random = new Random(clean.length);
        int refusals = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] damaged = damage(clean, random);
            try {
                reader.accept(damaged);
            } catch (InvalidInputException e) {
                refusals++;
                assertThat(e.getMessage())
                        .hasLineCount(1)
                        .contains(place)
                        .contains("; ")
                        .hasSizeLessThan(700);
            } catch (RuntimeException e) {
                throw new AssertionError(
                        "crashed on the bytes " + HexFormat.of().formatHex(damaged), e);
            }
        }
        assertThat(refusals).isGreaterThan(ROUNDS / 4);
    }

    private void survivesAs(String name, byte[] clean, Consumer<Path> reader) {
        survives(clean, folder.toString(), damaged -> reader.accept(write(name, damaged)));
    }

    @Test
    void problem() {
        survivesAs("problem.yaml", stored("problem.yaml").getBytes(UTF_8), FileTestBase::read);
    }

    @Test
    void model() {
        survivesAs("model.yaml", stored("model.yaml").getBytes(UTF_8), path -> {
            Dynamics model = ModelFile.read(path);
            Variables x = Variables.of(model.states());
            assertThat(model.derivative(x, Variables.of(model.controls()))).hasSameSizeAs(x.values());
            assertThat(model.decomposition().axes(x)).isNotEmpty();
            model.bodies(x);
            model.validity().constraints(x);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"result.yaml", "result.json", "result.csv"})
    void result(String name) {
        survivesAs(name, stored(name).getBytes(UTF_8), path -> ResultFile.read(path, CART));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Hall\nx1,x2,y1,y2,z1,z2\n1.5,2,3,4,5,6\n1,2,3,4,5,-6\n",
                "# x y z x y z\n;1,5;2;3;4;5;6\n;1;2;3;4;5;6"
            })
    void boxes(String table) {
        Path problem = problemAmong("t.csv");
        survivesAs("t.csv", table.getBytes(UTF_8), path -> read(problem));
    }

    static Set<String> clouds() {
        return Clouds.all().keySet();
    }

    @ParameterizedTest
    @MethodSource("clouds")
    void cloud(String name) {
        Path problem = problemAmong(name);
        survivesAs(name, Clouds.all().get(name), path -> read(problem));
    }

    @Test
    void cost() {
        byte[] clean = "1 + if(speed <= 2, max(force, 0.5)^2, -atan2(y, x) / mass)".getBytes(UTF_8);
        survives(clean, "cost", damaged -> Costs.parse(new String(damaged, UTF_8), CART));
    }
}
