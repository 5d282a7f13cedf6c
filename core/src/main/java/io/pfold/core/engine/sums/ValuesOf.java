package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import it.unimi.dsi.fastutil.floats.FloatArrayList;

/** All the values of a source, in order. */
public record ValuesOf(Source source) implements Summing.Listing<Float, FloatArrayList> {
    @Override
    public FloatArrayList sum(Shard shard, Workspace work) {
        return new FloatArrayList(source.read(shard, work), 0, shard.layout().owned());
    }
}
