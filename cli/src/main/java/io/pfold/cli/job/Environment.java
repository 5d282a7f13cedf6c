package io.pfold.cli.job;

import io.pfold.core.kernel.Kernels;
import io.pfold.core.plugin.Plugins;
import io.pfold.core.shard.Budget;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.SpillingStore;
import io.pfold.spi.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** What a job runs on: the console, the seed, the threads and the plugins. */
public final class Environment implements AutoCloseable {
    private static final int MOST_THREADS = 4096;
    private static final List<String> BACKENDS = List.of("auto", "vector", "scalar");

    private final Console console;
    private final long seed;
    private final Site site;
    private final Site.Request request;
    private final SpillingStore store;
    private final URLClassLoader loader;
    private final Plugins plugins;
    private final ForkJoinPool pool;
    private final Interruption interruption = new Interruption();
    private @Nullable Runner runner;

    public Environment(Console console, long seed, int threads, String backend, List<Path> pluginJars) {
        this(console, seed, threads, backend, pluginJars, Budget.DEFAULT, Site.LOCAL);
    }

    public Environment(
            Console console, long seed, int threads, String backend, List<Path> pluginJars, Budget budget, Site site) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InputException("--threads is " + threads + ". Give a number from 1 to " + MOST_THREADS + ".");
        }
        if (!BACKENDS.contains(backend)) {
            throw new InputException("There is no backend '" + backend + "'. Choose auto, vector or scalar.");
        }
        this.console = console;
        this.seed = seed;
        this.site = site;
        request = new Site.Request(backend, List.copyOf(pluginJars), budget);
        store = (site == Site.LOCAL ? budget : Budget.DEFAULT).open(threads);
        URL[] jars = pluginJars.stream().map(Environment::location).toArray(URL[]::new);
        loader = new URLClassLoader(jars, Environment.class.getClassLoader());
        plugins = new Plugins(loader);
        pool = new ForkJoinPool(threads);
    }

    public Console console() {
        return console;
    }

    public long seed() {
        return seed;
    }

    public Plugins plugins() {
        return plugins;
    }

    public Interruption interruption() {
        return interruption;
    }

    public ForkJoinPool pool() {
        return pool;
    }

    /** The threads with the chosen backend, which is loaded at the first call. */
    public synchronized Runner runner() {
        if (runner == null) {
            runner = new Runner(pool, Kernels.select(request.backend(), console::warn), plugins, interruption::cancels);
        }
        return runner;
    }

    /** The threads for work that multiplies no matrices, and so need not load the vector backend. */
    public Runner readingRunner() {
        return new Runner(pool, Kernels.select("scalar", console::warn), plugins, () -> false);
    }

    /** Where every column of the job is kept. */
    public SpillingStore store() {
        return store;
    }

    public Site site() {
        return site;
    }

    public Site.Request request() {
        return request;
    }

    @Override
    public void close() {
        console.clearProgress();
        pool.shutdownNow();
        store.close();
        interruption.close();
        try {
            loader.close();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot close a plugin's jar: " + e.getMessage(), e);
        }
    }

    private static URL location(Path jar) {
        try {
            if (!Files.isDirectory(jar)) {
                // A class loader would pass over a missing or damaged jar in silence.
                new JarFile(jar.toFile()).close();
            }
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException("--plugin " + jar + " is not a jar that can be read. Check the path.", e);
        }
    }
}
