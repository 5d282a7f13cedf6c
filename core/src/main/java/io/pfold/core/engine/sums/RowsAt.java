package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The CVs of some frames, which are in ascending order. */
public record RowsAt(long[] frames, int width) implements Summing.Listing<double[], List<double[]>> {
    @Override
    public List<double[]> sum(Shard shard, Workspace work) {
        long first = shard.layout().firstFrame();
        int[] own = Arrays.stream(frames)
                .filter(frame ->
                        frame >= first && frame < first + shard.layout().owned())
                .mapToInt(frame -> (int) (frame - first))
                .toArray();
        double[][] rows = new double[own.length][width];
        int mark = work.mark();
        for (int c = 0; c < width && own.length > 0; c++) {
            float[] cv = shard.cv(c, work);
            for (int k = 0; k < own.length; k++) {
                rows[k][c] = cv[own[k]];
            }
            work.reclaimTo(mark);
        }
        return new ArrayList<>(Arrays.asList(rows));
    }
}
