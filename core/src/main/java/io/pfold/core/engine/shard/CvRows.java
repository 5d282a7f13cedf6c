package io.pfold.core.engine.shard;

/** Hands the CVs, row by row, to a sink in this process. */
public record CvRows(int width, Export.Sink sink) implements Pass<Long> {
    /** Rows are put together this many values at a time, however many CVs there are. */
    private static final int VALUES_PER_BLOCK = 1 << 24;

    /** So many columns are turned at once, so that each write fills a line of the cache. */
    private static final int COLUMNS = 16;

    @Override
    public Long sum(Shard shard, Workspace work) {
        int owned = shard.layout().owned();
        int block = Math.max(1, Math.min(Picked.BLOCK, VALUES_PER_BLOCK / width));
        float[] values = work.borrow(block * width);
        float[][] columns = new float[COLUMNS][block];
        for (int start = 0; start < owned; start += block) {
            Picked frames = new Picked(null, start, Math.min(block, owned - start));
            for (int first = 0; first < width; first += COLUMNS) {
                int count = Math.min(COLUMNS, width - first);
                for (int c = 0; c < count; c++) {
                    shard.cvAt(first + c, frames, columns[c], work);
                }
                turn(columns, count, frames.count(), values, first);
            }
            sink.accept(shard.layout().firstFrame() + start, values, frames.count());
        }
        return (long) owned;
    }

    private void turn(float[][] columns, int count, int frames, float[] rows, int first) {
        for (int t = 0; t < frames; t++) {
            for (int c = 0; c < count; c++) {
                rows[t * width + first + c] = columns[c][t];
            }
        }
    }

    @Override
    public Long merge(Long earlier, Long later) {
        return earlier + later;
    }
}
