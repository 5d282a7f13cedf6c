package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.io.Serializable;
import java.util.Arrays;

/** A stretch of one trajectory's q: of those that span most of its range, the longest. */
public record Trace(long trajectory, long firstFrame, float[] values, double score) implements Serializable {
    private static final int MOST_FRAMES = 1000; // More shows more, and enlarges the report.

    static Trace of(Session session) {
        return session.run(new Search());
    }

    private record Search() implements Pass<Trace> {
        @Override
        public Trace sum(Shard shard, Workspace work) {
            Layout layout = shard.layout();
            float[] q = shard.series(Series.R, work);
            Trace best = new Trace(0, 0, new float[0], -1);
            for (int i = 0; i < layout.trajectories(); i++) {
                for (int from = layout.bounds()[i]; from < layout.ownedEnd(i); from += MOST_FRAMES) {
                    int to = Math.min(from + MOST_FRAMES, layout.bounds()[i + 1]);
                    double score = span(q, from, to) + 1e-5 * (to - from);
                    if (score > best.score) {
                        best = new Trace(
                                layout.firstTrajectory() + i,
                                layout.offset(i) + from - layout.bounds()[i],
                                Arrays.copyOfRange(q, from, to),
                                score);
                    }
                }
            }
            return best;
        }

        private static float span(float[] q, int from, int to) {
            float low = 1;
            float high = 0;
            for (int t = from; t < to; t++) {
                low = q[t] < low ? q[t] : low;
                high = q[t] > high ? q[t] : high;
            }
            return high - low;
        }

        @Override
        public Trace merge(Trace earlier, Trace later) {
            return later.score > earlier.score ? later : earlier;
        }
    }
}
