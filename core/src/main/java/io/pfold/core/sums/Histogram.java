package io.pfold.core.sums;

import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.step.Axis;
import io.pfold.core.step.Source;

/** Counts the fitted frames in each bin. */
public record Histogram(Source source, Axis axis, Folds folds, boolean outsideStates) implements Pass<double[]> {
    @Override
    public double[] sum(Shard shard, Workspace work) {
        FrameList fitted = FrameList.of(folds, outsideStates, shard, work);
        float[] values = source.read(shard, work);
        double[] counts = new double[axis.bins()];
        int[] frames = fitted.frames();
        for (int k = 0; k < fitted.size(); k++) {
            counts[axis.bin(values[frames[k]])]++;
        }
        return counts;
    }

    @Override
    public double[] merge(double[] earlier, double[] later) {
        return Totals.add(earlier, later);
    }
}
