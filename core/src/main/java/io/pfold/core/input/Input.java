package io.pfold.core.input;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Parallel;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.input.ChunkBuilder.Holding;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.input.timeline.FrameKeeper;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A plan with its CVs and states compiled, ready to be read. Each process makes its own; threads may share it. */
public final class Input {
    /** Hears how far reading is, from several threads at once. It may throw to stop the work. */
    @FunctionalInterface
    public interface Progress {
        void report(long frames, int groupsDone, int groups);
    }

    /** One group's chunks, whose frames and trajectories count from 0. */
    public record GroupData(List<Chunk> chunks, Census census) {}

    /** Files of over this share of the spare memory are large. Their CVs take several times as much. */
    private static final double LARGE = 1 / 32.0;

    private final InputContext context;
    private final Features features;
    private @Nullable Holding holding;
    private final Map<IntBuffer, int[]> knownBounds = new ConcurrentHashMap<>();

    public Input(InputPlan plan, Plugins plugins) {
        context = new InputContext(plan, plugins);
        features = new Features(context, plugins);
    }

    /** Finds, checks and reads an input. */
    public static Ensemble read(InputSettings settings, Runner runner, Store store, Progress progress) {
        return new Input(InputPlan.of(settings, runner), runner.plugins()).readAll(runner, store, progress);
    }

    public InputContext context() {
        return context;
    }

    public Features features() {
        return features;
    }

    public InputPlan plan() {
        return context.plan();
    }

    /** Reads one of the plan's groups, telling {@code framesRead} the size of each chunk. Labels are not attached. */
    public GroupData readGroup(InputPlan.Group group, Store store, IntConsumer framesRead) {
        GroupRecord record = new GroupRecord(context, group);
        ChunkBuilder builder = new ChunkBuilder(features, context, store, record, holding(store));
        Chunker.Sink sink = (layout, columns) -> {
            builder.accept(layout.sharing(knownBounds), columns);
            framesRead.accept(layout.owned());
        };
        InputSettings.Timing timing = plan().settings().timing();
        int slots = features.needed().length;
        FrameKeeper keeper = features.narrows()
                ? new FrameKeeper(slots, timing, record.origins(), new Narrowing(features, timing.halo(), sink))
                : new FrameKeeper(slots, timing, record.origins(), sink);
        new GroupReader(context, record, features.needed(), keeper).read(group);
        return new GroupData(builder.chunks(), record.census());
    }

    private synchronized Holding holding(Store store) {
        if (context.schema().atoms() == 0 || !features.outnumberInputs()) {
            return features.onDemand() ? Holding.COORDINATES : Holding.CVS;
        }
        if (holding == null) {
            long bytes = plan().files().stream()
                    .mapToLong(name -> plan().locate(name).toFile().length())
                    .sum();
            if (features.onDemand()) {
                holding = bytes > store.spareBytes() ? Holding.FILES : Holding.COORDINATES;
            } else {
                holding = bytes > LARGE * (double) store.spareBytes() ? Holding.SOME_CVS : Holding.CVS;
            }
        }
        return holding;
    }

    /** Reads some of the plan's groups, in parallel. */
    public List<GroupData> readGroups(List<InputPlan.Group> groups, Runner runner, Store store) {
        return Parallel.map(runner, groups, group -> readGroup(group, store, count -> {}));
    }

    /** Reads every group, in parallel, and the labels. */
    public Ensemble readAll(Runner runner, Store store, Progress progress) {
        InputPlan plan = plan();
        String labels = plan.settings().states().labels();
        if (labels != null) {
            SeriesFile.labels(labels).check(plan, runner.plugins());
        }
        AtomicLong frames = new AtomicLong();
        AtomicInteger done = new AtomicInteger();
        List<GroupData> groups = Parallel.map(runner, plan.groups(), group -> {
            GroupData data = readGroup(
                    group,
                    store,
                    count -> progress.report(
                            frames.addAndGet(count), done.get(), plan.groups().size()));
            done.incrementAndGet();
            return data;
        });
        Census census = Census.of(plan);
        List<Chunk> chunks = new ArrayList<>();
        for (GroupData group : groups) {
            for (Chunk chunk : group.chunks()) {
                chunks.add(chunk.shifted(
                        census.origins().frames(), census.origins().trajectories()));
            }
            census.append(group.census());
        }
        TimeStep timeStep = census.conclude(plan);
        features.explain(census.notices());
        Ensemble ensemble = new Ensemble(this, chunks, census.origins(), timeStep, census.notices());
        return labels == null ? ensemble : ensemble.with(SeriesFile.labels(labels), runner.plugins(), store);
    }
}
