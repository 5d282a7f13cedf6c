package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.io.Serializable;

/** Counts what the fitted trajectories hold. */
public record CountFrames(Pairing pairing) implements Pass<CountFrames.Counts> {
    /**
     * The counts.
     *
     * @param freePairs the pairs that start outside A and B
     * @param longest the frames of the longest trajectory
     */
    public record Counts(long inA, long inB, long freePairs, long longest) implements Serializable {}

    @Override
    public Counts sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        float[] state = shard.series(Series.STATE, work);
        long[] byState = new long[3];
        FrameList fitted = FrameList.of(pairing.folds(), false, shard, work);
        for (int k = 0; k < fitted.size(); k++) {
            byState[(int) state[fitted.frames()[k]]]++;
        }
        long longest = 0;
        for (int i = 0; i < layout.trajectories(); i++) {
            if (!pairing.folds().holdout().contains(layout.firstTrajectory() + i)) {
                longest = Math.max(longest, layout.offset(i) + layout.ownedEnd(i) - layout.bounds()[i]);
            }
        }
        Pairing free = pairing.with(Pairing.Rule.STOPPED).with(pairing.folds().merged());
        int freePairs = Pairs.list(free, shard, work).get(0).size();
        return new Counts(byState[Series.A], byState[Series.B], freePairs, longest);
    }

    @Override
    public Counts merge(Counts earlier, Counts later) {
        return new Counts(
                earlier.inA + later.inA,
                earlier.inB + later.inB,
                earlier.freePairs + later.freePairs,
                Math.max(earlier.longest, later.longest));
    }
}
