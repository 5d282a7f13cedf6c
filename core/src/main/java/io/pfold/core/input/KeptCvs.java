package io.pfold.core.input;

import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.shard.StoredColumn;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Those CVs of a chunk that are worth their memory: the dear ones, and those that a fit works on. */
final class KeptCvs {
    /** Enough for two rounds of a fit. More would spare later rounds some distances, and take the memory of them all. */
    private static final int MOST_ON_REQUEST = 700;

    private final Map<Integer, StoredColumn> columns = new ConcurrentHashMap<>();
    private final AtomicInteger requested = new AtomicInteger();
    private final Store store;

    KeptCvs(Store store) {
        this.store = store;
    }

    @Nullable
    StoredColumn find(int index) {
        return columns.get(index);
    }

    void keep(int index, StoredColumn column) {
        columns.put(index, column);
    }

    /** Whether a CV is not kept yet and may be, on the heap. */
    boolean claim(int index, int frames) {
        return !columns.containsKey(index)
                && requested.get() < MOST_ON_REQUEST
                && store.claimSpare((long) Float.BYTES * frames)
                && requested.incrementAndGet() > 0;
    }
}
