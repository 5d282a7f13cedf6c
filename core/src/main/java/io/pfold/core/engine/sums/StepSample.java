package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Picked;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** For each source, its values at the start and the end of one pair in about {@code stride}, in turn. */
public record StepSample(List<Source> sources, Pairing pairing, int stride) implements Pass<List<FloatArrayList>> {
    /** About so many steps from one frame to the next. */
    public static StepSample of(List<Source> sources, Folds folds, Extent extent, int steps) {
        long stride = Math.max(1, (extent.frames() - extent.trajectories()) / steps);
        return new StepSample(
                sources, new Pairing(1, Pairing.Rule.WHOLE, folds.merged()), (int) Math.min(1 << 30, stride));
    }

    @Override
    public List<FloatArrayList> sum(Shard shard, Workspace work) {
        PairList pairs = Pairs.list(pairing, shard, work).get(0);
        // At uneven gaps, or runs of one length would all be sampled at the same age.
        SplittableRandom random = new SplittableRandom(shard.layout().firstFrame());
        IntArrayList frames = new IntArrayList();
        for (long from = 0; from < pairs.size(); from += stride) {
            long pair = from + random.nextInt(stride);
            if (pair < pairs.size()) {
                frames.add(pairs.starts()[(int) pair]);
                frames.add(pairs.ends()[(int) pair]);
            }
        }
        List<FloatArrayList> sample = new ArrayList<>();
        Picked picked = new Picked(frames.elements(), 0, frames.size());
        for (Source source : sources) {
            float[] values = new float[frames.size()];
            if (values.length > 0) {
                source.readAt(shard, picked, values, work);
            }
            sample.add(FloatArrayList.wrap(values));
        }
        return sample;
    }

    @Override
    public List<FloatArrayList> merge(List<FloatArrayList> earlier, List<FloatArrayList> later) {
        for (int k = 0; k < earlier.size(); k++) {
            earlier.get(k).addAll(later.get(k));
        }
        return earlier;
    }
}
