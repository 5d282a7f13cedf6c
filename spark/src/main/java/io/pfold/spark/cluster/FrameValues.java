package io.pfold.spark.cluster;

import io.pfold.core.shard.Step;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Some series of a partition, frame by frame, holding one shard's worth at a time. */
final class FrameValues implements Iterator<float[]> {
    private final HeldPartition partition;
    private final int session;
    private final List<Step> steps;
    private final List<String> series;
    private final float[][] columns;
    private int shard;
    private int frame;

    FrameValues(HeldPartition partition, int session, List<Step> steps, List<String> series) {
        this.partition = partition;
        this.session = session;
        this.steps = steps;
        this.series = series;
        columns = new float[series.size()][0];
    }

    @Override
    public boolean hasNext() {
        return frame < columns[0].length || shard < partition.chunks().size();
    }

    @Override
    public float[] next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        if (frame == columns[0].length) {
            for (int k = 0; k < columns.length; k++) {
                columns[k] = partition
                        .visit(session, steps, new Pieces(series.get(k)), shard, shard + 1)
                        .get(0)
                        .values();
            }
            shard++;
            frame = 0;
        }
        float[] values = new float[columns.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = columns[k][frame];
        }
        frame++;
        return values;
    }
}
