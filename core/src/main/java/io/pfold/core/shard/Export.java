package io.pfold.core.shard;

/**
 * Hands a series to a sink in this process, shard by shard and in no fixed order. This is the one pass that stays local.
 * It returns the number of frames.
 */
public record Export(String series, Sink sink) implements Pass<Long> {
    /** Takes the first {@code count} values. It is called from several threads at once. */
    @FunctionalInterface
    public interface Sink {
        void accept(long firstFrame, float[] values, int count);
    }

    @Override
    public Long sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        sink.accept(layout.firstFrame(), shard.series(series, work), layout.owned());
        return (long) layout.owned();
    }

    @Override
    public Long merge(Long earlier, Long later) {
        return earlier + later;
    }
}
