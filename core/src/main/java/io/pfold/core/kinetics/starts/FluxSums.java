package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.BasisTile;
import io.pfold.core.engine.step.BoundBasis;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.engine.sums.Visits;
import io.pfold.core.kinetics.weights.RunWeights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The reactive flux of each run's first step, J = ⟨Δh (q_end − q̄)⟩, and the two populations. q_end is q where the run
 * next meets a state, or after so many frames, and q̄ is its mean over the step. The step weighs w₀ · 2u₀ / (u₀ + u₁),
 * so that the many steps that go downhill speak for the few that climb.
 *
 * @param lags after how many frames q_end is taken, at the most
 * @param basis that of ln u, along whose functions the sums are differentiated; it may be empty
 */
record FluxSums(int[] lags, Basis basis, Pairing pairing) implements Pass<FluxSums.Sums> {
    /** The columns: the weight on the side of A and of B, and then the flux at each lag. */
    static final int FIRST_FLUX = 2;

    /** q within this of 0 or 1 is noise, which the weight of a basin would blow up. */
    private static final double SETTLED = 0.02;

    /** A run whose q is still this far from 0 and 1 has not committed. */
    private static final double OPEN = 0.1;

    /**
     * The sums.
     *
     * @param byFold the columns
     * @param slopes by column, its derivative along each function of ln u
     * @param open by lag, the Σ w |Δh| of the runs that have not committed
     * @param crossed that sum over all runs; the steps that change h; Σ w of those steps
     * @param largest by lag, the most that one run adds to the flux or takes from it
     */
    record Sums(double[][] byFold, double[][] slopes, double[] open, double[] crossed, double[] largest)
            implements Serializable {}

    @Override
    public Sums sum(Shard shard, Workspace work) {
        int columns = FIRST_FLUX + lags.length;
        Sums sums = new Sums(
                new double[pairing.folds().count()][columns],
                new double[columns][basis.size()],
                new double[lags.length],
                new double[3],
                new double[lags.length]);
        Frames frames = new Frames(shard, work);
        IntArrayList listed = new IntArrayList();
        List<double[]> loads = new ArrayList<>();
        pairing.folds().forEachStart(shard.layout(), (fold, start, to, limit) -> {
            if (start + pairing.lag() < limit) {
                double[] terms = frames.terms(start, limit, sums);
                Totals.add(sums.byFold[fold], terms);
                // A step's weight is 2 / (u₀ + u₁), and a population's 1 / u₀.
                double p = frames.forward(start);
                listed.add(start);
                loads.add(scaled(terms, 1, p));
                if (frames.h[start + pairing.lag()] != frames.h[start]) {
                    listed.add(start + pairing.lag());
                    loads.add(scaled(terms, 0, 1 - p));
                }
            }
        });
        if (basis.size() > 0) {
            differentiate(new BoundBasis(basis, shard, work), listed, loads, sums.slopes, work);
        }
        return sums;
    }

    @Override
    public Sums merge(Sums earlier, Sums later) {
        Arrays.setAll(earlier.largest, k -> Math.max(earlier.largest[k], later.largest[k]));
        return new Sums(
                Totals.add(earlier.byFold, later.byFold),
                Totals.add(earlier.slopes, later.slopes),
                Totals.add(earlier.open, later.open),
                Totals.add(earlier.crossed, later.crossed),
                earlier.largest);
    }

    private static double[] scaled(double[] terms, double populations, double fluxes) {
        double[] load = new double[terms.length];
        Arrays.setAll(load, column -> -terms[column] * (column < FIRST_FLUX ? populations : fluxes));
        return load;
    }

    private void differentiate(
            BoundBasis bound, IntArrayList frames, List<double[]> loads, double[][] slopes, Workspace work) {
        BasisTile tile = new BasisTile(work.kernel());
        tile.prepare(basis);
        float[] function = new float[Kernel.TILE];
        for (int from = 0; from < frames.size(); from += Kernel.TILE) {
            int count = Math.min(Kernel.TILE, frames.size() - from);
            tile.load(bound, frames.elements(), from, count);
            for (int j = 0; j < basis.size(); j++) {
                work.kernel().multiply(tile.outer(j), tile.inner(j), function, 0);
                for (int t = 0; t < count; t++) {
                    double[] load = loads.get(from + t);
                    for (int column = 0; column < slopes.length; column++) {
                        slopes[column][j] += load[column] * function[t];
                    }
                }
            }
        }
    }

    private final class Frames {
        private final float[] q;
        private final float[] h;
        private final float[] log;
        private final float[] weight;
        private final int[] nextInState;

        Frames(Shard shard, Workspace work) {
            q = shard.series(Series.R, work);
            h = shard.series(DividingFunction.SERIES, work);
            log = shard.series(StartDensity.SERIES, work);
            weight = shard.series(RunWeights.FIRST, work);
            nextInState = Visits.of(shard, work).next();
        }

        double forward(int start) {
            return ForwardProbability.forward(log[start] - log[start + pairing.lag()]);
        }

        /** What one run adds to each column. */
        double[] terms(int start, int limit, Sums sums) {
            double[] terms = new double[FIRST_FLUX + lags.length];
            double inB = Math.max(0, Math.min(1, (q[start] - SETTLED) / (1 - 2 * SETTLED)));
            terms[0] = weight[start] * (1 - inB);
            terms[1] = weight[start] * inB;
            int second = start + pairing.lag();
            double change = h[second] - h[start];
            if (change != 0) {
                double pooled = weight[start] * 2 * forward(start);
                double crossing = pooled * Math.abs(change);
                Totals.add(sums.crossed, new double[] {crossing, 1, pooled});
                for (int k = 0; k < lags.length; k++) {
                    double end = q[Math.min(nextInState[second], Math.min(start + lags[k], limit - 1))];
                    terms[FIRST_FLUX + k] = pooled * change * (end - (q[start] + q[second]) / 2) / pairing.lag();
                    sums.open[k] += end > OPEN && end < 1 - OPEN ? crossing : 0;
                    sums.largest[k] = Math.max(sums.largest[k], Math.abs(terms[FIRST_FLUX + k]));
                }
            }
            return terms;
        }
    }
}
