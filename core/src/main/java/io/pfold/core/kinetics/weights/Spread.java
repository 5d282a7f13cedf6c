package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.sums.Totals;
import java.io.Serializable;

/**
 * How the frames lie along one coordinate, and how they move along it.
 *
 * @param counts the frames by zone and bin
 * @param upSteps differences whose running sum is the number of pairs that go up across each edge
 * @param downSteps the same for pairs that go down
 */
public record Spread(Source source, Axis axis, double[][] counts, double[] upSteps, double[] downSteps)
        implements Serializable {
    /** The frames in each bin, whatever their zone. */
    public double[] histogram() {
        double[] all = new double[axis.bins()];
        for (double[] zone : counts) {
            Totals.add(all, zone);
        }
        return all;
    }

    /** The share of the coordinate's variance that the zones explain. */
    public double explainedByZones() {
        double within = 0;
        for (double[] zone : counts) {
            within += squaredDeviations(zone);
        }
        double total = squaredDeviations(histogram());
        return total > 0 ? 1 - within / total : 0;
    }

    private static double squaredDeviations(double[] histogram) {
        double frames = 0;
        double sum = 0;
        double squares = 0;
        for (int bin = 0; bin < histogram.length; bin++) {
            frames += histogram[bin];
            sum += histogram[bin] * bin;
            squares += histogram[bin] * bin * bin;
        }
        return frames > 0 ? squares - sum * sum / frames : 0;
    }
}
