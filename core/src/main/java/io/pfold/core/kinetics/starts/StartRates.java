package io.pfold.core.kinetics.starts;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.LagScan;
import io.pfold.core.kinetics.averages.Reweighting.PairWeights;
import io.pfold.core.kinetics.weights.RunWeights;
import io.pfold.core.kinetics.weights.Spread;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rates of short runs on a steep flank or with inertia, where no balance between cells holds.
 *
 * @param chosen the index of the lag that gives the rates
 * @param given whether the user gave the weights
 * @param fault the share by which the weights may have the barrier wrong, from a check that depends on their source
 * @param unsettled how far ln J moved when the fit of the weights grew from a rough one to the last
 */
public record StartRates(
        RunWeights weights,
        ReactiveFlux flux,
        StartDensity.Fit oversampling,
        int chosen,
        boolean given,
        Jackknife fault,
        double unsettled) {

    private static final int FEWEST_CROSSINGS = 30;

    /** Pooling the two ends of a step is exact only for the true q. This is its usual error in ln J. */
    private static final double POOLING = 0.08;

    /**
     * The jackknife keeps the terms of ln u. Choosing them adds about as much error again, in units of the jackknife's.
     */
    private static final double SELECTION = 1.1;

    /** Leaves the weights of the runs' first frames. It gives nothing if too few runs cross. */
    public static Optional<StartRates> measure(
            Session session,
            Pairing pairing,
            int[] lags,
            Spread main,
            List<Variable> candidates,
            @Nullable RunWeights given,
            boolean momentum) {
        session.take(DividingFunction.along(main));

        StartDensity learning = new StartDensity(session, pairing, candidates);
        // Given weights need ln u only to pool the two ends of a step.
        boolean growing = learning.growTo(StartDensity.ROUGH_FUNCTIONS) && given == null;
        RunWeights weights = given == null ? StartDensity.weights(session) : given;
        session.take(weights.ofStarts());
        ReactiveFlux rough = ReactiveFlux.measure(session, lags, pairing, null);
        if (growing) {
            learning.growTo(StartDensity.MOST_FUNCTIONS);
            weights = StartDensity.weights(session);
            session.take(weights.ofStarts());
        }
        StartDensity.Fit fit = learning.result();
        ReactiveFlux flux = given == null ? ReactiveFlux.measure(session, lags, pairing, fit) : rough;
        Jackknife fault = given == null ? fit.mismatch() : StartDensity.tilt(session, pairing);
        // Without inertia every lag has the same expectation, and the shortest has the least noise.
        int chosen = !momentum
                ? LagScan.of(lags, flux.logFlux()).best()
                : flux.committed() >= 0 ? flux.committed() : lags.length - 1;
        boolean usable = flux.crossings() >= FEWEST_CROSSINGS
                && Double.isFinite(flux.logFlux().get(chosen).value());
        double unsettled = Math.abs(
                flux.logFlux().get(chosen).value() - rough.logFlux().get(chosen).value());
        return usable
                ? Optional.of(new StartRates(
                        weights, flux, fit, chosen, given != null, fault, Double.isFinite(unsettled) ? unsettled : 0))
                : Optional.empty();
    }

    /** The weights of the runs' first pairs, at every lag. */
    public PairWeights pairWeights(PairWeights ofCells) {
        return new PairWeights(
                        RunWeights.FIRST, ofCells.cells(), ofCells.divisors(), StartDensity.SERIES, ofCells.response())
                .fixed();
    }

    public Jackknife logFlux() {
        return flux.logFlux().get(chosen);
    }

    /** Whether another estimate of ln J agrees with this one, and is not much noisier. */
    public boolean bearsOut(Jackknife other) {
        double error = Math.hypot(logFlux().error(), bias());
        return Math.abs(other.value() - logFlux().value()) < 2 * error && other.error() < 2 * error;
    }

    /** How far the weights may put ln J off, beyond what noise explains. */
    public double misweighting() {
        double beyond = Math.abs(fault.value()) - 2 * fault.error();
        return beyond > 0 ? beyond * Math.abs(flux.depth()) : 0;
    }

    /** The errors of ln J that are no noise. */
    public double bias() {
        int later = Math.min(chosen + 1, flux.lags().length - 1);
        double drift = Math.abs(flux.logFlux().get(later).value()
                - flux.logFlux().get(Math.max(0, later - 1)).value());
        return Math.hypot(
                Math.hypot(Double.isFinite(drift) ? drift : 0, POOLING),
                given ? 0 : Math.hypot(SELECTION * logFlux().error(), Math.hypot(misweighting(), unsettled)));
    }

    /** The frames that a run needs for its flux to level off and be checked; twice the present ones if it has not. */
    public int usefulFrames() {
        int[] lags = flux.lags();
        return 2 * lags[flux.committed() >= 0 ? flux.committed() : lags.length - 1];
    }
}
