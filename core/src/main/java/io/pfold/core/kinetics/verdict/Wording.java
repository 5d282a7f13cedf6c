package io.pfold.core.kinetics.verdict;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Helps checks put their evidence into words. */
public final class Wording {
    private static final int MOST_NAMED = 10;

    private Wording() {}

    /** The first few trajectories, as the end of a sentence. */
    public static String name(List<Long> trajectories, Names names) {
        return trajectories.stream()
                        .limit(MOST_NAMED)
                        .map(names.trajectory()::apply)
                        .collect(Collectors.joining("; "))
                + (trajectories.size() > MOST_NAMED ? "; and more." : ".");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
