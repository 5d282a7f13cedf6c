package io.pfold.core.outcome;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the analysis of one kind of job finds, in the user's time unit. */
public sealed interface Results extends Inline {
    record Committor(
            Passage passage,
            Interval rateAb,
            Interval rateBa,
            Interval populationA,
            Interval freeEnergyDifference,
            Interval relaxationTime,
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
            Optional<Biased> bias,
            Optional<Thermal> thermal,
            Optional<Binding> binding,
            Optional<Map<String, Observable>> observables)
            implements Results {}

    /** In kelvin, and the unit in which energies are shown: kj/mol, kcal/mol or ev. Stored ones stay in kT. */
    record Thermal(double temperature, String energyUnit) implements Inline {}

    /** The volume is in nm³, the concentrations are molar, and the free energy of binding is in kT, for a standard state of 1 M. */
    record Binding(
            String bound, double volume, Interval kOn, Interval kOff, Interval kD, Interval standardFreeEnergy) {}

    /** The equilibrium mean of an observable, and its means over parts. The last is the level that a start in A soon reaches. */
    record Observable(
            double value,
            double low,
            double high,
            Interval inA,
            Interval inB,
            Interval atTransitionState,
            Interval sideOfA) {
        public static Observable of(
                Interval mean, Interval inA, Interval inB, Interval atTransitionState, Interval sideOfA) {
            return new Observable(mean.value(), mean.low(), mean.high(), inA, inB, atTransitionState, sideOfA);
        }

        public Interval mean() {
            return new Interval(value, low, high);
        }
    }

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
