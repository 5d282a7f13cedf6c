package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Visits;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The flux of pairs m frames long that are followed up to k frames: J(m, k) = ⟨Δh (q_end − q̄)⟩ / m. Here h rises from 0
 * to 1 over the top of the barrier, q̄ is the mean of q over the pair, and q_end is q where the run next meets a state,
 * ends, or has gone k frames. With k = m it is the mean squared change of q, and beyond that the slope of it, which levels
 * off sooner. For several committors it is a matrix: h is that of one, and q that of another.
 *
 * @param ends the values of k
 */
public record FollowedFlux(List<String> committors, int lag, int[] ends) implements PairTerms {
    /** Where h starts to rise. Any value gives the same flux; a lower one uses more pairs, and more of q's noise. */
    public static final float FOOT = 0.3f;

    public static float divider(float q) {
        return Math.max(0, Math.min(1, (q - FOOT) / (1 - 2 * FOOT)));
    }

    /** The column of ⟨q⟩. */
    public int population(int state) {
        return 1 + state;
    }

    public int flux(int endIndex, int one, int other) {
        int size = committors.size();
        return 1 + size + (endIndex * size + one) * size + other;
    }

    /** Of the flux into all the states. */
    public Jackknife total(PairAverages means, int endIndex) {
        return IntStream.range(0, committors.size())
                .mapToObj(i -> means.mean(flux(endIndex, i, i)))
                .reduce((a, b) -> a.combined(b, Double::sum))
                .orElseThrow();
    }

    @Override
    public int columns() {
        return flux(ends.length, 0, 0);
    }

    @Override
    public boolean normalises(int column) {
        return column == 0;
    }

    @Override
    public boolean isOfFrames(int column) {
        return column <= committors.size();
    }

    @Override
    public boolean hasSegments() {
        return false;
    }

    @Override
    public Adder on(Shard shard, Workspace work) {
        float[][] q = shard.series(committors, work);
        int[] stop = Visits.of(shard, work).next();
        int[] bounds = shard.layout().bounds();
        for (int i = 1; i < bounds.length; i++) {
            for (int t = bounds[i] - 1; t >= bounds[i - 1] && stop[t] >= bounds[i]; t--) {
                stop[t] = bounds[i] - 1;
            }
        }
        return (windows, tally) -> {
            for (int p = 0; p < windows.size(); p++) {
                if (tally.weight()[windows.starts()[p]] > 0) {
                    add(q, windows.starts()[p], stop, tally);
                }
            }
        };
    }

    private void add(float[][] q, int t, int[] stop, Tally tally) {
        tally.add(t, 0, tally.weight()[t]);
        for (int i = 0; i < q.length; i++) {
            tally.add(t, population(i), tally.weight()[t] * q[i][t]);
            double crossed = tally.pooled()[t] * (divider(q[i][t + lag]) - divider(q[i][t])) / (double) lag;
            for (int k = 0; k < ends.length && crossed != 0; k++) {
                int end = (int) Math.min(stop[t + lag], (long) t + ends[k]);
                for (int j = 0; j < q.length; j++) {
                    tally.add(t, flux(k, i, j), crossed * (q[j][end] - (q[j][t] + q[j][t + lag]) / 2.0));
                }
            }
        }
    }
}
