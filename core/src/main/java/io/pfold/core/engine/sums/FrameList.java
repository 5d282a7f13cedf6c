package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.BoundBasis;

/** The owned frames of a shard that are not held out: the first {@code size} of {@code frames}. */
public record FrameList(int[] frames, int size) {
    public static FrameList of(Folds folds, boolean outsideStates, Shard shard, Workspace work) {
        int[] frames = work.borrowInts(shard.frames() + 1);
        float[] state = outsideStates ? shard.series(Series.STATE, work) : null;
        int[] size = {0};
        folds.merged().forEachRun(shard.layout(), (fold, from, to, limit) -> {
            int count = size[0];
            for (int t = from; t < to; t++) {
                frames[count] = t;
                count += state == null ? 1 : 1 - BoundBasis.isOn(state[t]);
            }
            size[0] = count;
        });
        return new FrameList(frames, size[0]);
    }
}
