package io.pfold.core.kinetics.committor;

import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.profile.DiffusionModel;
import io.pfold.core.kinetics.profile.Profile;
import io.pfold.core.kinetics.profile.Resampled;
import io.pfold.core.outcome.Interval;
import io.pfold.spi.InputException;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The kinetics between two values of q, in the user's time unit. Unless {@code linked}, every number is NaN but the
 * passages.
 *
 * @param drift the errors of ln J that are no noise, such as its change at the next lag
 * @param reactive the flux and the populations, if the first steps of the runs gave them; the profile then gives the
 *     rest
 * @param passages the times, where there is no equilibrium to give them
 */
public record Rates(
        Resampled profile,
        double drift,
        double dt,
        boolean linked,
        @Nullable Reactive reactive,
        @Nullable Passages passages,
        double from,
        double to) {
    /** The logarithms of J, ⟨1 − q⟩ and ⟨q⟩. */
    public record Reactive(Jackknife flux, Jackknife inA, Jackknife inB) {}

    /** The logarithms of the two times, in frames, with all their errors. Either may be {@link Jackknife#NONE}. */
    public record Passages(int lag, Jackknife ab, Jackknife ba) {
        Interval flux(double dt) {
            DoubleBinaryOperator both = (one, other) -> -Math.log(Math.exp(one) + Math.exp(other));
            return ab.replicates().length == ba.replicates().length
                    ? ab.combined(ba, both).exponential(1 / dt)
                    : Interval.UNKNOWN;
        }
    }

    /** Those of a profile, between A and B. */
    static Rates of(Resampled profile, double drift, double dt, @Nullable Reactive reactive) {
        return new Rates(profile, drift, dt, true, reactive, null, 0, 1);
    }

    /** None, or only some times. */
    static Rates unlinked(Resampled profile, double dt, @Nullable Passages passages) {
        return new Rates(profile, 0, dt, false, null, passages, 0, 1);
    }

    public int lag() {
        return passages == null ? profile.lag() : passages.lag;
    }

    public Interval flux() {
        return passages != null ? passages.flux(dt) : rate(DiffusionModel::flux, known -> known.flux, 1, 1 / dt);
    }

    public Interval mfptAb() {
        return passages != null
                ? passages.ab.exponential(dt)
                : estimate(logMfpt(DiffusionModel::mfptAb, Reactive::inA), dt);
    }

    public Interval mfptBa() {
        return passages != null ? passages.ba.exponential(dt) : estimate(logMfptBa(), dt);
    }

    /** The logarithm of the relaxation time of two states, ⟨q⟩ ⟨1 − q⟩ / J, in frames. */
    public Jackknife logRelaxation() {
        Jackknife ab = logMfpt(DiffusionModel::mfptAb, Reactive::inA);
        Jackknife ba = logMfpt(DiffusionModel::mfptBa, Reactive::inB);
        return ab.combined(ba, (one, other) -> -Math.log(Math.exp(-one) + Math.exp(-other)));
    }

    /** The logarithm of the time from B to A, in frames. */
    public Jackknife logMfptBa() {
        return logMfpt(DiffusionModel::mfptBa, Reactive::inB);
    }

    private Jackknife logMfpt(ToDoubleFunction<DiffusionModel> modelled, Function<Reactive, Jackknife> population) {
        return logRate(modelled, known -> population.apply(known).minus(known.flux), -1);
    }

    public Interval transitionPathTime() {
        return rate(DiffusionModel::transitionPathTime, null, -1, dt);
    }

    public Interval barrier() {
        return linked ? profile.of(height(-1)).estimate(heightError()) : Interval.UNKNOWN;
    }

    public Interval barrierBa() {
        return linked ? profile.of(height(1)).estimate(heightError()) : Interval.UNKNOWN;
    }

    public Interval prefactor() {
        Jackknife logPrefactor = profile.of(height(-1)).minus(logMfpt(DiffusionModel::mfptAb, Reactive::inA));
        return estimate(logPrefactor, 1 / dt);
    }

    public Rates between(double low, double high) {
        requireEnds(low, high);
        return new Rates(profile, drift, dt, linked, reactive, null, low, high);
    }

    public static void requireEnds(double low, double high) {
        if (!(low >= 0 && low < high && high <= 1)) {
            throw new InputException("Rates between q = " + low + " and q = " + high
                    + " cannot be given. Choose two values from 0 to 1, the lesser first.");
        }
    }

    private Interval rate(
            ToDoubleFunction<DiffusionModel> rate,
            @Nullable Function<Reactive, Jackknife> direct,
            int power,
            double unit) {
        return estimate(logRate(rate, direct, power), unit);
    }

    private Interval estimate(Jackknife log, double unit) {
        return linked ? log.exponential(unit, drift) : Interval.UNKNOWN;
    }

    /**
     * What the first steps do not give is the diffusion model's, at the speed that they set. It goes as a power of J.
     */
    private Jackknife logRate(
            ToDoubleFunction<DiffusionModel> rate, @Nullable Function<Reactive, Jackknife> direct, int power) {
        if (reactive != null && direct != null && from == 0 && to == 1) {
            return direct.apply(reactive);
        }
        Jackknife modelled = profile.logRate(from, to, rate);
        if (reactive == null) {
            return modelled;
        }
        Jackknife ownFlux = profile.logRate(0, 1, DiffusionModel::flux);
        return modelled.minus(power > 0 ? ownFlux.minus(reactive.flux) : reactive.flux.minus(ownFlux));
    }

    /** The profile's replicates keep the runs' weights fixed, so the noise of those is added. */
    private double heightError() {
        return reactive == null ? 0 : Math.hypot(reactive.flux.error(), drift);
    }

    /** The bins of the top and of the bottom on one side are found once, so that every replicate uses the same. */
    private ToDoubleFunction<Profile> height(int side) {
        double[] energy = profile.whole().naturalFreeEnergy();
        double[] q = profile.whole().grid().centres();
        // Right next to a state the bins thin out for want of frames, not for a barrier.
        int highest = -1;
        for (int bin = 0; bin < energy.length; bin++) {
            boolean inside = Math.abs(q[bin] - 0.5) < 0.45 && Double.isFinite(energy[bin]);
            highest = inside && (highest < 0 || energy[bin] > energy[highest]) ? bin : highest;
        }
        int lowest = highest;
        for (int bin = highest; highest >= 0 && bin >= 0 && bin < energy.length; bin += side) {
            lowest = energy[bin] < energy[lowest] ? bin : lowest;
        }
        int top = highest;
        int bottom = lowest;
        return replicate -> {
            double[] values = replicate.naturalFreeEnergy();
            return top < 0 ? Double.NaN : values[top] - values[bottom];
        };
    }
}
