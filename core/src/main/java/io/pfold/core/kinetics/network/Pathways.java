package io.pfold.core.kinetics.network;

import io.pfold.core.engine.algebra.Elimination;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.outcome.Results.Pathway;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Transition path theory on the network of states. The net flux from one state to another has no loops, so a pathway's
 * share is the product of its shares at each fork.
 */
public final class Pathways {
    private static final double LEAST_SHARE = 0.01; // Lower lists more pathways, most of them noise.
    private static final int MOST = 5;

    private Pathways() {}

    /** The main ones, the greatest first. */
    public static List<Pathway> between(NetworkRates rates, int from, int to) {
        int states = rates.states();
        List<Jackknife> fluxes = IntStream.range(0, states * states)
                .mapToObj(k ->
                        k / states == k % states ? rates.first().population(0) : rates.flux(k / states, k % states))
                .toList();
        double[][] whole = forks(states, k -> fluxes.get(k).value(), from, to);
        List<double[][]> replicates = IntStream.range(0, fluxes.get(0).replicates().length)
                .mapToObj(group -> forks(states, k -> fluxes.get(k).replicates()[group], from, to))
                .toList();
        return extend(List.of(from), whole, to)
                .sorted(Comparator.comparingDouble(path -> -share(path, whole)))
                .limit(MOST)
                .map(path -> new Pathway(
                        path,
                        new Jackknife(
                                        share(path, whole),
                                        replicates.stream()
                                                .mapToDouble(forks -> share(path, forks))
                                                .toArray())
                                .share(0)))
                .toList();
    }

    private static Stream<List<Integer>> extend(List<Integer> path, double[][] forks, int to) {
        if (path.get(path.size() - 1) == to) {
            return Stream.of(path);
        }
        return IntStream.range(0, forks.length)
                .mapToObj(next -> Stream.concat(path.stream(), Stream.of(next)).toList())
                .filter(longer -> share(longer, forks) >= LEAST_SHARE)
                .flatMap(longer -> extend(longer, forks, to));
    }

    private static double share(List<Integer> path, double[][] forks) {
        double share = 1;
        for (int k = 1; k < path.size(); k++) {
            share *= forks[path.get(k - 1)][path.get(k)];
        }
        return share;
    }

    /** The share of the net flux out of each state that goes to each other. */
    private static double[][] forks(int states, IntToDoubleFunction fluxes, int from, int to) {
        double[][] flux = new double[states][states];
        double[][] system = new double[states][states + 1];
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                flux[i][j] = i == j ? 0 : Math.max(0, fluxes.applyAsDouble(i * states + j));
            }
            double leaving = Totals.sum(flux[i]);
            for (int j = 0; j < states && i != from && i != to && leaving > 0; j++) {
                system[i][j] = -flux[i][j] / leaving;
            }
            system[i][i] = 1;
        }
        system[to][states] = 1;
        double[] q = Elimination.solve(system);
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                flux[i][j] *= Math.max(0, q[j] - q[i]);
            }
            double leaving = Totals.sum(flux[i]);
            Totals.scale(flux[i], leaving > 0 ? 1 / leaving : 1);
        }
        return flux;
    }
}
