package io.pfold.core.input;

import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.shard.StoredColumn;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Those CVs of a chunk that are worth their memory: the dear ones, and any that is computed again and again. A large fit
 * reads most chunks only a few times.
 */
final class KeptCvs {
    /** Storing a distance costs about as much as computing it this often. */
    private static final int MOST_COMPUTED = 4;

    private final AtomicReferenceArray<@Nullable StoredColumn> columns;
    private final AtomicIntegerArray computed;
    private final Store store;

    KeptCvs(int cvs, Store store) {
        columns = new AtomicReferenceArray<>(cvs);
        computed = new AtomicIntegerArray(cvs);
        this.store = store;
    }

    @Nullable
    StoredColumn find(int index) {
        return columns.get(index);
    }

    void keep(int index, float[] values, int frames) {
        columns.set(index, store.keep(values, frames));
    }

    /** Hears that a CV had to be computed. */
    void offer(int index, float[] values, int frames) {
        if (computed.incrementAndGet(index) == MOST_COMPUTED && store.claimSpare((long) Float.BYTES * frames)) {
            columns.set(index, Store.HEAP.keep(values, frames));
        }
    }
}
