package io.pfold.core.sums;

import io.pfold.core.shard.Layout;
import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Counts transitions, including those whose path runs from one shard into another. */
public record CountTransitions(Holdout holdout) implements Pass<CountTransitions.Stretch> {
    /** A frame in a state, or with {@link Series#NEITHER} the end of a trajectory, which wipes the label. */
    record Event(int state, long frame) implements Serializable {}

    /**
     * The counts between the first and last events of some consecutive frames.
     *
     * @param first null, as is {@code last}, if there is no event
     */
    public record Stretch(
            Transitions counts,
            @Nullable Event first,
            @Nullable Event last) implements Serializable {}

    @Override
    public Stretch sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        float[] state = shard.series(Series.STATE, work);
        Tally tally = new Tally();
        for (int i = 0; i < layout.trajectories(); i++) {
            int end = layout.ownedEnd(i);
            if (!holdout.contains(layout.firstTrajectory() + i)) {
                for (int t = layout.bounds()[i]; t < end; t++) {
                    if (state[t] != Series.NEITHER) {
                        tally.meet((int) state[t], layout.firstFrame() + t);
                    }
                }
            }
            if (end == layout.bounds()[i + 1]) {
                tally.meet(Series.NEITHER, layout.firstFrame() + end - 1);
            }
        }
        return tally.stretch();
    }

    @Override
    public Stretch merge(Stretch earlier, Stretch later) {
        if (earlier.last == null || later.first == null) {
            return earlier.last == null ? later : earlier;
        }
        Tally gap = new Tally();
        gap.meet(earlier.last.state, earlier.last.frame);
        gap.meet(later.first.state, later.first.frame);
        return new Stretch(earlier.counts.plus(gap.stretch().counts).plus(later.counts), earlier.first, later.last);
    }

    private static final class Tally {
        private final long[] departures = new long[3];
        private final long[] steps = new long[3];
        private long stepsOnPaths;
        private @Nullable Event first;
        private int label = Series.NEITHER;
        private long since;

        void meet(int state, long frame) {
            if (first == null) {
                first = new Event(state, frame);
            }
            steps[label] += frame - since;
            if (state != label && state != Series.NEITHER && label != Series.NEITHER) {
                departures[label]++;
                stepsOnPaths += frame - since;
            }
            label = state;
            since = frame;
        }

        Stretch stretch() {
            Transitions counts = new Transitions(
                    departures[Series.A], departures[Series.B], steps[Series.A], steps[Series.B], stepsOnPaths);
            return new Stretch(counts, first, first == null ? null : new Event(label, since));
        }
    }
}
