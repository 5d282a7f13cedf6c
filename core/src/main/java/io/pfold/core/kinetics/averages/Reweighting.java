package io.pfold.core.kinetics.averages;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A way to bring the pairs of frames to equilibrium. */
public interface Reweighting {
    /** The weights of the pairs at one of some lags. They hold until the next call. */
    PairWeights at(Lags lags, int lagIndex);

    default Reweighting fixed() {
        return (lags, lagIndex) -> at(lags, lagIndex).fixed();
    }

    /**
     * The weights at one lag. A frame weighs what {@code series} holds. A change over a pair weighs a harmonic mean of
     * both ends, which under detailed balance has the same expectation and far less noise.
     *
     * @param cells the series of each frame's cell
     * @param divisors for each cell a d, such that the flow from i to j counts as divided by d(i) + d(j); 0 if unlinked
     * @param logDensity the series ln u, if that and not the cells gives the mean of the two ends
     * @param response the relative change of each cell's weight that balances some extra inflows; empty if none
     */
    record PairWeights(
            String series,
            String cells,
            double[] divisors,
            @Nullable String logDensity,
            UnaryOperator<double[]> response) {
        /** The same, for weights that do not depend on the data. */
        public PairWeights fixed() {
            return new PairWeights(series, cells, divisors, logDensity, inflows -> new double[0]);
        }
    }
}
