package io.pfold.core.kinetics.ranking;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Together;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Summing;
import java.util.List;
import java.util.stream.IntStream;

/** The mean and standard deviation of a series over the frames at each value of a CV. */
public record Trend(int cv, double[] values, double[] means, double[] deviations) {
    private static final int BINS = 40; // More resolve the trend, on fewer frames each.
    private static final int FEWEST_FRAMES = 5; // Fewer draws the tails, and their noise.

    static List<Trend> of(Session session, List<Variable> cvs, Source series) {
        List<double[][]> sums = session.run(new Together<>(cvs.stream()
                .<Pass<double[][]>>map(cv -> new Moments(cv.source(), axis(cv), series))
                .toList()));
        return IntStream.range(0, cvs.size())
                .mapToObj(k -> of(cvs.get(k), sums.get(k)))
                .toList();
    }

    private static Axis axis(Variable cv) {
        return new Axis.Even(cv.low(), cv.high(), BINS);
    }

    private static Trend of(Variable cv, double[][] sums) {
        Axis axis = axis(cv);
        int[] bins = IntStream.range(0, BINS)
                .filter(bin -> sums[0][bin] >= FEWEST_FRAMES)
                .toArray();
        Trend trend =
                new Trend(cv.source().cv(), new double[bins.length], new double[bins.length], new double[bins.length]);
        for (int k = 0; k < bins.length; k++) {
            int bin = bins[k];
            double mean = sums[1][bin] / sums[0][bin];
            trend.values[k] = ((double) axis.edge(bin) + axis.edge(bin + 1)) / 2;
            trend.means[k] = mean;
            trend.deviations[k] = Math.sqrt(Math.max(0, sums[2][bin] / sums[0][bin] - mean * mean));
        }
        return trend;
    }

    private record Moments(Source cv, Axis axis, Source series) implements Summing.Table {
        @Override
        public double[][] sum(Shard shard, Workspace work) {
            int frames = shard.layout().owned();
            int[] bins = work.borrowInts(frames);
            axis.binAll(cv.read(shard, work), frames, bins);
            float[] r = series.read(shard, work);
            double[][] sums = new double[3][axis.bins()];
            for (int t = 0; t < frames; t++) {
                sums[0][bins[t]]++;
                sums[1][bins[t]] += r[t];
                sums[2][bins[t]] += (double) r[t] * r[t];
            }
            return sums;
        }
    }
}
