package io.pfold.core.engine.shard;

import java.util.List;

/** Shards in this process. */
public final class LocalShards implements Shards {
    private final List<Shard> shards;

    public LocalShards(List<Chunk> chunks, Store store) {
        shards = chunks.stream().map(chunk -> new Shard(chunk, store)).toList();
    }

    @Override
    public <R> R run(List<Step> steps, Pass<R> pass, Runner runner) {
        return runner.reduce(shards.size(), (index, work) -> shards.get(index).visit(steps, pass, work), pass::merge);
    }
}
