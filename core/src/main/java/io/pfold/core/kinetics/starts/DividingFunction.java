package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.weights.Spread;
import io.pfold.core.kinetics.weights.Zones;
import java.util.stream.IntStream;

/**
 * Writes h, which is 0 on the side of A, 1 on that of B, and rises with q over the top of the barrier. Any such
 * function gives the same flux, so it is chosen for little noise. It is narrow, since a start that is far down a flank
 * weighs much. And it ignores q where a second coordinate says that the top is far away, since q wanders where the data
 * are thin.
 *
 * @param towardsA the value of that coordinate beyond which h is 0
 * @param towardsB likewise for 1; it may be the greater or the lesser
 */
public record DividingFunction(Source guard, float towardsA, float towardsB) implements Scratch {
    public static final String SERIES = "divider";

    /** The zones from {@link #FIRST_ZONE} to {@link #LAST_ZONE} cover the q over which h rises. */
    public static final float FOOT = 0.3f;

    private static final int FIRST_ZONE = 6;
    private static final int LAST_ZONE = 9;
    private static final double STRAY = 0.01;

    /** h where q alone decides. */
    public static float ramp(float q) {
        return Math.max(0, Math.min(1, (q - FOOT) / (1 - 2 * FOOT)));
    }

    /** From how the zones of q lie along the coordinate that follows q best. */
    public static DividingFunction along(Spread spread) {
        double[] top = new double[spread.axis().bins()];
        IntStream.rangeClosed(FIRST_ZONE, LAST_ZONE).forEach(zone -> Totals.add(top, spread.counts()[zone]));
        if (Totals.sum(top) == 0) {
            return new DividingFunction(spread.source(), Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY);
        }
        float low = spread.axis().edge(Totals.quantile(top, STRAY));
        float high = spread.axis().edge(Totals.quantile(top, 1 - STRAY) + 1);
        boolean rises =
                Totals.quantile(spread.counts()[0], 0.5) <= Totals.quantile(spread.counts()[Zones.COUNT - 1], 0.5);
        return new DividingFunction(spread.source(), rises ? low : high, rises ? high : low);
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        float[] q = shard.series(Series.R, work);
        float[] state = shard.series(Series.STATE, work);
        float[] x = guard.read(shard, work);
        float[] h = work.borrow(shard.frames());
        float sign = Math.signum(towardsB - towardsA);
        for (int t = 0; t < shard.frames(); t++) {

            h[t] = state[t] != Series.NEITHER
                    ? q[t]
                    : sign * (x[t] - towardsA) < 0 ? 0 : sign * (x[t] - towardsB) > 0 ? 1 : ramp(q[t]);
        }
        shard.put(SERIES, h);
    }
}
