package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import java.io.Serializable;

/**
 * How each change of a variable correlates with the next, in even regions of its range. This is Z_C,1 at twice the lag
 * against Z_C,1 at the lag, on the same frames, so it needs no weights. For the committor it is zero under any
 * sampling. A poor coordinate takes its changes back, and one with momentum carries on.
 */
public record StepCorrelation(Variable variable, int regions, Pairing pairing) implements Pass<StepCorrelation.Sums> {

    /** By region: the products of successive changes, the squares of those products, and the mean squared changes. */
    public record Sums(double[] products, double[] squaredProducts, double[] squares) implements Serializable {
        public double correlation() {
            return Totals.sum(products) / Totals.sum(squares);
        }

        public double correlationError() {
            return Math.sqrt(Totals.sum(squaredProducts)) / Totals.sum(squares);
        }

        /** How many standard errors a region's products are from zero. */
        public double significance(int region) {
            return products[region] / Math.sqrt(squaredProducts[region]);
        }
    }

    @Override
    public Sums sum(Shard shard, Workspace work) {
        int lag = pairing.lag();
        Pairing twice =
                new Pairing(2 * lag, Pairing.Rule.STOPPED, pairing.folds().merged());
        PairList pairs = Pairs.list(twice, shard, work).get(0);
        float[] x = variable.source().read(shard, work);
        Axis axis = new Axis.Even(variable.low(), variable.high(), regions);
        Sums sums = new Sums(new double[regions], new double[regions], new double[regions]);
        for (int p = 0; p < pairs.size; p++) {
            int middle = Math.min(pairs.starts[p] + lag, pairs.ends[p]);
            double first = x[middle] - x[pairs.starts[p]];
            double second = x[pairs.ends[p]] - x[middle];
            int region = axis.bin(x[middle]);
            sums.products[region] += first * second;
            sums.squaredProducts[region] += first * second * first * second;
            sums.squares[region] += (first * first + second * second) / 2;
        }
        return sums;
    }

    @Override
    public Sums merge(Sums earlier, Sums later) {
        return new Sums(
                Totals.add(earlier.products, later.products),
                Totals.add(earlier.squaredProducts, later.squaredProducts),
                Totals.add(earlier.squares, later.squares));
    }
}
