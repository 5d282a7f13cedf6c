package io.pfold.spark.cluster;

import io.pfold.core.engine.shard.Step;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Some series of a partition, frame by frame, holding one shard's worth at a time. */
final class FrameValues implements Iterator<float[]> {
    private final HeldPartition partition;
    private final int session;
    private final List<Step> steps;
    private final List<String> series;
    private float[] rows = {};
    private int shard;
    private int at;

    FrameValues(HeldPartition partition, int session, List<Step> steps, List<String> series) {
        this.partition = partition;
        this.session = session;
        this.steps = steps;
        this.series = series;
    }

    @Override
    public boolean hasNext() {
        return at < rows.length || shard < partition.chunks().size();
    }

    @Override
    public float[] next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        if (at == rows.length) {
            rows = partition
                    .visit(session, steps, new Pieces(series), shard, shard + 1)
                    .get(0)
                    .rows();
            shard++;
            at = 0;
        }
        at += series.size();
        return Arrays.copyOfRange(rows, at - series.size(), at);
    }
}
