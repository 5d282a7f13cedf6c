package io.pfold.cli.job;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C or SIGTERM into the end of the work in hand, and holds the process back until the job has written what it
 * has. Before the first {@link #attempt} there is nothing to save, and a signal ends the process at once.
 */
public final class Interruption {
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable Thread hook;
    private volatile boolean requested;
    private volatile boolean attempting;
    private boolean cutWorkShort;

    /** Asks the job to stop, from any thread. */
    public void request() {
        requested = true;
    }

    /** Runs work that may be cut short or, after a request, never started. Passes outside it always finish. */
    public <T> Optional<T> attempt(Supplier<T> work) {
        if (hook == null) {
            hook = new Thread(this::holdProcess, "pfold-interruption");
            Runtime.getRuntime().addShutdownHook(hook);
        }
        attempting = true;
        try {
            check();
            return Optional.of(work.get());
        } catch (CancellationException e) {
            if (!requested) {
                throw e;
            }
            cutWorkShort = true;
            return Optional.empty();
        } finally {
            attempting = false;
        }
    }

    /** Whether some attempt did not finish. */
    public boolean cutWorkShort() {
        return cutWorkShort;
    }

    boolean cancels() {
        return requested && attempting;
    }

    /** Ends the attempt here if that has been asked for. */
    void check() {
        if (cancels()) {
            throw new CancellationException("Interrupted.");
        }
    }

    void close() {
        closed.countDown();
        try {
            if (hook != null) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
        } catch (IllegalStateException ending) {
            // The hook is running, and returns now.
        }
    }

    private void holdProcess() {
        request();
        try {
            closed.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
