package io.pfold.core.profile;

import io.pfold.core.sums.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A profile with its jackknife replicates. Most of the flux's noise comes from the weights, so leaving out a group also
 * re-solves them, to first order.
 */
public record Resampled(Profile whole, List<Profile> replicates) {
    /**
     * Makes one replicate for each group that is present.
     *
     * @param response the relative change of each cell's weight that balances some extra inflows
     */
    public static Resampled of(
            Tallies tallies, Grid grid, int lag, boolean[] present, UnaryOperator<double[]> response) {
        Profile whole = Profile.of(tallies, grid, lag);
        int columns = Tallies.columns(grid);
        double[] totals = new double[columns];
        int groups = 0;
        for (int group = 0; group < present.length; group++) {
            Totals.add(totals, tallies.byGroup()[group]);
            groups += present[group] ? 1 : 0;
        }
        // Without a group the sums are smaller, which enlarges its effect on any ratio.
        double leverage = groups / Math.max(1.0, groups - 1);
        List<Profile> replicates = new ArrayList<>();
        for (int group = 0; group < present.length; group++) {
            if (present[group]) {
                double[] share =
                        share(tallies.byGroup()[group], tallies.byCell(), response.apply(tallies.inflows()[group]));
                double typical = Totals.sum(Arrays.copyOf(share, grid.size() + 2))
                        / Totals.sum(Arrays.copyOf(totals, grid.size() + 2));
                double[] factors = new double[columns];
                Arrays.setAll(factors, k -> totals[k] > 0 ? Math.exp(leverage * (typical - share[k] / totals[k])) : 1);
                replicates.add(whole.rescaled(factors));
            }
        }
        return new Resampled(whole, replicates);
    }

    /** What a group adds to each column: by its own pairs, and by moving the weights of all the others. */
    public static double[] share(double[] own, double[][] byCell, double[] cellChanges) {
        double[] share = own.clone();
        for (int cell = 0; cell < cellChanges.length; cell++) {
            double[] row = byCell[cell];
            for (int k = 0; k < share.length; k++) {
                share[k] += cellChanges[cell] * row[k];
            }
        }
        return share;
    }

    public int lag() {
        return whole.lag();
    }

    public Jackknife of(ToDoubleFunction<Profile> statistic) {
        return new Jackknife(
                statistic.applyAsDouble(whole),
                replicates.stream().mapToDouble(statistic).toArray());
    }

    /** The logarithm of one of the diffusion model's rates between two values of q. */
    public Jackknife logRate(double from, double to, ToDoubleFunction<DiffusionModel> rate) {
        return of(profile -> Math.log(rate.applyAsDouble(DiffusionModel.between(profile, from, to))));
    }
}
