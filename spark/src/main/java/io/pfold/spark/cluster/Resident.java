package io.pfold.spark.cluster;

import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.engine.shard.Budget;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.input.plugin.Plugins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.slf4j.LoggerFactory;

/**
 * What one executor holds of one input between tasks. Spark caches only the partitions' elements, which sends each task
 * back to the same executor: shards change with every step and spill by their own budget, and its cache allows neither.
 */
final class Resident {
    private static final Map<String, Resident> BY_INPUT = new ConcurrentHashMap<>();

    private final Cluster.Settings settings;
    private final Plugins plugins = Plugins.installed();
    private final Store store;
    private final Map<Integer, HeldPartition> partitions = new HashMap<>();
    private final Map<Integer, List<Step>> logs = new HashMap<>();

    private Resident(Cluster.Settings settings) {
        this.settings = settings;
        int cores = Runtime.getRuntime().availableProcessors();
        Budget budget = settings.besideQueries()
                ? new Budget(
                        Runtime.getRuntime().maxMemory() / 4, settings.budget().folder())
                : settings.budget();
        store = budget.open(SparkEnv.get().conf().getInt("spark.executor.cores", cores));
    }

    static Resident of(String input, Cluster.Settings settings) {
        return BY_INPUT.computeIfAbsent(input, key -> new Resident(settings));
    }

    static void release(String input) {
        Resident resident = BY_INPUT.remove(input);
        if (resident != null) {
            resident.close();
        }
    }

    synchronized HeldPartition partition(int index) {
        return partitions.computeIfAbsent(index, key -> {
            // Threads of our own even for one core: Spark interrupts a task's, which would close the cache file.
            ForkJoinPool pool = new ForkJoinPool(TaskContext.get().cpus());
            return new HeldPartition(
                    index,
                    pool,
                    Kernels.select(settings.backend(), LoggerFactory.getLogger(Resident.class)::warn),
                    plugins,
                    store);
        });
    }

    /** The steps of a session, as far as this log goes. */
    synchronized List<Step> steps(int session, StepLog log) {
        List<Step> known = logs.computeIfAbsent(session, key -> new ArrayList<>());
        log.complete(known);
        return List.copyOf(known.subList(0, log.size()));
    }

    private synchronized void close() {
        partitions.values().forEach(HeldPartition::close);
        store.close();
    }
}
