package io.pfold.core.kinetics.verdict;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Summing;
import java.util.ArrayList;
import java.util.List;

/** The trajectories whose last frame lies above ({@code side} 1) or below (−1) a value. */
record EndsBeyond(Source source, float value, int side, boolean outsideStates)
        implements Summing.Listing<Long, List<Long>> {

    @Override
    public List<Long> sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        float[] x = source.read(shard, work);
        float[] state = shard.series(Series.STATE, work);
        List<Long> found = new ArrayList<>();
        for (int i = 0; i < layout.trajectories(); i++) {
            int end = layout.bounds()[i + 1];
            if (end <= layout.owned()
                    && side * (x[end - 1] - value) >= 0
                    && (!outsideStates || state[end - 1] == Series.NEITHER)) {
                found.add(layout.firstTrajectory() + i);
            }
        }
        return found;
    }
}
