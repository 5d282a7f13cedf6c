package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.util.Arrays;

/** Evaluates a {@link Form}'s target and weight for each pair. */
final class Targets {
    private Targets() {}

    static float[] of(Form form, PairList pairs, Shard shard, Workspace work) {
        float[] out = work.borrow(pairs.size);
        if (form.target() == Form.Target.NONE) {
            Arrays.fill(out, 0, pairs.size, 0);
            return out;
        }
        float[] r = shard.series(form.series(), work);
        if (form.target() == Form.Target.VALUE) {
            for (int p = 0; p < pairs.size; p++) {
                out[p] = r[pairs.weighedAt()[p]];
            }
            return out;
        }
        for (int p = 0; p < pairs.size; p++) {
            out[p] = r[pairs.ends[p]] - r[pairs.starts[p]];
        }
        if (form.target() == Form.Target.CHANGE_PLUS_TIME) {
            addElapsed(pairs, shard, work, out);
        }
        return out;
    }

    private static void addElapsed(PairList pairs, Shard shard, Workspace work, float[] out) {
        if (!shard.has(Series.INTERVAL)) {
            for (int p = 0; p < pairs.size; p++) {
                out[p] += (float) (pairs.ends[p] - pairs.starts[p]);
            }
            return;
        }
        float[] interval = shard.series(Series.INTERVAL, work);
        // The pairs come in order and overlap, so one sum slides along them, whatever the lag.
        int from = 0;
        int to = 0;
        double elapsed = 0;
        for (int p = 0; p < pairs.size; p++) {
            int start = pairs.starts[p];
            if (start >= to || start < from || pairs.ends[p] < to) {
                from = start;
                to = start;
                elapsed = 0;
            }
            for (; to < pairs.ends[p]; to++) {
                elapsed += interval[to];
            }
            for (; from < start; from++) {
                elapsed -= interval[from];
            }
            out[p] += (float) elapsed;
        }
    }
}
