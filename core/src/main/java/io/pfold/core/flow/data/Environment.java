package io.pfold.core.flow.data;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.engine.shard.Budget;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.input.plugin.Plugins;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What work runs on. It changes only as a fresh copy, before a final field publishes that. */
public final class Environment implements Cloneable {
    public static final Environment DEFAULT = new Environment();

    public int threads = Runtime.getRuntime().availableProcessors();
    public @Nullable ForkJoinPool pool;
    public String backend = "auto";
    public Budget budget = Budget.DEFAULT;
    public List<Path> pluginJars = List.of();
    /** Null for those of the calling thread's context class loader. */
    public @Nullable Plugins loaded;

    public @Nullable Host host;
    public Observer observer = Observer.LOGGER;
    public BooleanSupplier cancellation = () -> false;
    public BooleanSupplier stop = () -> false;

    private Environment() {}

    public Environment with(Consumer<Environment> change) {
        try {
            Environment copy = (Environment) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public Plugins plugins() {
        return loaded != null ? loaded : Plugins.installed();
    }

    public Kernel kernel() {
        return Kernels.select(backend, observer::warn);
    }

    /** Threads that their caller closes. A pool that was lent is left running. */
    public Workers workers() {
        return new Workers(this, kernel(), () -> false);
    }

    /** Does some work, which {@code alsoCancelled} can cancel as well. */
    public <R> R run(BooleanSupplier alsoCancelled, Function<Runner, R> work) {
        try (Workers workers = new Workers(this, kernel(), alsoCancelled)) {
            return work.apply(workers.runner());
        }
    }

    public <R> R run(Function<Runner, R> work) {
        return run(() -> false, work);
    }

    /** Does work that multiplies no matrices, and so need not load the vector backend. */
    public <R> R read(Function<Runner, R> work) {
        return with(copy -> copy.backend = "scalar").run(work);
    }
}
