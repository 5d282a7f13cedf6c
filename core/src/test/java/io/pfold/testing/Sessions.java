package io.pfold.testing;

import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.engine.shard.ArrayChunks;
import io.pfold.core.engine.shard.Export;
import io.pfold.core.engine.shard.Load;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulator;
import io.pfold.testkit.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/** Puts samples behind the shard seam, and takes series out again. */
public final class Sessions {
    private static final Plugins PLUGINS = Plugins.installed();

    private Sessions() {}

    public static Session of(Sample sample) {
        return of(sample, "vector");
    }

    public static Session of(Sample sample, String backend) {
        ArrayChunks chunks = new ArrayChunks(sample.cvs()[0][0].length, 1);
        for (int i = 0; i < sample.cvs().length; i++) {
            for (int t = 0; t < sample.labels()[i].length; t++) {
                chunks.add(sample.cvs()[i][t], sample.labels()[i][t]);
            }
            chunks.endTrajectory();
        }
        return chunks.session(
                new Runner(ForkJoinPool.commonPool(), Kernels.select(backend, unused -> {}), PLUGINS, () -> false));
    }

    public static void put(Session session, String series, double[] values) {
        session.take(new Load(series, (first, count, out) -> {
            for (int t = 0; t < count; t++) {
                out[t] = (float) values[(int) first + t];
            }
        }));
    }

    public static double[] get(Session session, String series) {
        return doubles(Export.toArray(session, series));
    }

    public static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(t -> values[t]).toArray();
    }

    public static ModelSystem system(String name, Map<String, String> parameters) {
        return (ModelSystem) PLUGINS.require(Simulator.class, name).configure(parameters);
    }

    public static Sample simulate(ModelSystem system, int trajectories, int frames, long seed) {
        Random seeds = new Random(seed);
        double[][][] cvs = new double[trajectories][][];
        int[][] labels = new int[trajectories][];
        for (int i = 0; i < trajectories; i++) {
            List<double[]> run = new ArrayList<>();
            system.run(system.start(seeds.nextLong()), frames, seeds.nextLong(), frame -> run.add(frame.clone()));
            cvs[i] = run.toArray(double[][]::new);
            labels[i] = run.stream().mapToInt(system::state).toArray();
        }
        return new Sample(cvs, labels);
    }
}
