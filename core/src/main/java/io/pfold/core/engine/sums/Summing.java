package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Pass;
import java.util.Arrays;

/** Passes whose results merge by adding. */
public final class Summing {
    private Summing() {}

    public interface Row extends Pass<double[]> {
        @Override
        default double[] merge(double[] earlier, double[] later) {
            return Totals.add(earlier, later);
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
