package io.pfold.core.engine.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. {@link Kernels} loads it by name, once it knows that the module is there. No helper
 * takes or returns a vector: if the JIT once declined to inline it, every vector would be boxed for good.
 */
final class VectorKernel implements Kernel {
    // A static final species is a constant to the JIT; anything else boxes every vector.
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    VectorKernel() {
        if (SPECIES.vectorBitSize() < 128) {
            throw new UnsupportedOperationException("the processor has no 128-bit vectors");
        }
    }

    @Override
    public String name() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    @Override
    public int lanes() {
        return LANES;
    }

    // Blends, since min and max take seven instructions for their care with NaN and signed zeros.
    @Override
    public void scale(float[] x, int from, float centre, float factor, float[] out) {
        FloatVector one = FloatVector.broadcast(SPECIES, 1);
        FloatVector minusOne = FloatVector.broadcast(SPECIES, -1);
        for (int t = 0; t < TILE; t += LANES) {
            FloatVector scaled = fromArray(SPECIES, x, from + t).sub(centre).mul(factor);
            scaled.blend(one, one.lt(scaled))
                    .blend(minusOne, scaled.lt(minusOne))
                    .intoArray(out, t);
        }
    }

    @Override
    public void copyVectors(float[] x, int[] sources, float[] out, int[] places, int count) {
        for (int k = 0; k < count; k++) {
            fromArray(SPECIES, x, sources[k]).intoArray(out, places[k]);
        }
    }

    @Override
    public void multiply(float[] a, float[] b, float[] out, int offset) {
        for (int t = 0; t < TILE; t += LANES) {
            fromArray(SPECIES, a, t).mul(fromArray(SPECIES, b, t)).intoArray(out, offset + t);
        }
    }

    // Not fused: a function that does not change over a pair must give exactly zero.
    @Override
    public void multiplyDifference(float[] a, float[] b, float[] c, float[] d, float[] out, int offset) {
        for (int t = 0; t < TILE; t += LANES) {
            fromArray(SPECIES, a, t)
                    .mul(fromArray(SPECIES, b, t))
                    .sub(fromArray(SPECIES, c, t).mul(fromArray(SPECIES, d, t)))
                    .intoArray(out, offset + t);
        }
    }

    // Nor is this, so that a saved model gives the same values on either backend. Four sums hide the adder's latency.
    @Override
    public void addCombination(float[][] rows, float[] factors, int from, int to, float[] outer, float[] sum) {
        for (int t = 0; t < TILE; t += 4 * LANES) {
            FloatVector first = FloatVector.zero(SPECIES);
            FloatVector second = first;
            FloatVector third = first;
            FloatVector fourth = first;
            for (int k = from; k < to; k++) {
                FloatVector factor = FloatVector.broadcast(SPECIES, factors[k]);
                first = fromArray(SPECIES, rows[k], t).mul(factor).add(first);
                second = fromArray(SPECIES, rows[k], t + LANES).mul(factor).add(second);
                third = fromArray(SPECIES, rows[k], t + 2 * LANES).mul(factor).add(third);
                fourth = fromArray(SPECIES, rows[k], t + 3 * LANES).mul(factor).add(fourth);
            }
            fromArray(SPECIES, outer, t)
                    .mul(first)
                    .add(fromArray(SPECIES, sum, t))
                    .intoArray(sum, t);
            fromArray(SPECIES, outer, t + LANES)
                    .mul(second)
                    .add(fromArray(SPECIES, sum, t + LANES))
                    .intoArray(sum, t + LANES);
            fromArray(SPECIES, outer, t + 2 * LANES)
                    .mul(third)
                    .add(fromArray(SPECIES, sum, t + 2 * LANES))
                    .intoArray(sum, t + 2 * LANES);
            fromArray(SPECIES, outer, t + 3 * LANES)
                    .mul(fourth)
                    .add(fromArray(SPECIES, sum, t + 3 * LANES))
                    .intoArray(sum, t + 3 * LANES);
        }
    }

    // The lanes stay apart, since reduceLanes adds in no defined order.
    @Override
    public void addDot(float[] a, int from, float[] b, float[] parts, int at) {
        FloatVector even = FloatVector.zero(SPECIES);
        FloatVector odd = even;
        for (int t = 0; t < TILE; t += 2 * LANES) {
            even = fromArray(SPECIES, a, from + t).fma(fromArray(SPECIES, b, t), even);
            odd = fromArray(SPECIES, a, from + t + LANES).fma(fromArray(SPECIES, b, t + LANES), odd);
        }
        even.add(odd).add(fromArray(SPECIES, parts, at)).intoArray(parts, at);
    }

    @Override
    public double dot(float[] a, float[] b, int count) {
        FloatVector even = FloatVector.zero(SPECIES);
        FloatVector odd = even;
        int whole = count - count % (2 * LANES);
        for (int t = 0; t < whole; t += 2 * LANES) {
            even = fromArray(SPECIES, a, t).fma(fromArray(SPECIES, b, t), even);
            odd = fromArray(SPECIES, a, t + LANES).fma(fromArray(SPECIES, b, t + LANES), odd);
        }
        float[] parts = new float[LANES];
        even.add(odd).intoArray(parts, 0);
        return ScalarKernel.finishDot(parts, a, b, whole, count);
    }

    @Override
    public float[] range(float[] x, float[] veil, int count) {
        FloatVector low = FloatVector.broadcast(SPECIES, Float.POSITIVE_INFINITY);
        FloatVector high = FloatVector.broadcast(SPECIES, Float.NEGATIVE_INFINITY);
        int whole = count - count % LANES;
        for (int t = 0; t < whole; t += LANES) {
            FloatVector values = fromArray(SPECIES, x, t).add(fromArray(SPECIES, veil, t));
            low = low.blend(values, values.lt(low));
            high = high.blend(values, high.lt(values));
        }
        return ScalarKernel.widen(
                low.reduceLanes(VectorOperators.MIN), high.reduceLanes(VectorOperators.MAX), x, veil, whole, count);
    }

    @Override
    public TileProduct newProduct() {
        return new VectorProduct(this);
    }
}
