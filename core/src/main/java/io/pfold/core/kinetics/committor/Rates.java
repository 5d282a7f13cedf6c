package io.pfold.core.kinetics.committor;

import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.profile.DiffusionModel;
import io.pfold.core.kinetics.profile.Resampled;
import io.pfold.core.kinetics.profile.Wells;
import io.pfold.core.outcome.Interval;
import io.pfold.spi.InputException;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The kinetics between two values of q, in the user's time unit. Unless {@code linked}, every number is NaN but the
 * passages.
 *
 * @param drift the errors of ln J that are no noise, such as its change at longer lags
 * @param fitNoise the share of a population's error that is added for the fit
 * @param second a profile under other weights, which has a share in the logarithm of each rate
 * @param passages the times, where there is no equilibrium to give them
 */
public record Rates(
        Resampled profile,
        double drift,
        double fitNoise,
        double dt,
        boolean linked,
        Resampled second,
        double share,
        @Nullable Passages passages,
        double from,
        double to,
        Wells wells) {
    /** The logarithms of the two times, in frames, with all their errors. Either may be {@link Jackknife#NONE}. */
    public record Passages(int lag, Jackknife ab, Jackknife ba) {
        Interval flux(double dt) {
            DoubleBinaryOperator both = (one, other) -> -Math.log(Math.exp(one) + Math.exp(other));
            return ab.replicates().length == ba.replicates().length
                    ? ab.combined(ba, both).exponential(1 / dt)
                    : Interval.UNKNOWN;
        }
    }

    static Rates of(Resampled profile, double drift, double fitNoise, double dt) {
        return new Rates(profile, drift, fitNoise, dt, true, profile, 0, null, 0, 1, Wells.NONE);
    }

    /** None, or only some times. */
    static Rates unlinked(Resampled profile, double dt, @Nullable Passages passages) {
        return new Rates(profile, 0, 0, dt, false, profile, 0, passages, 0, 1, Wells.NONE);
    }

    Rates with(Wells measured) {
        return new Rates(profile, drift, fitNoise, dt, linked, second, share, passages, from, to, measured);
    }

    /** The two sources of weights share their noise, but each has faults of its own. */
    Rates blendedWith(Rates other, double itsShare) {
        return linked && Double.isFinite(other.flux().value()) && other.linked
                ? new Rates(
                        profile,
                        Math.hypot((1 - itsShare) * drift, itsShare * other.drift),
                        fitNoise,
                        dt,
                        true,
                        other.profile,
                        itsShare,
                        null,
                        0,
                        1,
                        wells)
                : this;
    }

    public int lag() {
        return passages == null ? profile.lag() : passages.lag;
    }

    public Interval flux() {
        return passages != null ? passages.flux(dt) : estimate(log(DiffusionModel::flux), 1 / dt);
    }

    public Interval mfptAb() {
        return passages != null ? passages.ab.exponential(dt) : time(DiffusionModel::mfptAb);
    }

    public Interval mfptBa() {
        return passages != null ? passages.ba.exponential(dt) : time(DiffusionModel::mfptBa);
    }

    /** The logarithm of one of the diffusion model's rates or times, in frames. */
    public Jackknife log(ToDoubleFunction<DiffusionModel> rate) {
        Jackknife own = profile.logRate(from, to, rate);
        return share == 0
                ? own
                : own.combined(second.logRate(from, to, rate), (one, other) -> one + share * (other - one));
    }

    /** F_B − F_A in kT, with each frame on a side by its committor. */
    public Interval freeEnergyDifference() {
        Jackknife difference = log(model -> (1 - model.committed()) / model.committed());
        return linked ? difference.estimate(frameNoise() * difference.error()) : Interval.UNKNOWN;
    }

    public Interval populationA() {
        Interval difference = freeEnergyDifference();
        DoubleUnaryOperator share = energy -> 1 / (1 + Math.exp(-energy));
        return new Interval(
                share.applyAsDouble(difference.value()),
                share.applyAsDouble(difference.low()),
                share.applyAsDouble(difference.high()));
    }

    /** That of two states. */
    public Interval relaxationTime() {
        return time(DiffusionModel::relaxationTime);
    }

    /** The share of its error that the noise of the fit adds to an average over frames. */
    double frameNoise() {
        return fitNoise;
    }

    public Interval transitionPathTime() {
        return estimate(log(DiffusionModel::transitionPathTime), dt);
    }

    public Interval barrier() {
        return linked ? wells.barrier(profile, true).estimate() : Interval.UNKNOWN;
    }

    public Interval barrierBa() {
        return linked ? wells.barrier(profile, false).estimate() : Interval.UNKNOWN;
    }

    public Interval prefactor() {
        return estimate(wells.barrier(profile, true).minus(log(DiffusionModel::mfptAb)), 1 / dt);
    }

    public Rates between(double low, double high) {
        requireEnds(low, high);
        return new Rates(profile, drift, fitNoise, dt, linked, second, share, null, low, high, wells);
    }

    public static void requireEnds(double low, double high) {
        if (!(low >= 0 && low < high && high <= 1)) {
            throw new InputException("Rates between q = " + low + " and q = " + high
                    + " cannot be given. Choose two values from 0 to 1, the lesser first.");
        }
    }

    /** The drift is that of the flux. The noise of the fit moves the population as well, which is the time times the flux. */
    private Interval time(ToDoubleFunction<DiffusionModel> time) {
        double ofPopulation = fitNoise
                * log(model -> time.applyAsDouble(model) * model.flux()).error();
        return linked ? log(time).exponential(dt, Math.hypot(drift, ofPopulation)) : Interval.UNKNOWN;
    }

    private Interval estimate(Jackknife log, double unit) {
        return linked ? log.exponential(unit, drift) : Interval.UNKNOWN;
    }
}
