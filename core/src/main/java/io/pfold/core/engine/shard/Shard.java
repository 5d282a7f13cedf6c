package io.pfold.core.engine.shard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A chunk and the series that one fit has made on it. One thread at a time uses it. */
public final class Shard {
    private final Chunk chunk;
    private final Store store;
    private final Map<String, StoredColumn> made;
    private final Map<String, String> names;
    private int stepsApplied;

    public Shard(Chunk chunk, Store store) {
        this(chunk, store, new HashMap<>(), Map.of());
    }

    private Shard(Chunk chunk, Store store, Map<String, StoredColumn> made, Map<String, String> names) {
        this.chunk = chunk;
        this.store = store;
        this.made = made;
        this.names = names;
    }

    /** A view in which each key stands for the series that it maps to. */
    Shard renamed(Map<String, String> others) {
        return new Shard(chunk, store, made, others);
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

    public void cvAt(int index, Picked frames, float[] out, Workspace work) {
        chunk.cvs().cvAt(index, frames, out, work);
    }

    /** Says that the CVs among these sources will be read again and again. */
    public void keep(List<Source> sources, Workspace work) {
        if (sources.size() > 1) {
            chunk.cvs()
                    .keep(
                            sources.stream()
                                    .filter(Source::isCv)
                                    .mapToInt(Source::cv)
                                    .sorted()
                                    .distinct()
                                    .toArray(),
                            work);
        }
    }

    public boolean has(String asked) {
        String name = names.getOrDefault(asked, asked);
        return made.containsKey(name) || chunk.given().containsKey(name);
    }

    /** A series, in an array that may be longer. A step that changes one it made must {@link #put} it back. */
    public float[] series(String asked, Workspace work) {
        String name = names.getOrDefault(asked, asked);
        StoredColumn column = made.getOrDefault(name, chunk.given().get(name));
        if (column == null) {
            throw new IllegalStateException("No step has made the series " + name);
        }
        return column.read(work);
    }

    public void put(String asked, float[] values) {
        String name = names.getOrDefault(asked, asked);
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

    public float[][] series(List<String> several, Workspace work) {
        return several.stream().map(name -> series(name, work)).toArray(float[][]::new);
    }
}
