package io.pfold.core.engine.shard;

import java.util.List;

/**
 * Hands some series, side by side, to a sink in this process, shard by shard and in no fixed order. This is the one pass
 * that stays local. It returns the number of frames.
 */
public record Export(List<String> series, Sink sink) implements Pass<Long> {
    /** Takes {@code count} frames, each with a value of every series. It is called from several threads at once. */
    @FunctionalInterface
    public interface Sink {
        void accept(long firstFrame, float[] values, int count);
    }

    public Export(String series, Sink sink) {
        this(List.of(series), sink);
    }

    /** A shard's own frames, row by row, in an array that may be longer. */
    public static float[] rows(List<String> series, Shard shard, Workspace work) {
        int width = series.size();
        if (width == 1) {
            return shard.series(series.get(0), work);
        }
        int frames = shard.layout().owned();
        float[] rows = work.borrow(frames * width);
        for (int k = 0; k < width; k++) {
            float[] values = shard.series(series.get(k), work);
            for (int t = 0; t < frames; t++) {
                rows[t * width + k] = values[t];
            }
        }
        return rows;
    }

    /** A whole series, in input order. */
    public static float[] toArray(Session session, String series) {
        float[] all = new float[Math.toIntExact(session.extent().frames())];
        session.run(new Export(series, (first, values, count) -> System.arraycopy(values, 0, all, (int) first, count)));
        return all;
    }

    @Override
    public Long sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        sink.accept(layout.firstFrame(), rows(series, shard, work), layout.owned());
        return (long) layout.owned();
    }

    @Override
    public Long merge(Long earlier, Long later) {
        return earlier + later;
    }
}
