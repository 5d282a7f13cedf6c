package io.pfold.core.engine.shard;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.input.plugin.Plugins;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a ForkJoin pool and merges their results along the fixed tree of {@link Shards}. */
public final class Runner {
    private final ForkJoinPool pool;
    private final Kernel kernel;
    private final Plugins plugins;
    private final BooleanSupplier cancelled;
    private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

    public Runner(ForkJoinPool pool, Kernel kernel, Plugins plugins, BooleanSupplier cancelled) {
        this.pool = pool;
        this.kernel = kernel;
        this.plugins = plugins;
        this.cancelled = cancelled;
    }

    public Kernel kernel() {
        return kernel;
    }

    public Plugins plugins() {
        return plugins;
    }

    public int threads() {
        return pool.getParallelism();
    }

    /**
     * Runs tasks 0 to {@code count} − 1, of which there is at least one. No task is left running on return.
     *
     * @throws CancellationException if the work was cancelled; any other failure is that of a task, unwrapped
     */
    public <R> R reduce(int count, BiFunction<Integer, Workspace, R> task, BinaryOperator<R> merge) {
        // Here too, since a thread that waits for a task hides its interrupt meanwhile.
        checkCancellation();
        Reduction<R> reduction = new Reduction<>(task, merge);
        R result = pool.submit(() -> reduction.over(0, count)).join();
        Throwable failure = reduction.failure.get();
        if (failure instanceof Error error) {
            throw error;
        }
        if (result == null) {
            throw failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
        }
        return result;
    }

    /** Runs one task on the pool, where an interrupt of the caller does not reach it. */
    public <R> R call(Supplier<R> task) {
        return reduce(1, (only, work) -> task.get(), (first, second) -> first);
    }

    public void checkCancellation() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("The work was cancelled.");
        }
    }

    private final class Reduction<R> {
        private final BiFunction<Integer, Workspace, R> task;
        private final BinaryOperator<R> merge;
        // Kept apart from ForkJoin's own handling, which rewraps exceptions and abandons the sibling task.
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Reduction(BiFunction<Integer, Workspace, R> task, BinaryOperator<R> merge) {
            this.task = task;
            this.merge = merge;
        }

        @Nullable
        R over(int from, int to) {
            try {
                if (failure.get() != null) {
                    return null;
                }
                if (to - from == 1) {
                    return leaf(from);
                }
                int middle = Shards.split(from, to);
                if (threads() == 1) { // In order, which a lone worker's queue would not promise.
                    R first = over(from, middle);
                    R second = over(middle, to);
                    return first == null || second == null ? null : merge.apply(first, second);
                }
                ForkJoinTask<R> forked =
                        ForkJoinTask.adapt(() -> over(middle, to)).fork();
                R earlier = over(from, middle);
                R later = forked.join();
                return earlier == null || later == null ? null : merge.apply(earlier, later);
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                return null;
            }
        }

        private R leaf(int index) {
            checkCancellation();
            Workspace polled = idle.poll();
            Workspace work = polled != null ? polled : new Workspace(kernel, plugins);
            try {
                work.reclaim();
                return task.apply(index, work);
            } finally {
                idle.add(work);
            }
        }
    }
}
