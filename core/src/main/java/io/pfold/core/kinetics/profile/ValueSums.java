package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.averages.PairTerms;

/**
 * The equilibrium distribution of a series. The columns hold the weight in each bin, and then for each {@link Part} its weight and
 * that times the value. The details are, by bin, the weight times q, the pairs, and their squared changes.
 *
 * @param binOf the bin of each of the axis's finer ones
 */
public record ValueSums(Source source, Axis axis, int[] binOf) implements PairTerms {
    /** How far from ½ the committor of the transition state may be. Less is purer, on fewer frames. */
    private static final float NEAR_THE_TOP = 0.1f;

    /** The last counts each frame by its chance of reaching A first. */
    public enum Part {
        ALL(0),
        IN_A(2),
        IN_B(4),
        TRANSITION_STATE(6),
        SIDE_OF_A(8);

        private final int column;

        Part(int column) {
            this.column = column;
        }
    }

    public int bins() {
        return binOf[binOf.length - 1] + 1;
    }

    /** The mean of the series over a part. */
    public Jackknife mean(PairAverages sums, Part part) {
        int column = bins() + part.column;
        return sums.mean(column + 1).combined(sums.mean(column), (sum, weight) -> sum / weight);
    }

    @Override
    public int columns() {
        return bins() + 2 * Part.values().length;
    }

    @Override
    public boolean normalises(int column) {
        return column < bins();
    }

    @Override
    public boolean isOfFrames(int column) {
        return true;
    }

    @Override
    public int[] details() {
        return new int[] {bins(), bins(), bins()};
    }

    @Override
    public boolean hasSegments() {
        return false;
    }

    @Override
    public Adder on(Shard shard, Workspace work) {
        float[] x = source.read(shard, work);
        float[] q = shard.series(Series.R, work);
        float[] state = shard.series(Series.STATE, work);
        int[] fine = work.borrowInts(shard.frames());
        axis.binAll(x, shard.frames(), fine);
        return (windows, tally) -> {
            for (int p = 0; p < windows.size(); p++) {
                int t = windows.starts()[p];
                int bin = binOf[fine[t]];
                double weight = tally.weight()[t];
                double change = x[windows.ends()[p]] - x[t];
                tally.details()[0][bin] += weight * q[t];
                tally.details()[1][bin]++;
                tally.details()[2][bin] += change * change;
                tally.add(t, bin, weight);
                add(tally, t, Part.ALL, weight, x[t]);
                add(tally, t, Part.SIDE_OF_A, weight * (1 - q[t]), x[t]);
                if (state[t] != Series.NEITHER || Math.abs(q[t] - 0.5f) < NEAR_THE_TOP) {
                    add(
                            tally,
                            t,
                            state[t] == Series.A ? Part.IN_A : state[t] == Series.B ? Part.IN_B : Part.TRANSITION_STATE,
                            weight,
                            x[t]);
                }
            }
        };
    }

    private void add(Tally tally, int t, Part part, double weight, float value) {
        tally.add(t, bins() + part.column, weight);
        tally.add(t, bins() + part.column + 1, weight * value);
    }
}
