package io.pfold.core.flow.data;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.LocalShards;
import io.pfold.core.engine.shard.Shards;
import io.pfold.core.engine.shard.SpillingStore;
import io.pfold.core.engine.shard.Stage;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.input.Ensemble;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputContext;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.input.StoredFrames;
import io.pfold.core.input.files.Notices;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.input.timeline.Origins;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ObjIntConsumer;

/** Frames that were read from files, with what reading found. */
public record FileFrames(Frames frames, Input input, Origins origins, TimeStep timeStep, Notices notices) {
    /** Reads, here or at the environment's site. */
    static FileFrames read(Input input, Environment environment) {
        if (environment.host != null) {
            return environment.host.read(input, environment);
        }
        SpillingStore store = environment.budget.open(environment.threads);
        try {
            Ensemble read = environment.read(runner -> input.readAll(
                    runner,
                    store,
                    (frames, done, groups) ->
                            environment.observer.progress(new Stage("read", done, groups, (double) frames))));
            if (store.bytesOnDisk() > 0) {
                read.notices()
                        .note(String.format(
                                Locale.ROOT,
                                "%,d MB are past withMemory(), and are cached on disk.",
                                store.bytesOnDisk() >> 20));
            }
            return new FileFrames(new Local(read, store), input, read.origins(), read.timeStep(), read.notices());
        } catch (RuntimeException | Error failure) {
            store.close();
            throw failure;
        }
    }

    /** Reads whole frames from the files again, given their numbers among the kept ones. */
    public static void readBack(
            InputContext context,
            Origins origins,
            long[] frames,
            Environment environment,
            ObjIntConsumer<double[]> sink) {
        List<Origins.Origin> wanted =
                Arrays.stream(frames).mapToObj(origins::ofFrame).toList();
        environment.read(runner -> {
            StoredFrames.stream(context, wanted, runner, (k, frame) -> sink.accept(frame, k));
            return wanted;
        });
    }

    private record Local(Ensemble ensemble, Store store) implements Frames {
        @Override
        public Extent extent() {
            return ensemble.extent();
        }

        @Override
        public Shards shards(List<SeriesFile> series, Plugins plugins) {
            Ensemble all = ensemble;
            Store own = store.forSession();
            for (SeriesFile file : series) {
                all = all.with(file, plugins, own);
            }
            return new LocalShards(all.chunks(), own);
        }

        @Override
        public boolean hasSpilled() {
            return store.bytesOnDisk() > 0;
        }

        @Override
        public void close() {
            store.close();
        }
    }
}
