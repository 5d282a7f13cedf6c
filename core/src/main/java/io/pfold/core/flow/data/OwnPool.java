package io.pfold.core.flow.data;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;

/** A pool for one fit, which leaves no thread behind. */
public final class OwnPool implements AutoCloseable {
    private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
    private final ForkJoinPool pool;

    public OwnPool(int size) {
        pool = new ForkJoinPool(size, this::newThread, null, false);
    }

    public ForkJoinPool pool() {
        return pool;
    }

    private ForkJoinWorkerThread newThread(ForkJoinPool owner) {
        ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
        threads.add(thread);
        return thread;
    }

    @Override
    public void close() {
        pool.shutdownNow();
        boolean interrupted = false;
        while (!threads.isEmpty()) {
            try {
                threads.element().join();
                threads.remove();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
