package io.pfold.core.kinetics.mfpt;

import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.ranking.Ranking;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Grade;
import io.pfold.core.outcome.Interval;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The validation of a mean first passage time τ.
 *
 * @param edges those of the profiles' bins, along τ
 * @param frames how many frames outside A each bin holds
 * @param byLag the fit's lag first, and then its doublings
 * @param hiddenError that of the mean at the first lag, in logarithms, beside its noise
 * @param arrivals how often a trajectory steps into A
 * @param trapped the numbers of the trajectories that end where none returns from
 */
public record MfptAnalysis(
        double[] edges,
        double[] frames,
        List<MfptAtLag> byLag,
        double hiddenError,
        long arrivals,
        List<Long> trapped,
        Findings verdict,
        Ranking ranking) {
    /** The same without a mean, under a verdict that says why. */
    public MfptAnalysis withheld(Findings why) {
        List<MfptAtLag> blank = byLag.stream()
                .map(at -> new MfptAtLag(at.lag(), at.profile(), at.noise(), Jackknife.NONE))
                .toList();
        return new MfptAnalysis(edges, frames, blank, hiddenError, arrivals, trapped, why, ranking);
    }

    /** The mean of τ over the frames outside A. */
    public Interval mean() {
        return verdict.status() == Grade.DISCONNECTED
                ? Interval.UNKNOWN
                : byLag.get(0).logMean().exponential(1, hiddenError);
    }

    /** The same as one lag implies it, with its noise alone. It is not known if some frames never lead to A. */
    public Interval mean(MfptAtLag at) {
        return verdict.status() == Grade.DISCONNECTED
                ? Interval.UNKNOWN
                : at.logMean().exponential(1);
    }

    /** The columns of profiles.csv, in fresh arrays. */
    public Map<String, double[]> columns() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("mfpt_from", Arrays.copyOf(edges, frames.length));
        columns.put("mfpt_to", Arrays.copyOfRange(edges, 1, edges.length));
        columns.put("frames", frames.clone());
        for (MfptAtLag at : byLag) {
            columns.put("z_mfpt_lag" + at.lag(), at.profile().clone());
            columns.put("z_mfpt_error_lag" + at.lag(), at.noise().clone());
        }
        return columns;
    }
}
