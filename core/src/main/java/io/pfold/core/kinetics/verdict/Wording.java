package io.pfold.core.kinetics.verdict;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Helps checks put their evidence into words. */
public final class Wording {
    private static final int MOST_NAMED = 10;

    private Wording() {}

    /** The fault of trapped trajectories, if there are any. The evidence ends with the first few. */
    public static Optional<Finding> traps(List<Long> trapped, Names names, String evidence, String remedy) {
        String some = trapped.stream()
                .limit(MOST_NAMED)
                .map(names.trajectory()::apply)
                .collect(Collectors.joining("; "));
        return Finding.of(
                        Check.TRAPS,
                        Grade.DISCONNECTED,
                        evidence + some + (trapped.size() > MOST_NAMED ? "; and more." : "."),
                        Remedy.of(remedy))
                .filter(unused -> !trapped.isEmpty());
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
