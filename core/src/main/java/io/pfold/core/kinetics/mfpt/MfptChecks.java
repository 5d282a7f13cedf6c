package io.pfold.core.kinetics.mfpt;

import static io.pfold.core.kinetics.verdict.Wording.format;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.verdict.LagChecks;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.Finding;
import io.pfold.core.outcome.Grade;
import java.util.List;
import java.util.Optional;

/** The checks that only a mean first passage time has, with their words. Each stands alone. */
final class MfptChecks {
    private static final Remedy ADD_RUNS =
            Remedy.of("Add runs, above all on the barriers between A and the other basins.");
    static final LagChecks.Subject MEAN = new LagChecks.Subject("the mean time", false, true, ADD_RUNS);

    private MfptChecks() {}

    static Optional<Finding> reach(long arrivals, List<Long> trapped, Names names) {
        if (arrivals == 0) {
            return Finding.of(
                    Check.LINKS,
                    Grade.DISCONNECTED,
                    "No trajectory enters A from outside, so the data hold no time to reach it and the values mean nothing.",
                    Remedy.of("Widen A, run for longer, or start runs near its edge."));
        }
        return Wording.traps(
                trapped,
                names,
                "Trapped in a region from which no trajectory returns towards A, so the values mean nothing: ",
                "Run on until the trap is left, start runs at its rim, or drop those trajectories.");
    }

    static Optional<Finding> arrivals(long arrivals) {
        return arrivals >= Limits.FEWEST_ARRIVALS
                ? Optional.empty()
                : Finding.of(
                        Check.ARRIVALS, Grade.UNDERSAMPLED, format("A is entered only %d times.", arrivals), ADD_RUNS);
    }

    /**
     * Behind a barrier that the data barely cross, the equations can give negative times, which the fit clips to zero.
     */
    static Optional<Finding> level(double fittedMean, Jackknife implied) {
        return implied.adjusted(-Math.log(fittedMean), 0).exceeds(Limits.MOST_BIAS, Limits.SIGNIFICANT)
                        || !(fittedMean > 0)
                ? Finding.of(
                        Check.SELF_CONSISTENCY,
                        Grade.UNDERSAMPLED,
                        format(
                                "The fit found no times that solve its equations: their mean is %.3g, but they imply %.3g."
                                        + " The true times may be far longer than either.",
                                fittedMean, Math.exp(implied.value())),
                        ADD_RUNS)
                : Optional.empty();
    }
}
