package io.pfold.core.engine.shard;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps columns on the heap up to a budget, and in a cache file past it. Series push CVs out to make room. Nothing comes
 * back in: passes go round all columns in turn, so a policy of recent use would miss every time.
 */
public final class SpillingStore implements Store {
    /** The cache does not grow for the series of so many sessions before the collector is asked whether they are still wanted. */
    private static final int SESSIONS_A_COLLECTION = 8;

    private final Path folder;
    private final Deque<Column> evictable = new ArrayDeque<>();
    private final List<Ledger> ledgers = new ArrayList<>();
    private int sessionsSinceCollection;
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
        return hasScratchRoom(count) ? keepSeries(values, count) : new Column(values, count, false);
    }

    private synchronized boolean hasScratchRoom(int count) {
        return scratchRoom >= (long) Float.BYTES * count;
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

    @Override
    public synchronized Store forSession() {
        settle();
        sessionsSinceCollection++;
        return new OfSession();
    }

    /** Takes back the room of the sessions that are gone. */
    private synchronized void settle() {
        ledgers.removeIf(ledger -> {
            boolean gone = ledger.session.refersTo(null);
            if (gone) {
                ledger.refunds.forEach(Runnable::run);
            }
            return gone;
        });
    }

    /** Unwanted series take so little of the heap that the collector may not come by itself, while they fill the disk. */
    private synchronized void collectBeforeSpilling(int count) {
        CacheFile opened = file;
        if (sessionsSinceCollection >= SESSIONS_A_COLLECTION
                && Math.min(room, scratchRoom) < (long) Float.BYTES * count
                && (opened == null || !opened.hasHole(count))) {
            sessionsSinceCollection = 0;
            System.gc();
            settle();
        }
    }

    @Override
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
            throw new IllegalStateException("The trajectories are closed. Use their results before closing them.");
        }
        CacheFile opened = file;
        if (opened == null) {
            opened = new CacheFile(folder);
            file = opened;
        }
        return opened;
    }

    private record Ledger(WeakReference<Store> session, Queue<Runnable> refunds) {}

    private final class OfSession implements Store {
        private final Queue<Runnable> refunds = new ConcurrentLinkedQueue<>();

        OfSession() {
            ledgers.add(new Ledger(new WeakReference<>(this), refunds));
        }

        @Override
        public StoredColumn keep(float[] values, int count) {
            return keepScratch(values, count);
        }

        @Override
        public StoredColumn keepSeries(float[] values, int count) {
            collectBeforeSpilling(count);
            return entered((Column) SpillingStore.this.keepSeries(values, count), true);
        }

        @Override
        public StoredColumn keepScratch(float[] values, int count) {
            collectBeforeSpilling(count);
            return hasScratchRoom(count) ? keepSeries(values, count) : entered(new Column(values, count, false), false);
        }

        private StoredColumn entered(Column column, boolean tookScratchRoom) {
            column.owner = this;
            refunds.add(refund(column.count, column.isOnHeap() ? -1 : column.position, tookScratchRoom));
            return column;
        }
    }

    /** It must not refer to the session. The position is −1 on the heap. */
    private Runnable refund(int count, long position, boolean tookScratchRoom) {
        return () -> {
            scratchRoom += tookScratchRoom ? (long) Float.BYTES * count : 0;
            if (position < 0) {
                room += (long) Float.BYTES * count;
            } else {
                file().free(position, count);
            }
        };
    }

    private final class Column implements StoredColumn {
        @SuppressWarnings("UnusedVariable") // It keeps the column's room from being taken back.
        private @Nullable Store owner;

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
