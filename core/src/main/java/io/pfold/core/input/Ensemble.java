package io.pfold.core.input;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.LocalShards;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.input.files.Notices;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.input.timeline.Origins;
import io.pfold.spi.Cv;
import java.util.List;

/**
 * An input that has been read in this process. It never changes, so several fits can share it.
 *
 * @param timeStep the time between kept frames; their mean if the times are uneven
 */
public record Ensemble(Input input, List<Chunk> chunks, Origins origins, TimeStep timeStep, Notices notices) {
    public List<Cv> cvs() {
        return input.features().cvs();
    }

    public Extent extent() {
        return new Extent(
                origins.frames(),
                origins.trajectories(),
                cvs().size(),
                input.plan().settings().timing().halo());
    }

    /** A fresh session on these frames. */
    public Session session(Runner runner, Store store) {
        return new Session(new LocalShards(chunks, store), extent(), runner);
    }

    /** The same frames with one more series. */
    public Ensemble with(SeriesFile series, Plugins plugins, Store store) {
        return new Ensemble(
                input, series.attach(chunks, input.plan(), origins, plugins, store), origins, timeStep, notices);
    }
}
