package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Pairing;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the runs that add most to a flux of pairs from the starts, or take most from it. */
public record HeavyRuns(FollowedFlux terms, int endIndex, Pairing pairing, Reweighting.ByDensity weights)
        implements Pass<List<HeavyRuns.Run>> {
    private static final int KEPT = 5;

    /**
     * A run, with the frame of its pair that is nearest to the top.
     *
     * @param number that frame's, in the whole input
     * @param flux its part of the sum
     */
    public record Run(long trajectory, int frame, long number, double flux) implements Serializable {}

    @Override
    public List<Run> sum(Shard shard, Workspace work) {
        double[][] byRun = new PairSums(terms, pairing, weights).byCell(shard, work)[1];
        float[][] q = shard.series(terms.committors(), work);
        Layout layout = shard.layout();
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i < byRun.length; i++) {
            double[] row = byRun[i];
            double flux = Math.abs(IntStream.range(0, q.length)
                    .mapToDouble(k -> row[terms.flux(endIndex, k, k)])
                    .sum());
            int start = layout.bounds()[i];
            if (flux > 0) {
                int top = Collections.max(
                        IntStream.rangeClosed(start, start + terms.lag())
                                .boxed()
                                .toList(),
                        Comparator.comparingDouble(t -> Stream.of(q)
                                .mapToDouble(each -> each[t] * (1 - each[t]))
                                .sum()));
                runs.add(new Run(layout.firstTrajectory() + i, top - start, layout.firstFrame() + top, flux));
            }
        }
        return merge(runs, List.of());
    }

    @Override
    public List<Run> merge(List<Run> earlier, List<Run> later) {
        return Stream.concat(earlier.stream(), later.stream())
                .sorted(Comparator.comparingDouble(run -> -run.flux))
                .limit(KEPT)
                .toList();
    }
}
