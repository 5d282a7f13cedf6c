package io.pfold.core.engine.step;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.engine.shard.ArrayChunks;
import io.pfold.core.engine.shard.Export;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.SquaredChange;
import io.pfold.core.input.plugin.Plugins;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class DelayTest {
    private static final Runner RUNNER =
            new Runner(new ForkJoinPool(3), Kernels.select("scalar", unused -> {}), Plugins.installed(), () -> false);

    /** The one CV is the frame's number. Trajectories beyond 16,896 frames are cut into chunks. */
    @Property(tries = 40, seed = "1")
    void delaysAddUpAcrossCutsAndStopAtTheFirstFrame(
            @ForAll @Size(min = 1, max = 5) List<@IntRange(min = 1, max = 40_000) Integer> lengths,
            @ForAll @IntRange(min = 1, max = Delay.LONGEST) int first,
            @ForAll @IntRange(min = 1, max = Delay.LONGEST) int second) {
        ArrayChunks chunks = new ArrayChunks(1, 1);
        float[] expected = new float[lengths.stream().mapToInt(length -> length).sum()];
        int start = 0;
        double squares = 0;
        for (int length : lengths) {
            for (int t = 0; t < length; t++) {
                chunks.add(new float[] {(float) (start + t)}, Series.NEITHER);
                expected[start + t] = (float) (start + Math.max(0, t - first - second));
                squares += t > first + second ? 1 : 0;
            }
            chunks.endTrajectory();
            start += length;
        }
        Session session = chunks.session(RUNNER);
        session.take(new Delay(List.of("past"), List.of(Source.cv(0)), first));
        session.take(new Delay(List.of("past"), List.of(Source.series("past")), second));

        assertThat(Export.toArray(session, "past")).isEqualTo(expected);
        // Pairs end in the halos, so this shows that those are right too.
        Pairing steps = new Pairing(1, Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));
        assertThat(session.run(new SquaredChange("past", steps))).isEqualTo(squares);
    }
}
