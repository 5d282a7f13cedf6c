package io.pfold.core.seeds;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A coordinate cut into pieces of equal natural length: that in which a typical step is as long everywhere.
 *
 * @param ofBin the stratum of each fine bin
 * @param frames how many each stratum holds
 * @param settled how many of those are far enough into their runs to make good seeds
 * @param young how many others are not the start of a run
 * @param crossings the fewest pairs that cross any of its values in either one direction
 * @param crossed whether pairs cross every value between the two ends
 */
record Strata(
        Occupancy along,
        int[] ofBin,
        double[] frames,
        double[] settled,
        double[] young,
        double[] crossings,
        boolean crossed)
        implements Serializable {
    static final int COUNT = 50; // More spread seeds more evenly, with noisier counts.

    private static final int FINE_BINS = 4096; // Finer places strata better, and costs merges.
    private static final int PAIRS_FOR_A_STEP = 50; // More is less noisy, and less local.

    /** What lies beyond this share of a state's frames is its far wall, up which even seeds would creep for ever. */
    private static final double FAR_SIDE = 0.1;

    /** Along a series that is 0 in A and 1 in B. */
    static Strata ofCommittor(Session session, String series, Pairing pairing, int settling) {
        Occupancy pass = new Occupancy(Source.series(series), new Axis.Squeezed(), pairing, settling);
        return of(pass, session.run(pass), 0, pass.axis().bins() - 1);
    }

    /** Along a coordinate that goes on inside the states. */
    static Strata ofGuide(Session session, Variable guide, Pairing pairing, int settling) {
        Occupancy pass =
                new Occupancy(guide.source(), new Axis.Even(guide.low(), guide.high(), FINE_BINS), pairing, settling);
        double[][] sums = session.run(pass);
        int first = Totals.quantile(sums[Series.A], FAR_SIDE);
        int last = Totals.quantile(sums[Series.B], 1 - FAR_SIDE);
        return first < last ? of(pass, sums, first, last) : of(pass, sums, 0, FINE_BINS - 1);
    }

    /** The strata of a shard's frames, in an array that may be longer. */
    int[] locate(Shard shard, Workspace work) {
        int[] strata = work.borrowInts(shard.frames());
        along.axis().binAll(along.source().read(shard, work), shard.frames(), strata);
        for (int t = 0; t < shard.frames(); t++) {
            strata[t] = ofBin[strata[t]];
        }
        return strata;
    }

    /**
     * On a steep flank every run slides down before it settles, so without its young frames the seeds could not climb.
     */
    boolean takesYoung(int stratum) {
        return settled[stratum] == 0;
    }

    /** How many of a stratum's frames may become seeds. */
    double eligible(int stratum) {
        return takesYoung(stratum) ? young[stratum] : settled[stratum];
    }

    int at(double value) {
        return ofBin[along.axis().bin((float) value)];
    }

    private static Strata of(Occupancy pass, double[][] sums, int first, int last) {
        Axis axis = pass.axis();
        double[] inBin = Totals.add(Totals.add(sums[Series.NEITHER].clone(), sums[Series.A]), sums[Series.B]);
        double[] steps = typicalSteps(sums[Occupancy.PAIRS], sums[Occupancy.SQUARED_CHANGE]);
        double[] ends = new double[axis.bins()];
        double length = 0;
        double sinceFrames = 0;

        for (int bin = 0; bin < axis.bins(); bin++) {
            boolean between = bin > first && bin < last && steps[bin] > 0;
            double own = between ? (axis.edge(bin + 1) - axis.edge(bin)) / steps[bin] : 0;
            // A gap counts as one step at most, so that the strata are spent where there are frames.
            sinceFrames = inBin[bin] > 0 ? 0 : sinceFrames + own;
            length += sinceFrames < 1 ? own : 0;
            ends[bin] = length;
        }
        int[] ofBin = new int[axis.bins()];
        double[] frames = new double[COUNT];
        double[] settled = new double[COUNT];
        double[] young = new double[COUNT];
        for (int bin = 0; bin < axis.bins(); bin++) {
            int inner = 1 + (int) Math.min(COUNT - 3, (COUNT - 2) * ends[bin] / length);
            ofBin[bin] = bin <= first ? 0 : bin >= last ? COUNT - 1 : inner;
            frames[ofBin[bin]] += inBin[bin];
            settled[ofBin[bin]] += sums[Occupancy.SETTLED][bin];
            young[ofBin[bin]] += sums[Occupancy.YOUNG][bin];
        }
        double[] up = running(sums[Occupancy.UP]);
        double[] down = running(sums[Occupancy.DOWN]);
        double[] crossings = new double[COUNT];
        Arrays.fill(crossings, Double.POSITIVE_INFINITY);
        boolean crossed = true;
        for (int bin = first; bin < last; bin++) {
            for (int stratum = ofBin[bin]; stratum <= ofBin[bin + 1]; stratum++) {
                crossings[stratum] = Math.min(crossings[stratum], Math.min(up[bin], down[bin]));
            }
            crossed &= up[bin] + down[bin] > 0;
        }
        return new Strata(pass, ofBin, frames, settled, young, crossings, crossed);
    }

    private static double[] running(double[] differences) {
        double[] sums = differences.clone();
        Arrays.parallelPrefix(sums, Double::sum);
        return sums;
    }

    /** The root mean squared change, over as many bins on either side as hold enough pairs. */
    private static double[] typicalSteps(double[] pairs, double[] squares) {
        double[] steps = new double[pairs.length];
        for (int bin = 0; bin < steps.length; bin++) {
            double count = pairs[bin];
            double sum = squares[bin];
            for (int reach = 1; count < PAIRS_FOR_A_STEP && reach < steps.length; reach++) {
                for (int other = bin - reach; other <= bin + reach; other += 2 * reach) {
                    if (other >= 0 && other < steps.length) {
                        count += pairs[other];
                        sum += squares[other];
                    }
                }
            }
            steps[bin] = Math.sqrt(sum / count);
        }
        return steps;
    }
}
