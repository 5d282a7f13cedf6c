package io.pfold.core.kinetics.network;

import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.outcome.Interval;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rates of a network, each at the lag that suits it. States count from 0, and times are in frames. */
public final class NetworkRates {
    /** A flux within so many errors of zero gets only an upper bound. */
    private static final double RESOLVED = 2;
    /** So does a rate whose interval spans this factor. */
    private static final double WIDEST = 100;

    private final int[] lags;
    private final boolean endsAtItsLimit;
    private final double misweighting;
    private final List<NetworkFluxes> byLag;
    private final Map<List<Integer>, LagScan> scans = new HashMap<>();

    NetworkRates(int[] lags, List<NetworkFluxes> byLag, boolean endsAtItsLimit, double misweighting) {
        this.endsAtItsLimit = endsAtItsLimit;
        this.misweighting = misweighting;
        this.lags = lags.clone();
        this.byLag = List.copyOf(byLag);
    }

    public int states() {
        return first().states();
    }

    /** The share of the time for which a state is the last one visited. */
    public Interval population(int state) {
        Interval plain = scan(state, state).estimate(0, 1);
        return new Interval(plain.value(), plain.low(), Math.min(1, plain.high()));
    }

    /** In kT, above the state with the greatest population. */
    public Interval freeEnergy(int state) {
        int heaviest = IntStream.range(0, states())
                .boxed()
                .max(Comparator.comparingDouble(k -> first().population(k).value()))
                .orElseThrow();
        return scan(heaviest, heaviest)
                .log(0)
                .minus(scan(state, state).log(0))
                .estimate(
                        state == heaviest
                                ? 0
                                : Math.hypot(
                                        scan(state, state).hiddenError(0),
                                        scan(heaviest, heaviest).hiddenError(0)));
    }

    /** The passages from one state whose next state is another, over the time since the one was last visited. */
    public Interval rate(int from, int to) {
        if (from == to) {
            return new Interval(0, 0, 0);
        }
        if (!isResolved(from, to)) {
            double population = first().population(from).value();
            double value = Math.max(0, first().flux(from, to).value());
            // With inertia the flux of the first lag is far too low, so the bound must hold at every lag.
            double high = byLag.stream()
                    .map(at -> at.flux(from, to).estimate())
                    .mapToDouble(at -> at.high() - Math.min(0, at.value()))
                    .max()
                    .orElseThrow();
            return new Interval(value / population, 0, high / population);
        }
        LagScan flux = scan(from, to);
        int lagIndex = flux.best();
        Interval rate = flux.log(lagIndex)
                .minus(byLag.get(lagIndex).population(from).log())
                .exponential(1, flux.hiddenError(lagIndex));
        return rate.high() < WIDEST * rate.low() ? rate : new Interval(rate.value(), 0, rate.high());
    }

    /** Whether a flux stands out from its noise. */
    boolean isResolved(int one, int other) {
        Jackknife flux = first().flux(one, other);
        return flux.value() > RESOLVED * flux.error();
    }

    /** The flux at its best lag, with all its errors in its replicates. */
    Jackknife flux(int one, int other) {
        if (!isResolved(one, other)) {
            return first().flux(one, other);
        }
        LagScan scan = scan(one, other);
        Jackknife flux = byLag.get(scan.best()).flux(one, other);
        return flux.adjusted(0, flux.value() * scan.hiddenError(scan.best()));
    }

    NetworkFluxes first() {
        return byLag.get(0);
    }

    /** Of a flux, or with one state twice, of its population. */
    LagScan scan(int one, int other) {
        return scans.computeIfAbsent(
                List.of(Math.min(one, other), Math.max(one, other)),
                unused -> LagScan.of(
                                lags,
                                byLag.stream()
                                        .map(at -> at.flux(one, other).log().adjusted(0, misweighting))
                                        .toList())
                        .endingAtItsLimit(endsAtItsLimit));
    }
}
