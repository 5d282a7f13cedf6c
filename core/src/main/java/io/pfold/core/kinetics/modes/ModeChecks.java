package io.pfold.core.kinetics.modes;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
            Names names) {
        List<Optional<Finding>> faults = new ArrayList<>(List.of(link(linked, unweighted), traps(trapped, names)));
        if (slowest != null && slowest.status() != Grade.GOOD) {
            slowest.prefixed("Across the barrier of mode 1: ")
                    .faults()
                    .forEach(fault -> faults.add(Optional.of(fault)));
        }
        for (int k = slowest == null ? 0 : 1; k < modes.size() && linked; k++) {
            faults.addAll(times(modes.get(k), "the time of mode " + (k + 1)));
        }
        return Findings.of(faults, () -> "Every implied time levels off with the lag.");
    }

    private static List<Optional<Finding>> times(Relaxation mode, String name) {
        LagScan scan = mode.scan();
        if (mode.byLag().size() == 1) {
            return List.of(Finding.of(
                    Check.LAG_RANGE,
                    Grade.UNDERSAMPLED,
                    "Nothing checks " + name + " at a longer lag: the mode is too fast, or the runs too short.",
                    Remedy.of("Ask for fewer modes, or give longer runs with frames saved more often.")));
        }
        LagChecks lags = new LagChecks(
                new LagChecks.Subject(
                        name, false, false, Remedy.of("Add runs that cross between the ends of that mode.")),
                scan,
                scan.best(),
                mode.endsWithTheRuns());
        // Steps are validated, so a time that falls with the lag comes of momentum.
        return List.of(lags.drift(true, Region.ALL), lags.power(), lags.width());
    }

    private static Optional<Finding> link(boolean linked, double unweighted) {
        return linked && !(unweighted > Limits.MOST_UNWEIGHTED)
                ? Optional.empty()
                : Finding.of(
                        Check.LINKS,
                        Grade.DISCONNECTED,
                        linked
                                ? Math.round(100 * unweighted)
                                        + "% of the frames are not linked both ways with the rest, and take no part."
                                : "No path leads from one end of the slowest mode to the other and back, so no time is known.",
                        Remedy.of("Add runs that start between the regions, or run for longer."));
    }

    private static Optional<Finding> traps(List<Long> trapped, Names names) {
        return Wording.traps(
                trapped,
                names,
                "A mode lived on a few trajectories, which were set aside: ",
                "The times are those of the rest. To include that region, add runs that enter and leave it.");
    }
}
