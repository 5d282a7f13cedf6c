package io.pfold.core.shard;

import java.util.Arrays;

/** Where columns of single-precision values are kept. It is shared between threads. */
public interface Store extends AutoCloseable {
    /** Keeps every column on the heap. */
    Store HEAP = (values, count) -> new HeapColumn(Arrays.copyOf(values, count));

    /** Stores a copy of the first {@code count} values. */
    StoredColumn keep(float[] values, int count);

    /** Frees whatever the columns hold outside the heap. */
    @Override
    default void close() {}
}
