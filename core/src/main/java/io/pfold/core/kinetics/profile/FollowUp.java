package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.engine.sums.Visits;
import io.pfold.core.kinetics.averages.Jackknife;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Z_C,1 at longer lags, for runs that were stopped. The windows that fit into such runs are those of the survivors. So
 * each pair at the first lag is followed up instead, until the lag has passed or its run ends or meets a state:
 * J(k) = J + Σ w Δh (q_end − q₁), where h is the share of the step that lies in a part of q. For the committor the sum
 * is zero under any rule for stopping that does not look ahead.
 */
public record FollowUp(String weights, int[] lags, Pairing pairing) implements Summing.Tables {
    /** The profile of the first lag, rescaled to each. */
    public List<Resampled> extend(Session session, Resampled first, boolean[] present) {
        double[][][] sums = session.run(this);
        int[] groups = IntStream.range(0, present.length)
                .filter(group -> present[group])
                .toArray();
        List<Resampled> byLag = new ArrayList<>();
        for (int lagIndex = 0; lagIndex < lags.length; lagIndex++) {
            List<Profile> replicates = new ArrayList<>();
            for (int k = 0; k < groups.length; k++) {
                replicates.add(atLag(first.replicates().get(k), sums, lagIndex, groups[k]));
            }
            byLag.add(new Resampled(atLag(first.whole(), sums, lagIndex, -1), replicates));
        }
        return byLag;
    }

    private Profile atLag(Profile profile, double[][][] sums, int lagIndex, int leftOut) {
        double[] first = Jackknife.sumWithout(leftOut, sums[0]);
        double[] followed = Jackknife.sumWithout(leftOut, sums[lagIndex]);
        double[] factors = new double[new ProfileSums(profile.grid()).columns()];
        Arrays.fill(factors, 1);
        for (int part = 0; part < ProfileSums.PARTS; part++) {
            factors[factors.length - ProfileSums.PARTS + part] = first[part] > 0 ? followed[part] / first[part] : 1;
        }
        return profile.rescaled(factors).at(lags[lagIndex]);
    }

    /** By lag, group and part. */
    @Override
    public double[][][] sum(Shard shard, Workspace work) {
        float[] q = shard.series(Series.R, work);
        float[] weight = shard.series(weights, work);
        int[] nextInState = Visits.of(shard, work).next();
        int lag = pairing.lag();
        double[][][] sums = new double[lags.length][pairing.folds().count()][ProfileSums.PARTS];
        pairing.folds().forEachRun(shard.layout(), (group, from, to, limit) -> {
            for (int t = from; t < Math.min(to, limit - lag); t++) {
                int second = Math.min(t + lag, nextInState[t + 1]);
                float low = ProfileSums.middle(Math.min(q[t], q[second]));
                float high = ProfileSums.middle(Math.max(q[t], q[second]));
                for (int part = ProfileSums.part(low); part <= ProfileSums.part(high) && low < high; part++) {
                    double crossed = weight[t] * Math.copySign(ProfileSums.overlap(low, high, part), q[second] - q[t]);
                    for (int lagIndex = 0; lagIndex < lags.length; lagIndex++) {
                        float end = q[Math.min(nextInState[second], Math.min(t + lags[lagIndex], limit - 1))];
                        sums[lagIndex][group][part] += crossed * (end - (q[t] + q[second]) / 2.0);
                    }
                }
            }
        });
        return sums;
    }
}
