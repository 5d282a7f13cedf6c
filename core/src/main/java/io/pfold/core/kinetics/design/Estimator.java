package io.pfold.core.kinetics.design;

import io.pfold.core.kinetics.design.SamplingDesign.Runs;
import io.pfold.core.kinetics.design.SamplingDesign.Starts;
import io.pfold.core.outcome.WeightsFrom;

/** The weights and the kind of rate that a sampling design gets. */
public record Estimator(WeightsFrom weights, RateKind rate) {
    public enum RateKind {
        /** The equilibrium flux, from every pair of frames. */
        ALL_PAIRS,
        /** The reactive flux of each run's first step. */
        FIRST_STEPS,
        /** Only the passage times that the runs hold, by the Hill relation. */
        PASSAGE_TIMES,
        /** No rate, but a verdict on the committor. */
        NONE
    }

    public static Estimator choose(SamplingDesign design, WeightSettings settings) {
        if (design.runs() == Runs.ENSEMBLE) {
            return new Estimator(WeightsFrom.ENSEMBLE, RateKind.PASSAGE_TIMES);
        }
        WeightsFrom weights = settings.startLogs() != null
                ? WeightsFrom.GIVEN
                : settings.equilibrium() || !design.linked()
                        ? WeightsFrom.NONE
                        : settings.solver() == WeightSettings.Functions.PAPER ? WeightsFrom.PAPER : WeightsFrom.CELLS;
        if (design.runs() != Runs.LONG && !design.gap()) {
            if (weights == WeightsFrom.GIVEN && design.starts() != Starts.FEW) {
                return new Estimator(weights, RateKind.FIRST_STEPS);
            }
            // Cells assume that their frames are in equilibrium with one another, which then fails.
            if (weights == WeightsFrom.CELLS
                    && design.starts() == Starts.MANY_AND_EVEN
                    && (design.steep() || design.inertia())) {
                return new Estimator(WeightsFrom.STARTS, RateKind.FIRST_STEPS);
            }
        }
        if (design.linked() && !design.gap()) {
            return new Estimator(weights, RateKind.ALL_PAIRS);
        }
        return new Estimator(weights, design.runs() == Runs.SHOTS ? RateKind.NONE : RateKind.PASSAGE_TIMES);
    }
}
