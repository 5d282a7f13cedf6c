package io.pfold.core.engine.shard;

/** Hands the CVs, row by row, to a sink in this process. */
public record CvRows(int width, Export.Sink sink) implements Pass<Long> {
    /** Rows are put together this many values at a time, however many CVs there are. */
    private static final int VALUES_PER_BLOCK = 1 << 24;

    @Override
    public Long sum(Shard shard, Workspace work) {
        int owned = shard.layout().owned();
        int block = Math.max(1, Math.min(owned, VALUES_PER_BLOCK / width));
        float[] values = work.borrow(block * width);
        int mark = work.mark();
        for (int start = 0; start < owned; start += block) {
            int frames = Math.min(block, owned - start);
            for (int c = 0; c < width; c++) {
                float[] cv = shard.cv(c, work);
                for (int t = 0; t < frames; t++) {
                    values[t * width + c] = cv[start + t];
                }
                work.reclaimTo(mark);
            }
            sink.accept(shard.layout().firstFrame() + start, values, frames);
        }
        return (long) owned;
    }

    @Override
    public Long merge(Long earlier, Long later) {
        return earlier + later;
    }
}
