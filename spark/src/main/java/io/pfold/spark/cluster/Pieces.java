package io.pfold.spark.cluster;

import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Copies a series out of shards, in order. It is for a few shards at a time. */
record Pieces(String series) implements Pass<List<Pieces.Piece>> {
    record Piece(long firstFrame, float[] values) implements Serializable {}

    @Override
    public List<Piece> sum(Shard shard, Workspace work) {
        float[] values =
                Arrays.copyOf(shard.series(series, work), shard.layout().owned());
        return new ArrayList<>(List.of(new Piece(shard.layout().firstFrame(), values)));
    }

    @Override
    public List<Piece> merge(List<Piece> earlier, List<Piece> later) {
        earlier.addAll(later);
        return earlier;
    }
}
