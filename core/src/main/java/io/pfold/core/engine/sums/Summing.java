package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Pass;
import java.util.Arrays;
import java.util.List;

/** Passes whose results merge by adding. */
public final class Summing {
    private Summing() {}

    public interface Row extends Pass<double[]> {
        @Override
        default double[] merge(double[] earlier, double[] later) {
            return Totals.add(earlier, later);
        }
    }

    /** Adds by listing, in the order of the input. */
    public interface Listing<E, R extends List<E>> extends Pass<R> {
        @Override
        default R merge(R earlier, R later) {
            earlier.addAll(later);
            return earlier;
        }
    }

    public interface Tables extends Pass<double[][][]> {
        @Override
        default double[][][] merge(double[][][] earlier, double[][][] later) {
            Arrays.setAll(earlier, k -> Totals.add(earlier[k], later[k]));
            return earlier;
        }
    }

    public interface Table extends Pass<double[][]> {
        @Override
        default double[][] merge(double[][] earlier, double[][] later) {
            return Totals.add(earlier, later);
        }
    }
}
