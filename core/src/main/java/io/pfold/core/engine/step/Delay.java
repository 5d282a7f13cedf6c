package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Workspace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Sets each of several series to the value that a source had some frames earlier in the same trajectory. Frames with too
 * short a past get the value of the trajectory's first frame.
 *
 * @param seams for each chunk that starts within a trajectory, by its first frame: every source's values just before it.
 *     They belong to the data, so a saved model leaves them out and a session gathers them anew.
 */
public record Delay(List<String> series, List<Source> sources, int frames, Map<Long, float[][]> seams) implements Step {
    /** No chunk that is cut is shorter, so a delay never reaches past the chunk before. */
    public static final int LONGEST = Chunker.FEWEST_FRAMES;

    public Delay(List<String> series, List<Source> sources, int frames) {
        this(series, sources, frames, Map.of());
    }

    @Override
    public Step boundTo(Session session) {
        return new Delay(series, sources, frames, session.run(new Seams(sources, frames)));
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        float[][] seam = layout.continuedAt() > 0 ? Objects.requireNonNull(seams.get(layout.firstFrame())) : null;
        // All are read before any is replaced, since a source may be among the series.
        float[][] delayed = new float[sources.size()][];
        for (int k = 0; k < delayed.length; k++) {
            delayed[k] = work.borrow(layout.frames());
            shift(sources.get(k).read(shard, work), layout.bounds(), delayed[k]);
            if (seam != null) {
                System.arraycopy(seam[k], 0, delayed[k], 0, Math.min(frames, layout.bounds()[1]));
            }
        }
        for (int k = 0; k < delayed.length; k++) {
            shard.put(series.get(k), delayed[k]);
        }
    }

    private void shift(float[] values, int[] bounds, float[] out) {
        for (int i = 0; i + 1 < bounds.length; i++) {
            int first = bounds[i];
            int withPast = Math.min(first + frames, bounds[i + 1]);
            Arrays.fill(out, first, withPast, values[first]);
            System.arraycopy(values, first, out, withPast, bounds[i + 1] - withPast);
        }
    }

    /** Gathers the last values before each cut, so that the chunks of one long trajectory can stay on several threads. */
    private record Seams(List<Source> sources, int frames) implements Pass<Map<Long, float[][]>> {
        @Override
        public Map<Long, float[][]> sum(Shard shard, Workspace work) {
            Layout layout = shard.layout();
            Map<Long, float[][]> seams = new HashMap<>();
            if (layout.continues()) {
                int first = layout.bounds()[layout.trajectories() - 1];
                float[][] seam = new float[sources.size()][frames];
                for (int k = 0; k < seam.length; k++) {
                    float[] values = sources.get(k).read(shard, work);
                    for (int t = 0; t < frames; t++) {
                        seam[k][t] = values[Math.max(first, layout.owned() - frames + t)];
                    }
                }
                seams.put(layout.firstFrame() + layout.owned(), seam);
            }
            return seams;
        }

        @Override
        public Map<Long, float[][]> merge(Map<Long, float[][]> earlier, Map<Long, float[][]> later) {
            earlier.putAll(later);
            return earlier;
        }
    }
}
