package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.io.Serializable;
import java.util.Arrays;

/** Counts the passages between states, including those whose path runs from one shard into another. */
public record CountTransitions(Holdout holdout, int states) implements Pass<CountTransitions.Stretch> {
    public CountTransitions(Holdout holdout) {
        this(holdout, 2);
    }

    /** The counts between the first and last events of some consecutive frames. States are numbered from 1. */
    public static final class Stretch implements Serializable {
        private static final long serialVersionUID = 1L;

        private final long[][] passages;
        private final long[] steps;
        private long stepsOnPaths;
        private int firstLabel;
        private long first = -1;
        private int label = Series.NEITHER;
        private long since;

        private Stretch(int states) {
            passages = new long[states + 1][states + 1];
            steps = new long[states + 1];
        }

        /** Those between A and B. */
        public Transitions counts() {
            return new Transitions(
                    passages(Series.A, Series.B),
                    passages(Series.B, Series.A),
                    steps(Series.A),
                    steps(Series.B),
                    stepsOnPaths);
        }

        public long passages(int from, int to) {
            return passages[from][to];
        }

        public long total() {
            return Arrays.stream(passages).flatMapToLong(Arrays::stream).sum();
        }

        /** The frame-to-frame steps for which a state was the last one visited. */
        public long steps(int state) {
            return steps[state];
        }

        /** An event is a frame in a state or, with {@link Series#NEITHER}, the end of a trajectory. */
        private void meet(int state, long frame) {
            if (first < 0) {
                first = frame;
                firstLabel = state;
            }
            steps[label] += frame - since;
            if (state != label && state != Series.NEITHER && label != Series.NEITHER) {
                passages[label][state]++;
                stepsOnPaths += frame - since;
            }
            label = state;
            since = frame;
        }

        private void append(Stretch later) {
            meet(later.firstLabel, later.first);
            for (int from = 0; from < steps.length; from++) {
                steps[from] += later.steps[from];
                for (int to = 0; to < steps.length; to++) {
                    passages[from][to] += later.passages[from][to];
                }
            }
            stepsOnPaths += later.stepsOnPaths;
            label = later.label;
            since = later.since;
        }
    }

    @Override
    public Stretch sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        float[] state = shard.series(Series.STATE, work);
        Stretch stretch = new Stretch(states);
        for (int i = 0; i < layout.trajectories(); i++) {
            int end = layout.ownedEnd(i);
            if (!holdout.contains(layout.firstTrajectory() + i)) {
                for (int t = layout.bounds()[i]; t < end; t++) {
                    if (state[t] != Series.NEITHER) {
                        stretch.meet((int) state[t], layout.firstFrame() + t);
                    }
                }
            }
            if (end == layout.bounds()[i + 1]) {
                stretch.meet(Series.NEITHER, layout.firstFrame() + end - 1);
            }
        }
        return stretch;
    }

    @Override
    public Stretch merge(Stretch earlier, Stretch later) {
        if (later.first >= 0) {
            earlier.append(later);
        }
        return earlier;
    }
}
