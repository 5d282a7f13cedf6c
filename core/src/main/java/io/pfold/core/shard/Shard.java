package io.pfold.core.shard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A chunk and the series that one fit has made on it. One thread at a time uses it. */
public final class Shard {
    private final Chunk chunk;
    private final Store store;
    private final Map<String, StoredColumn> made = new HashMap<>();
    private int stepsApplied;

    public Shard(Chunk chunk, Store store) {
        this.chunk = chunk;
        this.store = store;
    }

    /** Applies the steps it has not seen yet and then sums, while the frames are still in the cache. */
    public <R> R visit(List<Step> steps, Pass<R> pass, Workspace work) {
        for (; stepsApplied < steps.size() && pass.reads(layout()); stepsApplied++) {
            work.reclaim();
            steps.get(stepsApplied).apply(this, work);
        }
        work.reclaim();
        return pass.sum(this, work);
    }

    public Layout layout() {
        return chunk.layout();
    }

    /** The number of frames, the halo included. */
    public int frames() {
        return chunk.layout().frames();
    }

    public float[] cv(int index, Workspace work) {
        return chunk.cvs().cv(index, work);
    }

    public boolean has(String name) {
        return made.containsKey(name) || chunk.given().containsKey(name);
    }

    /** A series, in an array that may be longer. A step that changes one it made must {@link #put} it back. */
    public float[] series(String name, Workspace work) {
        StoredColumn column = made.getOrDefault(name, chunk.given().get(name));
        if (column == null) {
            throw new IllegalStateException("No step has made the series " + name);
        }
        return column.read(work);
    }

    public void put(String name, float[] values) {
        StoredColumn column = made.get(name);
        if (column == null) {
            made.put(
                    name,
                    Series.BUSIEST.contains(name)
                            ? store.keepSeries(values, frames())
                            : store.keepScratch(values, frames()));
        } else {
            column.write(values);
        }
    }

    public float[][] series(List<String> names, Workspace work) {
        return names.stream().map(name -> series(name, work)).toArray(float[][]::new);
    }
}
