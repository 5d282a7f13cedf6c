package io.pfold.core.engine.step;

import java.io.Serializable;

/** Fine bins along a variable, found without a search. Values outside fall in the end bins. */
public sealed interface Axis extends Serializable {
    int bins();

    int bin(float x);

    /** The bins of the first {@code count} values. */
    default void binAll(float[] values, int count, int[] out) {
        for (int t = 0; t < count; t++) {
            out[t] = bin(values[t]);
        }
    }

    /** The lower edge of a bin; {@code edge(bins())} is the upper end. */
    float edge(int bin);

    /** Bins of one width. */
    record Even(float low, float high, int bins) implements Axis {
        @Override
        public int bin(float x) {
            return Math.max(0, Math.min(bins - 1, (int) ((x - low) * (bins / (high - low)))));
        }

        @Override
        public float edge(int bin) {
            return (float) (low + ((double) high - low) * bin / bins);
        }
    }

    /**
     * Bins on [0, 1] that shrink geometrically towards both ends, where the committor squeezes the basins. They come
     * from the bits of the distance to the nearer end: 32 bins for each halving, down to 2⁻¹⁹, where single precision
     * near 1 has no more to give, and one bin for the rest.
     */
    record Squeezed() implements Axis {
        private static final int SHIFT = 23 - 5;
        private static final int BELOW_FIRST = (Float.floatToRawIntBits(0x1p-19f) >> SHIFT) - 1;
        private static final int HALF = (Float.floatToRawIntBits(0.5f) >> SHIFT) - BELOW_FIRST;

        @Override
        public int bins() {
            return 2 * HALF;
        }

        @Override
        public int bin(float x) {
            // In integers, to spare a branch that no predictor can learn.
            int fromZero = Float.floatToRawIntBits(x);
            int fromOne = Float.floatToRawIntBits(1 - x);
            int step = Math.min(HALF - 1, Math.max(0, (Math.min(fromZero, fromOne) >> SHIFT) - BELOW_FIRST));
            int upper = (Float.floatToRawIntBits(0.5f - x) >> 31);
            return (step ^ upper) + (upper & (2 * HALF));
        }

        @Override
        public float edge(int bin) {
            if (bin > HALF) {
                return 1 - edge(2 * HALF - bin);
            }
            return bin == 0 ? 0 : Float.intBitsToFloat((bin + BELOW_FIRST) << SHIFT);
        }
    }
}
