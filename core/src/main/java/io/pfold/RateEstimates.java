package io.pfold;

import io.pfold.core.kinetics.committor.Rates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Kinetics as a value. */
record RateEstimates(Rates rates) implements Kinetics {
    @Override
    public int lag() {
        return rates.lag();
    }

    @Override
    public Estimate flux() {
        return Result.estimate(rates.flux());
    }

    @Override
    public Estimate mfptAb() {
        return Result.estimate(rates.mfptAb());
    }

    @Override
    public Estimate mfptBa() {
        return Result.estimate(rates.mfptBa());
    }

    @Override
    public Estimate transitionPathTime() {
        return Result.estimate(rates.transitionPathTime());
    }

    @Override
    public Estimate barrier() {
        return Result.estimate(rates.barrier());
    }

    @Override
    public Estimate barrierBa() {
        return Result.estimate(rates.barrierBa());
    }

    @Override
    public Estimate prefactor() {
        return Result.estimate(rates.prefactor());
    }

    @Override
    public Passage between(double from, double to) {
        return new RateEstimates(rates.between(from, to));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RateEstimates that && figures().equals(that.figures());
    }

    @Override
    public int hashCode() {
        return figures().hashCode();
    }

    @Override
    public String toString() {
        return "Kinetics[lag=" + lag() + ", flux=" + flux() + ", mfptAb=" + mfptAb() + ", mfptBa=" + mfptBa() + "]";
    }

    private List<Object> figures() {
        return List.of(lag(), flux(), mfptAb(), mfptBa(), transitionPathTime(), barrier(), barrierBa());
    }
}
