package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.kinetics.averages.PairTerms;

/**
 * The terms of the committor's profiles. The columns hold the weight in each shown bin, then in A and in B, and last the
 * flux in each of {@link #PARTS} even parts of q. The details are, on the fine bins, the density and the steps of Z_q, of
 * its time reverse and of Z_C,1.
 */
public record ProfileSums(Grid grid) implements PairTerms {
    /** The noise of Z_C,1 differs along q. More parts would follow that better, on fewer pairs each. */
    static final int PARTS = 10;

    /** The flux is resampled without the ends of q, where noise swamps it when the barrier is high. */
    static float middle(float q) {
        return Math.max(0.05f, Math.min(0.95f, q));
    }

    /** How much of a range of q lies in a part. */
    static double overlap(float low, float high, int part) {
        return Math.min(high, (part + 1.0) / PARTS) - Math.max(low, (double) part / PARTS);
    }

    static int part(double q) {
        return Math.min(PARTS - 1, (int) (q * PARTS));
    }

    @Override
    public int columns() {
        return grid.size() + 2 + PARTS;
    }

    @Override
    public boolean normalises(int column) {
        return column < grid.size() + 2;
    }

    @Override
    public int[] details() {
        int fine = Grid.AXIS.bins();
        return new int[] {fine, fine + 1, fine + 1, fine + 1};
    }

    @Override
    public Adder on(Shard shard, Workspace work) {
        return new Frames(
                Placement.of(Series.R, Grid.AXIS, shard, work),
                shard.series(Series.STATE, work),
                grid.shownBins(),
                grid.size());
    }

    private record Frames(Placement q, float[] state, int[] shown, int size) implements Adder {
        @Override
        public void addWindows(PairList windows, Tally tally) {
            for (int p = 0; p < windows.size(); p++) {
                int t = windows.starts()[p];
                if (state[t] == Series.NEITHER) {
                    tally.add(t, shown[q.bins()[t]], tally.weight()[t]);
                    tally.details()[0][q.bins()[t]] += tally.weight()[t];
                } else {
                    tally.add(t, size - 1 + (int) state[t], tally.weight()[t]);
                }
            }
        }

        @Override
        public void addSegments(PairList segments, Tally tally) {
            int[] windows = segments.weighedAt();
            for (int p = 0; p < segments.size(); p++) {
                int start = segments.starts()[p];
                int end = segments.ends()[p];
                double change = (double) q.values()[end] - q.values()[start];
                double jump = tally.weight()[windows[p]] * change;
                q.raise(tally.details()[1], start, jump);
                q.raise(tally.details()[2], end, -jump);
                double pooled = tally.pooled()[windows[p]] * change / 2;
                q.raise(tally.details()[3], start, pooled);
                q.raise(tally.details()[3], end, -pooled);
                float low = middle(Math.min(q.values()[start], q.values()[end]));
                float high = middle(Math.max(q.values()[start], q.values()[end]));
                for (int part = part(low); low < high && part <= part(high); part++) {
                    tally.add(windows[p], size + 2 + part, Math.abs(pooled) * overlap(low, high, part));
                }
            }
        }
    }
}
