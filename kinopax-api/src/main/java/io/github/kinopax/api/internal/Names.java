package io.github.kinopax.api.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Wording for a name that is not among the known ones. */
public final class Names {
    private static final int LONGEST_SHOWN = 60;

    private Names() {}

    /** Returns a message such as {@code unknown model 'quadcoper'; did you mean 'quadcopter'?}. */
    public static String unknown(String kind, String name, Collection<String> known) {
        String remedy = closest(name, known)
                .map(match -> "did you mean '" + match + "'?")
                .orElse(known.isEmpty() ? "there is none to choose" : "choose from " + String.join(", ", known));
        String shown = name.length() > LONGEST_SHOWN ? name.substring(0, LONGEST_SHOWN) + "..." : name;
        return "unknown " + kind + " '" + shown + "'; " + remedy;
    }

    /** Returns the known name that a slip of the fingers could have turned into {@code name}. */
    public static Optional<String> closest(String name, Collection<String> known) {
        Optional<String> best = Optional.empty();
        int fewest = Math.max(1, Math.min(name.length() / 3, 3)) + 1;
        for (String candidate : known) {
            if (Math.abs(candidate.length() - name.length()) < fewest) {
                int edits = edits(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (edits < fewest && edits < candidate.length()) {
                    fewest = edits;
                    best = Optional.of(candidate);
                }
            }
        }
        return best;
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] table = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    table[i][j] = i + j;
                    continue;
                }
                int replace = table[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                table[i][j] = Math.min(replace, 1 + Math.min(table[i - 1][j], table[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
                }
            }
        }
        return table[a.length()][b.length()];
    }
}
