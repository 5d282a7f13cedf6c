package io.pfold.core.flow.data;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.input.plugin.Plugins;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The threads of one call. Those that it starts have ended once it is closed. */
public final class Workers implements AutoCloseable {
    private final @Nullable OwnPool own;
    private final Runner runner;
    private volatile Thread caller = Thread.currentThread();

    Workers(Environment environment, Kernel kernel, BooleanSupplier alsoCancelled) {
        if (environment.pool != null && environment.pool.isShutdown()) {
            throw new IllegalStateException(
                    "The pool of withPool() has been shut down. Keep it running while pfold works.");
        }
        Plugins plugins = environment.plugins();
        own = environment.pool == null ? new OwnPool(environment.threads) : null;
        runner = new Runner(
                own != null ? own.pool() : Objects.requireNonNull(environment.pool),
                kernel,
                plugins,
                () -> caller.isInterrupted()
                        || environment.cancellation.getAsBoolean()
                        || alsoCancelled.getAsBoolean());
    }

    /** From now on it is this thread whose interrupt cancels the work. */
    public void adopt() {
        caller = Thread.currentThread();
    }

    public Runner runner() {
        return runner;
    }

    @Override
    public void close() {
        if (own != null) {
            own.close();
        }
    }
}
