package io.pfold.core.kinetics.profile;

import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.PairAverages;
import java.util.Arrays;

/**
 * The equilibrium profiles at one lag, divided by the summed weight of the pairs that exist at that lag. So Z_C,1 is in
 * transitions a frame, and the density adds up to 1 with the states.
 *
 * @param density the probability of each fine bin, outside the states
 * @param forward Z_q in each fine bin
 * @param backward its time reverse
 * @param cut Z_C,1: their mean, unless detailed balance gave a less noisy estimate
 */
public record Profile(
        int lag,
        Grid grid,
        double[] density,
        double inA,
        double inB,
        double[] forward,
        double[] backward,
        double[] cut) {
    static Profile of(PairAverages sums, Grid grid, int lag) {
        double total = sums.weight();
        return new Profile(
                lag,
                grid,
                Arrays.stream(sums.detail(0)).map(weight -> weight / total).toArray(),
                sums.mean(grid.size()).value(),
                sums.mean(grid.size() + 1).value(),
                Placement.profile(sums.detail(1), 1 / (lag * total)),
                Placement.profile(sums.detail(2), 1 / (lag * total)),
                Placement.profile(sums.detail(3), 1 / (lag * total)));
    }

    Profile withFlux(double flux, int otherLag) {
        double[] factors = new double[cut.length];
        Arrays.fill(factors, flux / DiffusionModel.between(this, 0, 1).flux());
        return new Profile(
                otherLag,
                grid,
                density,
                inA,
                inB,
                times(forward, factors),
                times(backward, factors),
                times(cut, factors));
    }

    /** Z_H: the probability density in each shown bin. */
    public double[] histogram() {
        double[] shown = grid.total(density);
        Arrays.setAll(shown, bin -> shown[bin] / (grid.high(bin) - grid.low(bin)));
        return shown;
    }

    /** D(q) Δt = Z_C,1 / Z_H in each shown bin. */
    public double[] diffusion() {
        double[] shown = grid.average(cut);
        double[] histogram = histogram();
        Arrays.setAll(shown, bin -> shown[bin] / histogram[bin]);
        return shown;
    }

    /** The natural coordinate at the edges of the shown bins, in √frames: dq̃/dq = D^(−1/2). */
    public double[] naturalEdges() {
        double[] diffusion = diffusion();
        double[] edges = new double[diffusion.length + 1];
        for (int bin = 0; bin < diffusion.length; bin++) {
            double length = (grid.high(bin) - grid.low(bin)) / Math.sqrt(diffusion[bin]);
            edges[bin + 1] = edges[bin] + (Double.isFinite(length) ? length : 0);
        }
        return edges;
    }

    /** F along the natural coordinate, −ln(Z_H √D), in each shown bin, in kT and up to a constant. */
    public double[] naturalFreeEnergy() {
        double[] shown = grid.average(cut);
        double[] histogram = histogram();
        Arrays.setAll(shown, bin -> -Math.log(histogram[bin] * shown[bin]) / 2);
        return shown;
    }

    /**
     * The same with the weight of each shown bin, of A, of B and of the jumps in each part of q multiplied by these
     * factors.
     */
    public Profile rescaled(double[] factors) {
        int[] shown = grid.shownBins();
        double[] weights = new double[density.length];
        Arrays.setAll(weights, bin -> density[bin] * factors[shown[bin]]);
        double newA = inA * factors[grid.size()];
        double newB = inB * factors[grid.size() + 1];
        double total = Totals.sum(weights) + newA + newB;
        double[] jumps = new double[cut.length];
        Arrays.setAll(
                jumps,
                bin -> factors[grid.size() + 2 + ProfileSums.part(Grid.AXIS.edge(bin) + Grid.width(bin) / 2)] / total);
        return new Profile(
                lag,
                grid,
                Arrays.stream(weights).map(weight -> weight / total).toArray(),
                newA / total,
                newB / total,
                times(forward, jumps),
                times(backward, jumps),
                times(cut, jumps));
    }

    private static double[] times(double[] values, double[] factors) {
        double[] scaled = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            scaled[i] = values[i] * factors[i];
        }
        return scaled;
    }
}
