package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Histogram;
import io.pfold.core.engine.sums.KnotPlacement;
import io.pfold.core.engine.sums.Totals;

/**
 * Lets a coordinate stand in for the committor, of which {@link Zones} are made: it writes {@link Series#R}, rising
 * from 0 at {@code low} to 1 at {@code high}, and calls what lies beyond those A and B.
 */
public record EndStates(Source source, float low, float high) implements Scratch {
    private static final double OUTER = 0.05; // More links the ends surely, and widens them.
    private static final double EXTREME = 0.002; // Less reaches rarer basins, and stray frames.

    /**
     * Ends that many frames lie beyond, so that pairs both enter and leave them, yet far enough out for a rare basin.
     */
    public static EndStates of(Session session, Variable coordinate, Folds folds) {
        Axis axis = KnotPlacement.axis(coordinate);
        double[] counts = session.run(new Histogram(coordinate.source(), axis, folds, false));
        float median = axis.edge(Totals.quantile(counts, 0.5));
        return new EndStates(
                coordinate.source(),
                Math.min(
                        axis.edge(Totals.quantile(counts, OUTER) + 1),
                        (median + axis.edge(Totals.quantile(counts, EXTREME) + 1)) / 2),
                Math.max(
                        axis.edge(Totals.quantile(counts, 1 - OUTER)),
                        (median + axis.edge(Totals.quantile(counts, 1 - EXTREME))) / 2));
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        float[] x = source.read(shard, work);
        float[] r = work.borrow(shard.frames());
        float[] state = work.borrow(shard.frames());
        for (int t = 0; t < shard.frames(); t++) {
            state[t] = x[t] <= low ? Series.A : x[t] >= high ? Series.B : Series.NEITHER;
            r[t] = x[t] <= low ? 0 : x[t] >= high ? 1 : (x[t] - low) / (high - low);
        }
        shard.put(Series.R, r);
        shard.put(Series.STATE, state);
    }
}
