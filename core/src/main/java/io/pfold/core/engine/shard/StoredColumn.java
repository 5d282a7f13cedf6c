package io.pfold.core.engine.shard;

/** One value for each frame of a chunk, on the heap or on disk. */
public interface StoredColumn {
    /** The values: the column's own array, or a copy borrowed from the workspace, which may be longer. */
    float[] read(Workspace work);

    /** Replaces the values. Passing the array that {@link #read} gave is cheap. */
    void write(float[] values);

    default boolean isOnHeap() {
        return true;
    }
}
