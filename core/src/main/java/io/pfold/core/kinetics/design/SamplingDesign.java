package io.pfold.core.kinetics.design;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.sums.Arrivals;
import io.pfold.core.engine.sums.StepMemory;
import io.pfold.core.kinetics.averages.Lags;

/**
 * How the runs were sampled. It is measured once, and {@link Estimator#choose} decides from it alone.
 *
 * @param linked whether steps lead from each state to the others, cell by cell
 * @param gap whether the states lie on the two sides of a value of a slow coordinate that no run recrosses
 * @param steepness in kT, how far the top of the barrier is oversampled
 *
 * @param memory the correlation of successive steps that no drift explains, if it is positive
 */
public record SamplingDesign(Runs runs, Starts starts, boolean linked, boolean gap, double steepness, double memory) {
    /** In kT. From here the errors of the cells multiply past use; a lower limit would give up their precision. */
    public static final double STEEP = 7;

    /** With fewer runs, their first steps say less than all the pairs do. */
    public static final int FEWEST_STARTS = 500;

    public enum Runs {
        /** They hold a transition each, on average, and go on inside each state. */
        LONG,
        SHORT,
        /** Short, and ended where their paths led them, so that only survivors reach the longer lags. */
        STOPPED,
        /** Stopped, and none goes on inside a state. */
        SHOTS,
        /** Each was kept because it crosses, so none falls back. */
        PATHS,
        /** Made under a bias that is known. */
        BIASED,
        /** The walkers of a weighted ensemble. */
        ENSEMBLE
    }

    public enum Starts {
        /** The first steps cannot give a rate. */
        FEW,
        /** They can, under given weights. */
        MANY,
        /** The runs are also equally long, so the direction of time gives their weights. */
        MANY_AND_EVEN
    }

    public static Runs runs(Extent extent, long transitions, Arrivals.Counts arrivals, Lags lags) {
        double inA = arrivals.lasting()[Series.A];
        double inB = arrivals.lasting()[Series.B];
        long entries = arrivals.into(Series.A) + arrivals.into(Series.B);
        if (Math.abs(transitions - extent.trajectories()) <= extent.trajectories() / 20
                && entries < 2 * transitions
                && 4 * (inA + inB) < extent.frames()) {
            return Runs.PATHS;
        }
        return arrivals.weighted()
                ? Runs.ENSEMBLE
                : inA + inB == 0 ? Runs.SHOTS : runs(extent, inA > 0 && inB > 0 ? transitions : 0, lags);
    }

    /** A committor with a history has no value of its own at a run's start, so the starts give no weights then. */
    public static Starts starts(Extent extent, Lags lags, boolean history) {
        return extent.trajectories() < FEWEST_STARTS
                ? Starts.FEW
                : lags.startEvenly() && !history ? Starts.MANY_AND_EVEN : Starts.MANY;
    }

    /** Of runs that carry no weights and go on inside the states. */
    public static Runs runs(Extent extent, long transitions, Lags lags) {
        return extent.hasLongRuns(transitions) ? Runs.LONG : lags.areUneven() ? Runs.STOPPED : Runs.SHORT;
    }

    /**
     * From 0 to 1, how far cells are to be distrusted. They assume that their frames are in equilibrium with one another,
     * which fails on a steep flank and with inertia. It rises gradually, so that no estimate jumps. A flank alone costs them half, since a slope within each cell mends most of it.
     */
    public double failureOfCells() {
        return Math.max(
                0,
                Math.min(
                        1,
                        Math.max(
                                Double.isNaN(steepness) ? 0 : Math.min(0.5, (steepness - STEEP) / 3),
                                2 * memory / StepMemory.INERTIA - 1)));
    }

    public boolean inertia() {
        return memory > StepMemory.INERTIA;
    }

    public boolean steep() {
        return steepness > STEEP;
    }

    /** The same design, once too few runs were found to cross the barrier in their first step. */
    public SamplingDesign withFewStarts() {
        return new SamplingDesign(runs, Starts.FEW, linked, gap, steepness, memory);
    }
}
