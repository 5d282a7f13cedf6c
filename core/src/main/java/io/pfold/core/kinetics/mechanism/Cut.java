package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A plane that parts two channels: a combination of the columns of a sample, and the value at which they part. */
record Cut(int[] columns, double[] factors, double at) implements Serializable {
    double along(float[] values) {
        double sum = -at;
        for (int k = 0; k < columns.length; k++) {
            sum += factors[k] * values[columns[k]];
        }
        return sum;
    }

    double[] along(Sample sample) {
        double[] values = new double[sample.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = along(sample.frames().get(k).values());
        }
        return values;
    }

    boolean isAbove(Draws.Frame frame) {
        return along(frame.values()) > 0;
    }

    /** Writes each frame's signed distance from the plane. */
    record Distances(String series, Cut cut, List<Source> sources) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            float[] sum = work.borrow(shard.frames());
            Arrays.fill(sum, 0, shard.frames(), (float) -cut.at);
            int mark = work.mark();
            for (int k = 0; k < cut.columns.length; k++) {
                float[] values = sources.get(cut.columns[k]).read(shard, work);
                float factor = (float) cut.factors[k];
                for (int t = 0; t < shard.frames(); t++) {
                    sum[t] += factor * values[t];
                }
                work.reclaimTo(mark);
            }
            shard.put(series, sum);
        }
    }
}
