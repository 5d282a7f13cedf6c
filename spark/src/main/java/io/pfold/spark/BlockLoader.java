package io.pfold.spark;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.shard.StoredColumn;
import io.pfold.spark.cluster.Loader;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes chunks of a Dataset's frames, sorted by trajectory and frame. A gap in the frames starts a trajectory. */
record BlockLoader(int cvs, int halo) implements Loader<Block> {
    @Override
    public Loaded load(Iterator<Block> blocks, Runner runner, Store store) {
        List<Chunk> chunks = new ArrayList<>();
        Chunker chunker = new Chunker(
                IntStream.rangeClosed(0, cvs).toArray(),
                halo,
                (layout, columns) -> chunks.add(runner.call(() -> chunk(layout, columns, store))));
        boolean first = true;
        long trajectory = 0;
        long frame = 0;
        while (blocks.hasNext()) {
            Block block = blocks.next();
            if (block.problem != null) {
                throw new InputException(block.problem);
            }
            for (int i = 0; i < block.size; i++) {
                boolean same = !first && block.trajectories[i] == trajectory;
                if (same && block.frames[i] == frame) {
                    throw new InputException("Trajectory " + trajectory + " has frame " + frame
                            + " twice. Give each trajectory its own number, and each frame one row.");
                }
                if (!same || block.frames[i] != frame + 1) {
                    chunker.newTrajectory();
                }
                chunker.add(block.rows, i * (cvs + 1));
                first = false;
                trajectory = block.trajectories[i];
                frame = block.frames[i];
            }
        }
        chunker.finish();
        return new Loaded(chunks, chunker.frames(), chunker.trajectories(), "");
    }

    private Chunk chunk(Layout layout, float[][] columns, Store store) {
        StoredColumn[] kept = new StoredColumn[cvs];
        Arrays.setAll(kept, cv -> store.keep(columns[cv], layout.frames()));
        StoredColumn states = store.keepSeries(columns[cvs], layout.frames());
        return new Chunk(layout, (cv, work) -> kept[cv].read(work), Map.of(Series.STATE, states));
    }
}
