package io.pfold;

import io.pfold.core.engine.kernel.WarmUp;
import io.pfold.core.engine.shard.Budget;
import io.pfold.core.fit.Choices;
import io.pfold.core.flow.Summaries;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.Host;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.InputException;
import io.pfold.spi.Plugin;
import io.pfold.spi.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * What pfold may use: threads, memory, plugins, and who hears of the progress. It is immutable. Trajectories keep
 * the resources that they were read with, and so does all work on them. None of it changes a result, but for the
 * rounding of the backend.
 */
public final class Resources {
    private static final int MOST_THREADS = 4096;

    final Environment environment;
    private final ProgressListener listener;

    /** Starts with a thread for each core, about half of the heap, and the plugins on the class path. */
    public Resources() {
        this(Environment.DEFAULT, progress -> {});
    }

    private Resources(Environment environment, ProgressListener listener) {
        this.environment = environment;
        this.listener = listener;
    }

    /** Has the vector backend compiled in the background, which a short program gains from. Call it first. */
    public static void warmUp() {
        WarmUp.start();
    }

    /**
     * Sets how many threads each call starts, and ends before it returns.
     *
     * @param threads from 1 to 4096
     * @return a copy that differs in this alone
     */
    public Resources withThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InputException("withThreads() is " + threads + ". Give a number from 1 to " + MOST_THREADS + ".");
        }
        return with(copy -> copy.threads = threads);
    }

    /**
     * Runs on the caller's pool, which is left running.
     *
     * @param pool the pool
     * @return a copy that differs in this alone
     */
    public Resources withPool(ForkJoinPool pool) {
        return with(copy -> {
            copy.pool = pool;
            copy.threads = pool.getParallelism();
        });
    }

    /**
     * Chooses the backend.
     *
     * @param backend {@link Backend#AUTO} by default
     * @return a copy that differs in this alone
     */
    public Resources withBackend(Backend backend) {
        return with(copy -> copy.backend = Choices.key(backend));
    }

    /**
     * Limits the frames on the heap. The rest go to a file that ends with the process.
     *
     * @param size such as {@code 500m} or {@code 8g}
     * @return a copy that differs in this alone
     */
    public Resources withMemory(String size) {
        return with(copy -> copy.budget = new Budget(Budget.parseSize(size), copy.budget.folder()));
    }

    /**
     * Says where the frames go that are past the limit on memory.
     *
     * @param folder by default that of temporary files
     * @return a copy that differs in this alone
     */
    public Resources withCache(Path folder) {
        return with(copy -> copy.budget =
                new Budget(copy.budget.bytes(), folder.toAbsolutePath().toString()));
    }

    /**
     * Loads more plugins than those on the class path.
     *
     * @param jars jars, or folders of classes
     * @return a copy that differs in this alone
     * @throws InputException if one cannot be read
     */
    public Resources withPlugins(List<Path> jars) {
        Plugins all = Plugins.withJars(jars);
        for (Plugin object : environment.plugins().objects()) {
            all = all.with(object);
        }
        Plugins plugins = all;
        return with(copy -> {
            copy.loaded = plugins;
            copy.pluginJars = List.copyOf(jars);
        });
    }

    /**
     * Registers a plugin of any kind that the program has made. A saved model stores only its name, so register the same one, with
     * the same parameters, wherever that model is loaded.
     *
     * @param plugin the object
     * @return a copy that differs in this alone
     * @throws InputException if a plugin of another class has its name
     */
    public Resources withPlugin(Plugin plugin) {
        Plugins plugins = environment.plugins().with(plugin);
        return with(copy -> copy.loaded = plugins);
    }

    /**
     * Has files read and held elsewhere, such as on Spark's executors.
     *
     * @param site a site that pfold made
     * @return a copy that differs in this alone
     */
    public Resources withSite(Site site) {
        return with(copy -> copy.host = host(site));
    }

    /**
     * Follows the work.
     *
     * @param other hears of progress, notes and warnings; of reading, from several threads at once
     * @return a copy that differs in this alone
     */
    public Resources withListener(ProgressListener other) {
        return new Resources(environment.with(copy -> copy.observer = new Listening(other)), other);
    }

    /**
     * Lets another thread cancel, so that the work throws {@link CancellationException}.
     *
     * @param cancellation asked many times a second, from several threads, whether to give up
     * @return a copy that differs in this alone
     */
    public Resources withCancellation(BooleanSupplier cancellation) {
        return with(copy -> copy.cancellation = cancellation);
    }

    /**
     * Lets another thread end the fit of a committor or a passage time early. Its result then holds what was reached,
     * and is {@link Result#interrupted}.
     *
     * @param stop asked many times a second during such a fit, from several threads; once true, it stays so
     * @return a copy that differs in this alone
     */
    public Resources withStop(BooleanSupplier stop) {
        return with(copy -> copy.stop = stop);
    }

    /** {@return how many threads work at once} */
    public int threads() {
        return environment.threads;
    }

    /** {@return who hears of the work} */
    public ProgressListener listener() {
        return listener;
    }

    /**
     * Loads the backend.
     *
     * @return {@code scalar}, or {@code vector-} and the width in bits
     * @throws InputException if the vector backend was chosen and cannot load
     */
    public String backend() {
        return environment.kernel().name();
    }

    /**
     * Lists plugins.
     *
     * @param <P> their kind
     * @param kind such as {@code CvGenerator.class}
     * @return all of that kind, by name
     */
    public <P extends Plugin> List<P> plugins(Class<P> kind) {
        return environment.plugins().all(kind);
    }

    /**
     * Finds a plugin.
     *
     * @param <P> its kind
     * @param kind such as {@code Simulator.class}
     * @param name its name
     * @return the plugin
     * @throws InputException if there is none, with the names that there are
     */
    public <P extends Plugin> P plugin(Class<P> kind, String name) {
        return environment.plugins().require(kind, name);
    }

    /** Closes the jars of {@link #withPlugins}, for these resources and their copies. Call it once nothing uses those plugins. */
    public void closePlugins() {
        environment.plugins().close();
    }

    /** {@return that of this library} */
    public static String version() {
        return Summaries.version();
    }

    static Host host(Site site) {
        if (site instanceof Host host) {
            return host;
        }
        throw new InputException(
                site.getClass().getName() + " is not a site that pfold made. Use one from pfold-spark.");
    }

    private Resources with(Consumer<Environment> change) {
        return new Resources(environment.with(change), listener);
    }
}
