package io.pfold.core.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.CvSource;
import io.pfold.core.engine.shard.Export;
import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.HeapColumn;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.LocalShards;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.flow.data.Environment;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class SampledFitTest {
    private static final int RUNS = 64;
    private static final int FRAMES = 10_000;
    private static final int CVS = 250;
    private static final double STEP = 0.002;

    /** Free diffusion between reflecting walls, whose committor is a straight line. Every CV adds its own noise. */
    @Test
    void aFitThatStartsOnASampleGivesTheCommittorOfAllTheFrames() {
        Random random = new Random(1);
        float[] noise = new float[FRAMES + 37 * RUNS * CVS];
        for (int t = 0; t < noise.length; t++) {
            noise[t] = (float) (0.01 * random.nextGaussian());
        }
        float[][] x = new float[RUNS][FRAMES];
        AtomicIntegerArray reads = new AtomicIntegerArray(RUNS);
        List<Chunk> chunks = IntStream.range(0, RUNS)
                .mapToObj(run -> chunk(run, walk(x[run], random), x[run], noise, reads))
                .toList();

        float[] q = Environment.DEFAULT.run(runner -> {
            Session session = new Session(
                    new LocalShards(chunks, Store.HEAP), new Extent((long) RUNS * FRAMES, RUNS, CVS, 512), runner);
            assertThat(Fitter.run(session, FitSettings.DEFAULTS, stage -> {}).converged())
                    .isTrue();
            return Export.toArray(session, Series.R);
        });

        double squares = IntStream.range(0, q.length)
                .mapToDouble(t -> Math.pow(q[t] - Math.max(0, Math.min(1, x[t / FRAMES][t % FRAMES])), 2))
                .sum();
        assertThat(Math.sqrt(squares / q.length)).isLessThan(0.025);
        int[] sorted = IntStream.range(0, RUNS).map(reads::get).sorted().toArray();
        assertThat(sorted[RUNS / 2])
                .as("most runs are read far less than the sample")
                .isLessThan(sorted[RUNS - 1] / 2);
    }

    private static float[] walk(float[] x, Random random) {
        float[] states = new float[FRAMES];
        double at = random.nextDouble();
        for (int t = 0; t < FRAMES; t++) {
            at += Math.sqrt(STEP) * random.nextGaussian();
            at = at < -0.5 ? -1 - at : at > 1.5 ? 3 - at : at;
            x[t] = (float) at;
            states[t] = at < 0 ? Series.A : at > 1 ? Series.B : Series.NEITHER;
        }
        return states;
    }

    private static Chunk chunk(int run, float[] states, float[] x, float[] noise, AtomicIntegerArray reads) {
        CvSource cvs = (index, work) -> {
            reads.incrementAndGet(run);
            float[] values = work.borrow(FRAMES);
            for (int t = 0; t < FRAMES; t++) {
                values[t] = x[t] + noise[t + 37 * (run * CVS + index)];
            }
            return values;
        };
        return new Chunk(
                new Layout(new int[] {0, FRAMES}, FRAMES, 0, (long) run * FRAMES, run),
                cvs,
                Map.of(Series.STATE, new HeapColumn(states)));
    }
}
