package io.pfold.core.outcome;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the analysis of one kind of job finds, in the user's time unit. */
public sealed interface Results extends Inline {
    record Committor(
            Passage passage,
            Interval barrier,
            Interval barrierBa,
            Interval prefactor,
            int lag,
            boolean equilibrium,
            WeightsFrom weightsFrom,
            @Nullable Sampling sampling,
            @Nullable Counted counted,
            List<Between> between,
            List<AtLag> fluxByLag,
            List<CvShare> ranking,
            Optional<Recycled> recycled,
            Optional<MechanismResults> mechanism,
            Optional<Biased> bias)
            implements Results {}

    /** Of a biased run: how many frames of equal weight its own count as, and how many were left out at the start of each run. */
    record Biased(double effectiveFrames, long framesLeftOut) {}

    record Mfpt(long arrivals, Interval mfptMean, int lag, List<AtLag> mfptMeanByLag, List<CvShare> ranking)
            implements Results {}

    record Modes(List<Interval> timescales, List<Basin> states, List<Basin> basins, List<Mode> modes)
            implements Results {}

    record Network(
            List<String> states,
            List<Interval> populations,
            List<Interval> freeEnergies,
            List<List<Interval>> rates,
            WeightsFrom weightsFrom,
            @Nullable CountedNetwork counted,
            List<Pathway> pathways,
            Optional<Biased> bias)
            implements Results {}

    record Applied(long clamped) implements Results {}

    record Passage(Interval flux, Interval mfptAb, Interval mfptBa, Interval transitionPathTime) implements Inline {}

    record Between(double from, double to, Passage passage) {}

    record Counted(double flux, double mfptAb, double mfptBa, double transitionPathTime) {}

    record Sampling(double runLength, double interval) {}

    record Recycled(Interval mfpt, boolean steady) {}

    record AtLag(double value, double low, double high, int lag) {
        public AtLag(Interval estimate, int lag) {
            this(estimate.value(), estimate.low(), estimate.high(), lag);
        }
    }

    record CvShare(String cv, String label, double share) {}

    record Basin(List<Double> centre, double population, long frames, Summary.Place representative) {}

    record Mode(int lag, Complex eigenvalue, List<AtLag> timeByLag, List<CvShare> ranking) {}

    record Complex(double real, double imaginary) {}

    record CountedNetwork(List<List<Long>> passages, List<List<Double>> rates) {}

    /** The states along a pathway, from 0, and its share of the flux. */
    record Pathway(List<Integer> states, Interval share) {}
}
