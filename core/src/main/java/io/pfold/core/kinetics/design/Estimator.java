package io.pfold.core.kinetics.design;

import io.pfold.core.kinetics.design.SamplingDesign.Runs;
import io.pfold.core.kinetics.design.SamplingDesign.Starts;
import io.pfold.core.outcome.WeightsFrom;

/** The weights and the kind of rate that a sampling design gets. Where cells only begin to fail, they share a rate from the starts. */
public record Estimator(WeightsFrom weights, RateKind rate) {
    public enum RateKind {
        /** The equilibrium flux, from every pair of frames. */
        ALL_PAIRS,
        /** The same from each run's first pair. */
        FIRST_PAIRS,
        /** Only the passage times that the runs hold, by the Hill relation. */
        PASSAGE_TIMES,
        /** No rate, but a verdict on the committor. */
        NONE
    }

    /** The share of the first pairs in the logarithm of a rate. The rest is that of a design with too few starts. */
    public double shareOfStarts(SamplingDesign design) {
        return rate != RateKind.FIRST_PAIRS ? 0 : weights == WeightsFrom.GIVEN ? 1 : design.failureOfCells();
    }

    public static Estimator choose(SamplingDesign design, WeightSettings settings) {
        if (design.runs() == Runs.BIASED) {
            return new Estimator(WeightsFrom.BIAS, RateKind.ALL_PAIRS);
        }
        if (design.runs() == Runs.ENSEMBLE) {
            return new Estimator(WeightsFrom.ENSEMBLE, RateKind.PASSAGE_TIMES);
        }
        if (design.runs() == Runs.PATHS) {
            return new Estimator(WeightsFrom.NONE, RateKind.NONE);
        }
        WeightsFrom weights = settings.startLogs() != null
                ? WeightsFrom.GIVEN
                : settings.equilibrium() || !design.linked()
                        ? WeightsFrom.NONE
                        : settings.solver() == WeightSettings.Functions.PAPER ? WeightsFrom.PAPER : WeightsFrom.CELLS;
        if (design.runs() != Runs.LONG && !design.gap()) {
            if (weights == WeightsFrom.GIVEN && design.starts() != Starts.FEW) {
                return new Estimator(weights, RateKind.FIRST_PAIRS);
            }

            if (weights == WeightsFrom.CELLS
                    && design.starts() == Starts.MANY_AND_EVEN
                    && design.failureOfCells() > 0) {
                return new Estimator(WeightsFrom.STARTS, RateKind.FIRST_PAIRS);
            }
        }
        if (design.linked() && !design.gap()) {
            return new Estimator(weights, RateKind.ALL_PAIRS);
        }
        return new Estimator(weights, design.runs() == Runs.SHOTS ? RateKind.NONE : RateKind.PASSAGE_TIMES);
    }
}
