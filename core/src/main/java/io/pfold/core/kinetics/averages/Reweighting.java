package io.pfold.core.kinetics.averages;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.sums.PathWeights;
import java.io.Serializable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A way to bring the pairs of frames to equilibrium. */
public interface Reweighting {
    /** The weights of the pairs at one of some lags. They hold until the next call. */
    PairWeights at(Lags lags, int lagIndex);

    default Reweighting fixed() {
        return (lags, lagIndex) -> new PairWeights(at(lags, lagIndex).pooling(), (group, inflows) -> new double[0]);
    }

    /** The response tells how far a group, with these net inflows to the cells, moves each parameter of the weights. */
    record PairWeights(Pooling pooling, BiFunction<Integer, double[], double[]> response) {}

    /**
     * Let u be the density of the data over that of equilibrium. A frame weighs 1 / u, which {@code series} holds. A change
     * over a pair weighs 2 / (u₀ + u₁), which under detailed balance has the same expectation and far less noise.
     */
    sealed interface Pooling extends Serializable {
        String series();
    }

    /** With u level in each cell. The flow from i to j counts as divided by d(i) + d(j), and d is 0 if unlinked. */
    record ByCells(String series, String cells, double[] divisors) implements Pooling {}

    /** With the weight of each window in a series of its own, at its first frame. */
    record ByPaths(String series, String paths) implements Pooling {}

    /** For a biased run. The weights of its frames are known, so they do not respond to a group that is left out. */
    static Reweighting ofBias(Session session) {
        session.take(new Copy(Series.WEIGHT, Series.UNBIASING));
        return (lags, lagIndex) -> {
            session.take(new PathWeights(lags.values()[lagIndex]));
            return new PairWeights(new ByPaths(Series.WEIGHT, PathWeights.SERIES), (group, inflows) -> new double[0]);
        };
    }

    /** With ln u in a series, for pairs from the starts of runs. The basis is that of ln u, if it gave the weights. */
    record ByDensity(
            String series, String logDensity, @Nullable Basis basis) implements Pooling {}
}
