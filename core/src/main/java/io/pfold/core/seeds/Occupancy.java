package io.pfold.core.seeds;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;

/**
 * How the frames lie along a coordinate and how fast they move there, in fine bins.
 *
 * @param pairing with one fold
 * @param settling how many frames at the start of a trajectory are not settled, and so make poor seeds
 */
record Occupancy(Source source, Axis axis, Pairing pairing, int settling) implements Summing.Table {
    /** The rows of the result. The first three are the frames by state. */
    static final int PAIRS = 3;

    static final int SQUARED_CHANGE = 4;

    /** Differences whose running sum is the number of pairs that go up across each bin's upper edge. */
    static final int UP = 5;

    static final int DOWN = 6;

    static final int SETTLED = 7;

    /** The frames after a run's first that are not settled yet. */
    static final int YOUNG = 8;

    /** The first frame of a trajectory in a shard that is not the start of its run. */
    static int firstMoved(Layout layout, int trajectory) {
        return layout.bounds()[trajectory] + (layout.offset(trajectory) > 0 ? 0 : 1);
    }

    /** The first frame of a trajectory in a shard that is settled. However short it is, its later half is. */
    int firstSettled(Layout layout, int trajectory) {
        int first = layout.bounds()[trajectory];
        int length = layout.bounds()[trajectory + 1] - first;
        return layout.offset(trajectory) > 0 ? first : first + Math.min(settling, length / 2);
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        double[][] sums = new double[YOUNG + 1][axis.bins()];
        float[] values = source.read(shard, work);
        float[] state = shard.series(Series.STATE, work);
        int[] bins = work.borrowInts(shard.frames());
        axis.binAll(values, shard.frames(), bins);
        Layout layout = shard.layout();
        for (int i = 0; i < layout.trajectories(); i++) {
            int settled = firstSettled(layout, i);
            int moved = firstMoved(layout, i);
            for (int t = layout.bounds()[i]; t < layout.ownedEnd(i); t++) {
                sums[(int) state[t]][bins[t]]++;
                sums[SETTLED][bins[t]] += t >= settled ? 1 : 0;
                sums[YOUNG][bins[t]] += t >= moved && t < settled ? 1 : 0;
            }
        }
        PairList pairs = Pairs.list(pairing, shard, work).get(0);
        for (int p = 0; p < pairs.size(); p++) {
            int from = pairs.starts()[p];
            int to = pairs.ends()[p];
            double change = values[to] - values[from];
            sums[PAIRS][bins[from]]++;
            sums[SQUARED_CHANGE][bins[from]] += change * change;
            double[] crossing = sums[change > 0 ? UP : DOWN];
            crossing[Math.min(bins[from], bins[to])]++;
            crossing[Math.max(bins[from], bins[to])]--;
        }
        return sums;
    }
}
