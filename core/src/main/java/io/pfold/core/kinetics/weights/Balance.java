package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.algebra.StationarySolver;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.Reweighting;
import io.pfold.core.kinetics.averages.Reweighting.PairWeights;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * NPNEw solved on the cells of a partition: the factors that make some weights stationary from cell to cell.
 *
 * <p>Its equations Σ (W(j, i) − W(i, j)) = 0 rest, at a high barrier, on a few heavy pairs that go uphill. So where the
 * data leave some links one-way yet agree with detailed balance, each term is divided by the typical weights of its two
 * cells. That is the maximum-likelihood reversible chain, in which the many pairs that go downhill speak for the few.
 */
public final class Balance {
    private static final int MOST_ITERATIONS = 20; // More give detailed balance longer to settle.
    private static final double SETTLED = 3e-3; // Tighter is more exact, and takes more solves.
    /** The deviance for each link up to which detailed balance stands. Noise alone gives about 1. */
    private static final double MOST_DEVIANCE = 2;

    private final Partition partition;
    private final String weights;
    private final int cells;
    private final double[] flows;
    /** Σ w² / Σ w in each cell: what one pair's worth of evidence weighs there. */
    private final double[] typical;

    private final double[] mass;
    private StationarySolver chain;
    private double[] factors;
    private double[] divisors;

    /**
     * Solves.
     *
     * @param pairs what the weights of the pairs are to add up to
     * @param mayPool whether to try detailed balance
     */
    public Balance(
            Session session, Partition partition, String weights, Pairing pairing, double pairs, boolean mayPool) {
        this.partition = partition;
        this.weights = weights;
        cells = partition.cells();
        flows = session.run(new CellFlows(partition.series(), cells, weights, pairing));
        mass = new double[cells];
        Arrays.setAll(mass, i -> Totals.sum(Arrays.copyOfRange(flows, i * cells, (i + 1) * cells)));
        typical = new double[cells];
        Arrays.setAll(typical, i -> mass[i] > 0 ? flows[cells * cells + i] / mass[i] : 0);
        chain = new StationarySolver(flows, cells);
        factors = chain.stationary();
        divisors = new double[cells];
        Arrays.setAll(divisors, i -> factors[i] > 0 ? 0.5 : 0);
        normalise(factors, mass, pairs);
        if (mayPool && hasOneWayLink()) {
            tryDetailedBalance(pairs, pairing.lag());
        }
    }

    /** The weights that it was solved on, with the way in which they respond to the data. */
    public PairWeights pairWeights() {
        return new PairWeights(
                new Reweighting.ByCells(weights, partition.series(), divisors), (group, inflows) -> respondTo(inflows));
    }

    /** Whether pairs lead from the first zone to the last and back, cell by cell. */
    public boolean linksTheEnds() {
        return links(0) && links(partition.cellOf().length - 1);
    }

    /** Whether a zone has a cell among those that all reach each other. */
    public boolean links(int zone) {
        return partition.anyIn(zone, factors);
    }

    /** ln of the mean factor in the heavier state over that in the lightest zone between q = 0.1 and 0.9. */
    public double steepness() {
        double lightest = IntStream.range(4, Zones.COUNT - 4)
                .mapToDouble(this::meanFactor)
                .filter(factor -> factor > 0)
                .min()
                .orElse(Double.NaN);
        return Math.log(Math.max(meanFactor(0), meanFactor(Zones.COUNT - 1)) / lightest);
    }

    public double meanFactor(int... zones) {
        int[] own = Arrays.stream(zones)
                .flatMap(zone -> Arrays.stream(partition.cellOf()[zone]))
                .distinct()
                .toArray();
        return IntStream.of(own).mapToDouble(cell -> mass[cell] * factors[cell]).sum()
                / IntStream.of(own).mapToDouble(cell -> mass[cell]).sum();
    }

    public Step step() {
        float[] rounded = new float[cells];
        for (int i = 0; i < cells; i++) {
            rounded[i] = (float) factors[i];
        }
        return new Reweigh(weights, partition.series(), rounded);
    }

    /** The relative change of each cell's weight that would balance these extra, divided inflows, to first order. */
    private double[] respondTo(double[] inflows) {
        double[] change = chain.respondTo(inflows);
        Arrays.setAll(change, i -> factors[i] > 0 ? change[i] / factors[i] : 0);
        return change;
    }

    private boolean hasOneWayLink() {
        for (int i = 0; i < cells; i++) {
            for (int j = 0; j < i; j++) {
                if (factors[i] > 0 && factors[j] > 0 && (flows[i * cells + j] > 0) != (flows[j * cells + i] > 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Windows overlap, so at a longer lag each move is counted that many times. */
    private void tryDetailedBalance(double pairs, int lag) {
        double[] current = factors;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] scales = times(typical, current);
            StationarySolver pooled = new StationarySolver(divided(scales), cells);
            double[] next = normalise(pooled.stationary(), mass, pairs);
            if (meanChange(current, next) < SETTLED) {
                if (deviance(next) < MOST_DEVIANCE * lag) {
                    chain = pooled;
                    factors = next;
                    divisors = scales;
                }
                return;
            }
            current = next;
        }
    }

    private double[] divided(double[] scales) {
        double[] divided = new double[cells * cells];
        for (int i = 0; i < cells; i++) {
            for (int j = 0; j < cells && scales[i] > 0; j++) {
                divided[i * cells + j] = flows[i * cells + j] / (scales[i] + scales[j]);
            }
        }
        return divided;
    }

    private double meanChange(double[] before, double[] after) {
        double change = 0;
        for (int i = 0; i < cells; i++) {
            change += before[i] > 0 ? Math.abs(Math.log(after[i] / before[i])) : 0;
        }
        return change / cells;
    }

    /** Of how each link's pairs split between its two directions, against what these factors predict. */
    private double deviance(double[] candidate) {
        double[] scales = times(typical, candidate);
        double deviance = 0;
        int links = 0;
        for (int i = 0; i < cells; i++) {
            for (int j = 0; j < cells; j++) {
                if (i != j && flows[i * cells + j] > 0 && scales[i] > 0 && scales[j] > 0) {
                    double there = flows[i * cells + j] / typical[i];
                    double back = flows[j * cells + i] / typical[j];
                    deviance += 2 * there * Math.log(there / (there + back) * (scales[i] + scales[j]) / scales[j]);
                    links += back > 0 ? 1 : 2;
                }
            }
        }
        return 2 * deviance / links;
    }

    private static double[] normalise(double[] factors, double[] mass, double pairs) {
        double total = Totals.sum(times(factors, mass));
        Arrays.setAll(factors, i -> total > 0 ? factors[i] * pairs / total : 0);
        return factors;
    }

    private static double[] times(double[] first, double[] second) {
        double[] products = new double[first.length];
        Arrays.setAll(products, i -> first[i] * second[i]);
        return products;
    }
}
