package io.pfold;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;

/** A pool for one fit, which leaves no thread behind. */
final class OwnPool implements AutoCloseable {
    private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
    private final ForkJoinPool pool =
            new ForkJoinPool(Runtime.getRuntime().availableProcessors(), this::newThread, null, false);

    ForkJoinPool pool() {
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
