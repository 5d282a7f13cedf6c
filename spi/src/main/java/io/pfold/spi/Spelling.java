package io.pfold.spi;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Helps the message of an {@link InputException} say what the user probably meant. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 100;
    private static final int MOST_LISTED = 30;

    private Spelling() {}

    /**
     * Finds what a mistyped name was meant to be.
     *
     * @param typed the name as given
     * @param known the names that exist; the first wins a tie
     * @return the closest, ignoring case, if any is close
     */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        if (typed.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String wanted = typed.toLowerCase(Locale.ROOT);
        int fewest = Math.max(1, wanted.length() / 3) + 1;
        Optional<String> best = Optional.empty();
        for (String name : known) {
            if (Math.abs(name.length() - wanted.length()) < fewest) {
                int edits = edits(wanted, name.toLowerCase(Locale.ROOT));
                if (edits < fewest && edits < wanted.length()) {
                    fewest = edits;
                    best = Optional.of(name);
                }
            }
        }
        return best;
    }

    /**
     * Puts {@link #nearest} into words.
     *
     * @param typed the name as given
     * @param known the names that exist
     * @return a sentence such as " Did you mean 'psi'?" with its leading space, or nothing
     */
    public static String suggestion(String typed, Collection<String> known) {
        return nearest(typed, known)
                .map(name -> " Did you mean '" + name + "'?")
                .orElse("");
    }

    /**
     * Lists names.
     *
     * @param names any number of them
     * @return the names between commas, cut short if there are many
     */
    public static String list(Collection<String> names) {
        String first = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? first + " and " + (names.size() - MOST_LISTED) + " more" : first;
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
