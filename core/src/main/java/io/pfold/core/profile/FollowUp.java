package io.pfold.core.profile;

import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Totals;
import io.pfold.core.sums.Visits;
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
public record FollowUp(String weights, int[] lags, Pairing pairing) implements Pass<double[][][]> {
    /** The profile of the first lag, rescaled to each. */
    public List<Resampled> extend(Session session, Resampled first, boolean[] present) {
        double[][][] sums = session.run(this);
        int[] groups = IntStream.range(0, present.length)
                .filter(group -> present[group])
                .toArray();
        List<Resampled> rungs = new ArrayList<>();
        for (int rung = 0; rung < lags.length; rung++) {
            List<Profile> replicates = new ArrayList<>();
            for (int k = 0; k < groups.length; k++) {
                replicates.add(atRung(first.replicates().get(k), sums, rung, groups[k]));
            }
            rungs.add(new Resampled(atRung(first.whole(), sums, rung, -1), replicates));
        }
        return rungs;
    }

    private Profile atRung(Profile profile, double[][][] sums, int rung, int leftOut) {
        double[] first = new double[Tallies.PARTS];
        double[] followed = new double[Tallies.PARTS];
        for (int group = 0; group < sums[0].length; group++) {
            if (group != leftOut) {
                Totals.add(first, sums[0][group]);
                Totals.add(followed, sums[rung][group]);
            }
        }
        double[] factors = new double[Tallies.columns(profile.grid())];
        Arrays.fill(factors, 1);
        for (int part = 0; part < Tallies.PARTS; part++) {
            factors[factors.length - Tallies.PARTS + part] = first[part] > 0 ? followed[part] / first[part] : 1;
        }
        return profile.rescaled(factors).at(lags[rung]);
    }

    /** By lag, group and part. */
    @Override
    public double[][][] sum(Shard shard, Workspace work) {
        float[] q = shard.series(Series.R, work);
        float[] weight = shard.series(weights, work);
        int[] nextInState = Visits.of(shard, work).next();
        int lag = pairing.lag();
        double[][][] sums = new double[lags.length][pairing.folds().count()][Tallies.PARTS];
        pairing.folds().forEachRun(shard.layout(), (group, from, to, limit) -> {
            for (int t = from; t < Math.min(to, limit - lag); t++) {
                int second = Math.min(t + lag, nextInState[t + 1]);
                float low = Tallies.middle(Math.min(q[t], q[second]));
                float high = Tallies.middle(Math.max(q[t], q[second]));
                for (int part = Tallies.part(low); part <= Tallies.part(high) && low < high; part++) {
                    double crossed = weight[t] * Math.copySign(Tallies.overlap(low, high, part), q[second] - q[t]);
                    for (int rung = 0; rung < lags.length; rung++) {
                        float end = q[Math.min(nextInState[second], Math.min(t + lags[rung], limit - 1))];
                        sums[rung][group][part] += crossed * (end - (q[t] + q[second]) / 2.0);
                    }
                }
            }
        });
        return sums;
    }

    @Override
    public double[][][] merge(double[][][] earlier, double[][][] later) {
        Arrays.setAll(earlier, rung -> Totals.add(earlier[rung], later[rung]));
        return earlier;
    }
}
