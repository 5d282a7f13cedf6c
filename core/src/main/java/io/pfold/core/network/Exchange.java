package io.pfold.core.network;

import io.pfold.core.profile.Jackknife;
import io.pfold.core.profile.Resampled;
import io.pfold.core.sums.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The populations and the fluxes a frame at one lag, with their jackknife. States count from 0. */
record Exchange(int states, List<Jackknife> means) {
    /** Leaving out a group also solves the weights again, to first order, through the response of the cells. */
    static Exchange of(int states, NetworkSums.Sums sums, boolean[] present, UnaryOperator<double[]> response) {
        double[] totals = new double[states * states];
        Arrays.stream(sums.byGroup()).forEach(group -> Totals.add(totals, group));
        List<double[]> shares = IntStream.range(0, present.length)
                .filter(group -> present[group])
                .mapToObj(group ->
                        Resampled.share(sums.byGroup()[group], sums.byCell(), response.apply(sums.inflows()[group])))
                .toList();
        double weight = trace(totals, states);
        double leverage = shares.size() / Math.max(1.0, shares.size() - 1);
        List<Jackknife> means = new ArrayList<>();
        for (int k = 0; k < totals.length; k++) {
            int column = k;
            double mean = totals[k] / weight;
            means.add(new Jackknife(
                    mean,
                    shares.stream()
                            .mapToDouble(
                                    share -> mean - leverage * (share[column] - mean * trace(share, states)) / weight)
                            .toArray()));
        }
        return new Exchange(states, means);
    }

    Jackknife population(int state) {
        return means.get(state * (states + 1));
    }

    /** The mean of the two directions. */
    Jackknife flux(int one, int other) {
        return means.get(Math.min(one, other) * states + Math.max(one, other));
    }

    /** Half the difference of the two directions, which is zero under detailed balance. */
    Jackknife imbalance(int one, int other) {
        return means.get(Math.max(one, other) * states + Math.min(one, other));
    }

    private static double trace(double[] square, int states) {
        return IntStream.range(0, states)
                .mapToDouble(k -> square[k * (states + 1)])
                .sum();
    }
}
