package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Histogram;
import io.pfold.core.engine.sums.KnotPlacement;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.FollowedFlux;
import io.pfold.core.kinetics.starts.ForwardProbability;
import io.pfold.core.kinetics.starts.StartDensity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The equilibrium over two coordinates, with the mean committor and the reactive current w Δq Δx / 2. The first
 * coordinate's bin changes slowest along each array.
 */
public record Landscape(
        double[] xEdges,
        double[] yEdges,
        double[] freeEnergy,
        double[] committor,
        double[] currentX,
        double[] currentY) {
    /** The share of the frames that may lie beyond each end. */
    private static final double STRAY = 2e-4;
    /** Nearer to 0 or 1 than this, the changes of q are noise, which the weight of a basin would blow up. */
    private static final float SETTLED = 0.05f;

    static Landscape over(Session session, List<Source> coordinates, Crossings crossings) {
        Pairing pairing = crossings.pairing();
        int bins = (int) Math.max(
                12, Math.min(48, Math.sqrt((double) session.extent().frames()) / 6));
        List<Axis> axes = session.run(new Ranges(coordinates, pairing.folds(), false)).stream()
                .map(variable -> axis(session, variable, bins, pairing.folds()))
                .toList();
        double[][] sums = session.run(new Sums(coordinates, axes, crossings));
        double most = Arrays.stream(sums[0]).max().orElse(0);
        Arrays.setAll(sums[1], bin -> sums[1][bin] / sums[0][bin]);
        Arrays.setAll(sums[0], bin -> sums[0][bin] > 0 ? Math.log(most / sums[0][bin]) : Double.NaN);
        return new Landscape(edges(axes.get(0)), edges(axes.get(1)), sums[0], sums[1], sums[2], sums[3]);
    }

    private static Axis axis(Session session, Variable variable, int bins, Folds folds) {
        if (!variable.varies()) {
            return new Axis.Even(variable.low() - 1, variable.low() + 1, bins);
        }
        Axis fine = KnotPlacement.axis(variable);
        double[] counts = session.run(new Histogram(variable.source(), fine, folds, false));
        return new Axis.Even(
                fine.edge(Totals.quantile(counts, STRAY)), fine.edge(Totals.quantile(counts, 1 - STRAY) + 1), bins);
    }

    private static double[] edges(Axis axis) {
        return IntStream.rangeClosed(0, axis.bins()).mapToDouble(axis::edge).toArray();
    }

    /** Σ w, Σ w q and the two currents, in bins a step. The currents take the weights of the rates, or one heavy run is all. */
    private record Sums(List<Source> coordinates, List<Axis> axes, Crossings crossings) implements Summing.Table {
        @Override
        public double[][] sum(Shard shard, Workspace work) {
            int bins = axes.get(0).bins();
            int[] x = work.borrowInts(shard.frames());
            int[] y = work.borrowInts(shard.frames());
            axes.get(0).binAll(coordinates.get(0).read(shard, work), shard.frames(), x);
            axes.get(1).binAll(coordinates.get(1).read(shard, work), shard.frames(), y);
            float[] q = shard.series(Series.R, work);
            float[] weight = shard.series(Series.WEIGHT, work);
            float[] carried = shard.series(crossings.weights(), work);

            float[] log = crossings.fromStarts() ? shard.series(StartDensity.SERIES, work) : null;
            PairList pairs = Pairs.list(crossings.pooled().with(Pairing.Rule.WHOLE), shard, work)
                    .get(0);
            double[][] sums = new double[4][bins * bins];
            for (int p = 0; p < pairs.size(); p++) {
                int t = pairs.starts()[p];
                int end = pairs.ends()[p];
                sums[0][x[t] * bins + y[t]] += weight[t];
                sums[1][x[t] * bins + y[t]] += weight[t] * q[t];
                double flow = carried[t]
                        * (crossings.fromStarts()
                                ? FollowedFlux.divider(q[end]) - FollowedFlux.divider(q[t])
                                : settled(q[end]) - settled(q[t]))
                        / 2;
                if (flow != 0) {
                    flow *= log == null ? 1 : ForwardProbability.forward(log[t] - log[end]);
                    int dx = shortest(x[end] - x[t], bins);
                    int dy = shortest(y[end] - y[t], bins);
                    int middle = Math.floorMod(x[t] + dx / 2, bins) * bins + Math.floorMod(y[t] + dy / 2, bins);
                    sums[2][middle] += flow * dx;
                    sums[3][middle] += flow * dy;
                }
            }
            return sums;
        }

        private static float settled(float q) {
            return q < SETTLED ? SETTLED : q > 1 - SETTLED ? 1 - SETTLED : q;
        }

        /** A step over most of the range is that of an angle across its seam. */
        private static int shortest(int step, int bins) {
            return 3 * Math.abs(step) > 2 * bins ? step - Integer.signum(step) * bins : step;
        }
    }
}
