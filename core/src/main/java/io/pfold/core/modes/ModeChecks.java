package io.pfold.core.modes;

import io.pfold.core.profile.LagScan;
import io.pfold.core.verdict.Findings;
import io.pfold.core.verdict.Findings.Finding;
import io.pfold.core.verdict.Grade;
import io.pfold.core.verdict.LagChecks;
import io.pfold.core.verdict.Limits;
import io.pfold.core.verdict.Region;
import io.pfold.core.verdict.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The verdict on slow modes. */
final class ModeChecks {
    private ModeChecks() {}

    /**
     * Judges.
     *
     * @param slowest the verdict on the rates that gave the first time, if they did
     * @param unweighted the share of the pairs that have no weight
     */
    static Findings checks(
            List<Relaxation> modes,
            @Nullable Findings slowest,
            boolean linked,
            double unweighted,
            List<Long> trapped,
            LongFunction<String> names) {
        List<Optional<Finding>> faults = new ArrayList<>(List.of(link(linked, unweighted), traps(trapped, names)));
        if (slowest != null && slowest.status() != Grade.GOOD) {
            slowest.prefixed("Across the barrier of mode 1: ")
                    .findings()
                    .forEach(fault -> faults.add(Optional.of(fault)));
        }
        for (int k = slowest == null ? 0 : 1; k < modes.size() && linked; k++) {
            faults.addAll(times(modes.get(k), "the time of mode " + (k + 1)));
        }
        return Findings.of(faults, () -> "Every implied time levels off with the lag.");
    }

    private static List<Optional<Finding>> times(Relaxation mode, String name) {
        LagScan scan = mode.scan();
        if (mode.rungs().size() == 1) {
            return List.of(Finding.of(
                    Grade.UNDERSAMPLED,
                    "Nothing checks " + name + " at a longer lag: the mode is too fast, or the runs too short.",
                    "Ask for fewer modes, or give longer runs with frames saved more often."));
        }
        LagChecks lags = new LagChecks(
                new LagChecks.Subject(name, false, false, "Add runs that cross between the ends of that mode."),
                scan,
                scan.best(),
                mode.endsWithTheRuns());
        // Steps are validated, so a time that falls with the lag comes of momentum.
        return List.of(lags.drift(() -> true, Region.ALL), lags.power(), lags.width());
    }

    private static Optional<Finding> link(boolean linked, double unweighted) {
        return linked && !(unweighted > Limits.MOST_UNWEIGHTED)
                ? Optional.empty()
                : Finding.of(
                        Grade.DISCONNECTED,
                        linked
                                ? Math.round(100 * unweighted)
                                        + "% of the frames are not linked both ways with the rest, and take no part."
                                : "No path leads from one end of the slowest mode to the other and back, so no time is known.",
                        "Add runs that start between the regions, or run for longer.");
    }

    private static Optional<Finding> traps(List<Long> trapped, LongFunction<String> names) {
        return trapped.isEmpty()
                ? Optional.empty()
                : Finding.of(
                        Grade.DISCONNECTED,
                        "A mode lived on a few trajectories, which were set aside: " + Wording.name(trapped, names),
                        "The times are those of the rest. To include that region, add runs that enter and leave it.");
    }
}
