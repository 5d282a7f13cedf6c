package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.shard.Picked;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Warp;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** For each CV's rank, the slope of the likelihood along it, and its variance over the runs; or its covariance with a series. */
record RankScores(
        List<Variable> ranks, Pairing pairing, @Nullable String series) implements Summing.Table {
    @Override
    public double[][] sum(Shard shard, Workspace work) {
        PairList pairs = Pairs.list(pairing, shard, work).get(0);
        float[][] read = shard.series(
                series != null
                        ? List.of(series)
                        : List.of(StartCoordinate.SLOPE, ForwardProbability.WEIGHT, ForwardProbability.TARGET),
                work);
        // The pairs of a run share their first frame, so that is listed once.
        IntArrayList frames = new IntArrayList();
        FloatArrayList factors = new FloatArrayList();
        IntArrayList firsts = new IntArrayList();
        for (int p = 0; p < pairs.size(); p++) {
            int start = pairs.starts()[p];
            int end = pairs.ends()[p];
            if (p == 0 || start != pairs.starts()[p - 1]) {
                firsts.add(frames.size());
                frames.add(start);
                factors.add(0);
            }
            float pull = series != null ? 0 : read[1][end] * read[2][end];
            factors.elements()[firsts.topInt()] += pull * read[0][start];
            frames.add(end);
            factors.add(series != null ? read[0][end] - 0.5f : -pull * read[0][end]);
        }
        int count = frames.size();
        firsts.add(count);
        Picked picked = new Picked(frames.elements(), 0, count);
        float[] x = work.borrow(count);
        float[] rank = work.borrow(count);
        double[][] sums = new double[2][ranks.size()];
        for (int k = 0; k < ranks.size(); k++) {
            Source source = ranks.get(k).source();
            shard.cvAt(source.cv(), picked, x, work);
            centredRank(Objects.requireNonNull(source.warp()), x, count, rank);
            addRuns(factors.elements(), rank, firsts, sums, k);
        }
        return sums;
    }

    private static void addRuns(float[] factors, float[] rank, IntArrayList firsts, double[][] sums, int cv) {
        int[] bounds = firsts.elements();
        double total = 0;
        double squares = 0;
        for (int run = 1; run < firsts.size(); run++) {
            float ofRun = 0;
            for (int t = bounds[run - 1]; t < bounds[run]; t++) {
                ofRun += factors[t] * rank[t];
            }
            total += ofRun;
            squares += ofRun * ofRun;
        }
        sums[0][cv] = total;
        sums[1][cv] = squares;
    }

    /**
     * A broken line is a sum of distances from its knots, which the JIT vectorises, unlike a search for each value's piece. It
     * rounds worse, but a screen needs few digits.
     */
    private static void centredRank(Warp line, float[] x, int count, float[] out) {
        int last = line.from().length - 1;
        float[] knots = Arrays.copyOf(line.from(), last + 4);
        float[] bends = new float[knots.length];
        for (int k = 0; k < last; k++) {
            float half = (line.to()[k + 1] - line.to()[k]) / (knots[k + 1] - knots[k]) / 2;
            bends[k] += half;
            bends[k + 1] -= half;
        }
        Arrays.fill(out, 0, count, (line.to()[0] + line.to()[last]) / 2 - 0.5f);
        for (int k = 0; k <= last; k += 3) {
            addBends(knots, bends, k, x, count, out);
        }
    }

    private static void addBends(float[] knots, float[] bends, int k, float[] x, int count, float[] out) {
        float k0 = knots[k];
        float k1 = knots[k + 1];
        float k2 = knots[k + 2];
        float b0 = bends[k];
        float b1 = bends[k + 1];
        float b2 = bends[k + 2];
        for (int t = 0; t < count; t++) {
            out[t] += b0 * Math.abs(x[t] - k0) + b1 * Math.abs(x[t] - k1) + b2 * Math.abs(x[t] - k2);
        }
    }
}
