package io.pfold.core.mfpt;

import io.pfold.core.profile.Interval;
import io.pfold.core.profile.Jackknife;
import io.pfold.core.ranking.Ranking;
import io.pfold.core.verdict.Findings;
import io.pfold.core.verdict.Grade;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The validation of a mean first passage time τ.
 *
 * @param edges those of the profiles' bins, along τ
 * @param frames how many frames outside A each bin holds
 * @param rungs the fit's lag first, and then its doublings
 * @param hiddenError that of the mean at the first lag, in logarithms, beside its noise
 * @param arrivals how often a trajectory steps into A
 * @param trapped the numbers of the trajectories that end where none returns from
 */
public record MfptAnalysis(
        double[] edges,
        double[] frames,
        List<MfptAtLag> rungs,
        double hiddenError,
        long arrivals,
        List<Long> trapped,
        Findings verdict,
        Ranking ranking) {
    /** The same without a mean, under a verdict that says why. */
    public MfptAnalysis withheld(Findings why) {
        List<MfptAtLag> blank = rungs.stream()
                .map(at -> new MfptAtLag(at.lag(), at.profile(), at.noise(), Jackknife.NONE))
                .toList();
        return new MfptAnalysis(edges, frames, blank, hiddenError, arrivals, trapped, why, ranking);
    }

    /** The mean of τ over the frames outside A. */
    public Interval mean() {
        return verdict.status() == Grade.DISCONNECTED
                ? Jackknife.unknown()
                : rungs.get(0).logMean().exponential(1, hiddenError);
    }

    /** The same as one lag implies it, with its noise alone. It is not known if some frames never lead to A. */
    public Interval mean(MfptAtLag rung) {
        return verdict.status() == Grade.DISCONNECTED
                ? Jackknife.unknown()
                : rung.logMean().exponential(1);
    }

    /** The columns of profiles.csv, in fresh arrays. */
    public Map<String, double[]> columns() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("mfpt_from", Arrays.copyOf(edges, frames.length));
        columns.put("mfpt_to", Arrays.copyOfRange(edges, 1, edges.length));
        columns.put("frames", frames.clone());
        for (MfptAtLag rung : rungs) {
            columns.put("z_mfpt_lag" + rung.lag(), rung.profile().clone());
            columns.put("z_mfpt_error_lag" + rung.lag(), rung.noise().clone());
        }
        return columns;
    }
}
