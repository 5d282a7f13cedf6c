package io.pfold.core.engine.shard;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Keeps columns on the heap up to a budget, and in a cache file past it. Series push CVs out to make room. Nothing comes
 * back in: passes go round all columns in turn, so a policy of recent use would miss every time.
 */
public final class SpillingStore implements Store {
    private final Path folder;
    private final Deque<Column> evictable = new ArrayDeque<>();
    private long room;
    private long spare;
    private long scratchRoom;
    private boolean closed;
    private volatile @Nullable CacheFile file;

    /** Touches the folder only once more than {@code budget} bytes are kept. */
    public SpillingStore(long budget, Path folder) {
        this(budget, budget, budget, folder);
    }

    /**
     * With limits on parts of the budget.
     *
     * @param spare for coordinates that can be read again
     * @param scratch by how much the series may outgrow the CVs, before those that few passes read go to the file
     */
    SpillingStore(long budget, long spare, long scratch, Path folder) {
        room = budget;
        this.spare = spare;
        scratchRoom = scratch;
        this.folder = folder;
    }

    @Override
    public StoredColumn keep(float[] values, int count) {
        Column column = new Column(values, count, reserve(count));
        if (column.resident != null) {
            synchronized (this) {
                evictable.push(column);
                scratchRoom += (long) Float.BYTES * count;
            }
        }
        return column;
    }

    @Override
    public StoredColumn keepScratch(float[] values, int count) {
        boolean fits;
        synchronized (this) {
            fits = scratchRoom >= (long) Float.BYTES * count;
        }
        return fits ? keepSeries(values, count) : new Column(values, count, false);
    }

    @Override
    public synchronized long spareBytes() {
        return Math.min(spare, room);
    }

    @Override
    public synchronized boolean claimSpare(long bytes) {
        if (bytes > spareBytes()) {
            return false;
        }
        spare -= bytes;
        room -= bytes;
        scratchRoom += bytes;
        return true;
    }

    @Override
    public StoredColumn keepSeries(float[] values, int count) {
        synchronized (this) {
            scratchRoom -= (long) Float.BYTES * count;
        }
        while (!reserve(count)) {
            Column victim;
            synchronized (this) {
                victim = evictable.poll();
            }
            if (victim == null) {
                return new Column(values, count, false);
            }
            victim.evict();
            synchronized (this) {
                room += (long) Float.BYTES * victim.count;
            }
        }
        return new Column(values, count, true);
    }

    /** The size of the cache file; 0 while everything fits in the budget. */
    public long bytesOnDisk() {
        CacheFile opened = file;
        return opened == null ? 0 : opened.size();
    }

    @Override
    public synchronized void close() {
        closed = true;
        evictable.clear();
        CacheFile opened = file;
        if (opened != null) {
            opened.close();
        }
    }

    private synchronized boolean reserve(int count) {
        long bytes = (long) Float.BYTES * count;
        boolean fits = bytes <= room;
        room -= fits ? bytes : 0;
        return fits;
    }

    private CacheFile file() {
        CacheFile opened = file;
        return opened != null ? opened : open();
    }

    private synchronized CacheFile open() {
        if (closed) {
            throw new IllegalStateException("The store is closed");
        }
        CacheFile opened = file;
        if (opened == null) {
            opened = new CacheFile(folder);
            file = opened;
        }
        return opened;
    }

    private final class Column implements StoredColumn {
        private final int count;
        /** Cleared after the position is set, so a reader needs no lock. */
        private volatile float @Nullable [] resident;

        private long position;

        Column(float[] values, int count, boolean onHeap) {
            this.count = count;
            if (onHeap) {
                resident = Arrays.copyOf(values, count);
            } else {
                position = file().append(values, count);
            }
        }

        @Override
        public float[] read(Workspace work) {
            float[] values = resident;
            if (values == null) {
                values = work.borrow(count);
                file().read(position, values, count);
            }
            return values;
        }

        @Override
        public synchronized void write(float[] replacement) {
            float[] values = resident;
            if (values == null) {
                file().write(position, replacement, count);
            } else if (values != replacement) {
                System.arraycopy(replacement, 0, values, 0, count);
            }
        }

        @Override
        public boolean isOnHeap() {
            return resident != null;
        }

        synchronized void evict() {
            float[] values = resident;
            if (values != null) {
                position = file().append(values, count);
                resident = null;
            }
        }
    }
}
