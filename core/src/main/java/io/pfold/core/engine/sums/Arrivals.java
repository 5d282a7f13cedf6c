package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.io.Serializable;

/** Counts how the runs meet the states, which tells how they were made. */
public record Arrivals() implements Pass<Arrivals.Counts> {
    /**
     * The counts.
     *
     * @param byState the steps into A and into B from outside it, at those indices
     * @param lasting by state, the weight of the steps that start in it
     *
     * @param weighted whether the frames carry the weights of an ensemble
     */
    public record Counts(double[] byState, double[] lasting, boolean weighted) implements Serializable {
        public long into(int state) {
            return (long) byState[state];
        }
    }

    @Override
    public Counts sum(Shard shard, Workspace work) {
        float[] state = shard.series(Series.STATE, work);
        float[] log = shard.has(Series.ENSEMBLE_LOG_WEIGHT) ? shard.series(Series.ENSEMBLE_LOG_WEIGHT, work) : null;
        Layout layout = shard.layout();
        double[] byState = new double[3];
        double[] lasting = new double[3];

        for (int i = 0; i < layout.trajectories(); i++) {
            int last = layout.bounds()[i + 1] - 1;
            for (int t = layout.bounds()[i]; t < Math.min(last, layout.owned()); t++) {
                lasting[(int) state[t]] += log == null ? 1 : StrictMath.exp(log[t]);
                if (state[t + 1] != state[t]) {
                    byState[(int) state[t + 1]]++;
                }
            }
        }
        return new Counts(byState, lasting, log != null);
    }

    @Override
    public Counts merge(Counts earlier, Counts later) {
        return new Counts(
                Totals.add(earlier.byState, later.byState),
                Totals.add(earlier.lasting, later.lasting),
                earlier.weighted);
    }
}
