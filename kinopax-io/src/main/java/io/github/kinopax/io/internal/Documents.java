package io.github.kinopax.io.internal;

import io.github.kinopax.api.InvalidInputException;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads problem, model and result files, in YAML or JSON. */
public final class Documents {
    /** The version of the formats that this release writes, and the latest that it reads. */
    public static final int FORMAT = 1;

    /** The widths of a tab that editors use. YAML allows no tab in an indentation, but people type them. */
    private static final int[] TAB_WIDTHS = {4, 2, 8};

    private static final String BACKSLASH = "within double quotes, write a backslash twice";

    private Documents() {}

    /** Returns a file's one document, or refuses one of a later format. */
    public static Node read(InputFile file) {
        if (file.size() > Limits.VALUES) {
            // A large file is held to the limits before any of it is kept, so that a refusal needs no memory.
            parse(file, false);
        }
        Node root = parse(file, true);
        if (root.shape() == Node.Shape.NOTHING) {
            throw file.error("is empty; check that it is the right file, and was saved");
        }
        Node format = root.find("format");
        if (format != null && format.integer() != FORMAT) {
            throw format.integer() > FORMAT
                    ? format.error("format " + format.integer() + " is of a later release, and this one reads format "
                            + FORMAT + "; upgrade Kino-PAX")
                    : format.expected(Integer.toString(FORMAT));
        }
        return root;
    }

    private static Node parse(InputFile file, boolean keep) {
        YamlEngineException first = null;
        for (int width : TAB_WIDTHS) {
            try (DocumentText text = new DocumentText(file, width)) {
                try {
                    return new Composer(file, text, keep).document();
                } catch (YamlEngineException e) {
                    first = first == null ? e : first;
                    if (!text.sawTab()) {
                        break;
                    }
                }
            } catch (NumberFormatException e) {
                // The parser lets this one through for an escape whose digits are missing or too large.
                throw Messages.at(file.path().toString(), "not YAML or JSON: an escape is broken; " + BACKSLASH, e);
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }
        throw syntaxError(file, Objects.requireNonNull(first));
    }

    private static InvalidInputException syntaxError(InputFile file, YamlEngineException e) {
        String place = file.path().toString();
        if (e instanceof ReaderException binary) {
            return Messages.at(
                    place,
                    "holds the control character " + Messages.escape((char) binary.getCodePoint())
                            + "; save it as plain text in UTF-8",
                    e);
        }
        if (!(e instanceof MarkedYamlEngineException marked)) {
            return Messages.at(place, "is not YAML or JSON: " + e.getMessage() + "; check the file", e);
        }
        Optional<Mark> at = marked.getProblemMark();
        Optional<Mark> from = marked.getContextMark();
        if (at.isPresent()) {
            place += ":" + (at.get().getLine() + 1) + ":" + (at.get().getColumn() + 1);
        }
        String since = from.isPresent() ? " from line " + (from.get().getLine() + 1) + " on" : "";
        String problem = String.valueOf(marked.getProblem());
        String remedy = problem.contains("escape") ? BACKSLASH : "check the indentation, brackets and quotes" + since;
        return Messages.at(place, "not YAML or JSON: " + problem + "; " + remedy, e);
    }
}
