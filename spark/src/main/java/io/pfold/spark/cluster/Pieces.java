package io.pfold.spark.cluster;

import io.pfold.core.engine.shard.Export;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Copies series out of shards, row by row and in order. It is for a few shards at a time. */
record Pieces(List<String> series) implements Pass<List<Pieces.Piece>> {
    record Piece(long firstFrame, float[] rows, int frames) implements Serializable {}

    @Override
    public List<Piece> sum(Shard shard, Workspace work) {
        int frames = shard.layout().owned();
        float[] rows = Arrays.copyOf(Export.rows(series, shard, work), frames * series.size());
        return new ArrayList<>(List.of(new Piece(shard.layout().firstFrame(), rows, frames)));
    }

    @Override
    public List<Piece> merge(List<Piece> earlier, List<Piece> later) {
        earlier.addAll(later);
        return earlier;
    }
}
