package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;

/** Counts the fitted frames in each bin. */
public record Histogram(Source source, Axis axis, Folds folds, boolean outsideStates) implements Summing.Row {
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
}
