package io.pfold.core.engine.shard;

import java.util.Arrays;

/** Where columns of single-precision values are kept. It is shared between threads. */
public interface Store extends AutoCloseable {
    /** Keeps every column on the heap. */
    Store HEAP = (values, count) -> new HeapColumn(Arrays.copyOf(values, count));

    /** Stores a copy of the first {@code count} values. */
    StoredColumn keep(float[] values, int count);

    /** As {@link #keep}, for a series: it is read in most passes, so it has the first claim on the heap. */
    default StoredColumn keepSeries(float[] values, int count) {
        return keep(values, count);
    }

    /** As {@link #keep}, for a series that few passes read. */
    default StoredColumn keepScratch(float[] values, int count) {
        return keep(values, count);
    }

    /** How many more bytes the heap may hold of values that can also be read or computed again. */
    default long spareBytes() {
        return Long.MAX_VALUE;
    }

    /** Claims some of those, if there are enough. */
    default boolean claimSpare(long bytes) {
        return true;
    }

    /** A view for the series of one session, whose room comes back once nothing refers to the view or to them. */
    default Store forSession() {
        return this;
    }

    /** The size of the cache file; 0 while everything fits in the budget. */
    default long bytesOnDisk() {
        return 0;
    }

    /** Frees whatever the columns hold outside the heap. */
    @Override
    default void close() {}
}
