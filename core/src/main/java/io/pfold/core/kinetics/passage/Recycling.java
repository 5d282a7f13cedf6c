package io.pfold.core.kinetics.passage;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.verdict.Limits;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The time from an ensemble's own flux: the weight that it recycles, over the last four fifths of its iterations.
 *
 * @param logTime in frames, with a fifth of those iterations left out in turn
 * @param spread the ratio of the greatest flux of those parts to the least
 */
public record Recycling(Jackknife logTime, double spread) {
    private static final int PARTS = 5; // More see shorter swings, and are more correlated.

    /** Nothing if no weight was recycled. The stride says how many stored frames make one. */
    public static Optional<Recycling> measure(Session session, int stride) {
        double[] flux = session.run(new ByIteration()).values().stream()
                .mapToDouble(sums -> stride * sums[1] / sums[0])
                .toArray();
        int skipped = flux.length / PARTS;
        int rest = flux.length - skipped;
        double[] parts = IntStream.range(0, Math.min(PARTS, rest))
                .mapToDouble(part -> IntStream.range(0, rest)
                        .filter(k -> k * Math.min(PARTS, rest) / rest == part)
                        .mapToDouble(k -> flux[skipped + k])
                        .average()
                        .orElseThrow())
                .toArray();
        double sum = Totals.sum(parts);
        if (!(sum > 0)) {
            return Optional.empty();
        }
        DoubleSummaryStatistics range = Arrays.stream(parts).summaryStatistics();
        return Optional.of(new Recycling(
                Jackknife.of(
                        Arrays.stream(parts)
                                .mapToObj(part -> new double[] {1, part})
                                .toArray(double[][]::new),
                        part -> true,
                        sums -> Math.log(sums[0] / sums[1])),
                range.getMax() / range.getMin()));
    }

    public boolean steady() {
        return spread <= Limits.WIDEST_INTERVAL;
    }

    /** The weight of each iteration's frames, and that times its flux, so that several ensembles count alike. */
    private record ByIteration() implements Pass<Map<Integer, double[]>> {
        @Override
        public Map<Integer, double[]> sum(Shard shard, Workspace work) {
            Map<Integer, double[]> sums = new TreeMap<>();
            if (shard.has(Series.ENSEMBLE_ITERATION) && shard.has(Series.ENSEMBLE_RECYCLED)) {
                float[] iteration = shard.series(Series.ENSEMBLE_ITERATION, work);
                float[] recycled = shard.series(Series.ENSEMBLE_RECYCLED, work);
                float[] log = shard.series(Series.ENSEMBLE_LOG_WEIGHT, work);
                for (int t = 0; t < shard.layout().owned(); t++) {
                    double weight = StrictMath.exp(log[t]);
                    sums.merge((int) iteration[t], new double[] {weight, weight * recycled[t]}, Totals::add);
                }
            }
            return sums;
        }

        @Override
        public Map<Integer, double[]> merge(Map<Integer, double[]> earlier, Map<Integer, double[]> later) {
            later.forEach((iteration, sums) -> earlier.merge(iteration, sums, Totals::add));
            return earlier;
        }
    }
}
