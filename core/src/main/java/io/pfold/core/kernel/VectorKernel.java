package io.pfold.core.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on the Vector API. {@link Kernels} loads it by name, once it knows that the module is there. */
final class VectorKernel implements Kernel {
    // A static final species is a constant to the JIT; anything else boxes every vector.
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    VectorKernel() {
        if (SPECIES.vectorBitSize() < 128) {
            throw new UnsupportedOperationException("the processor has no 128-bit vectors");
        }
    }

    private static FloatVector load(float[] values, int at) {
        return FloatVector.fromArray(SPECIES, values, at);
    }

    @Override
    public String name() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    @Override
    public void scale(float[] x, float centre, float factor) {
        for (int t = 0; t < TILE; t += LANES) {
            load(x, t).sub(centre).mul(factor).min(1f).max(-1f).intoArray(x, t);
        }
    }

    @Override
    public void multiply(float[] a, float[] b, float[] out, int offset) {
        for (int t = 0; t < TILE; t += LANES) {
            load(a, t).mul(load(b, t)).intoArray(out, offset + t);
        }
    }

    // Not fused: a function that does not change over a pair must give exactly zero.
    @Override
    public void multiplyDifference(float[] a, float[] b, float[] c, float[] d, float[] out, int offset) {
        for (int t = 0; t < TILE; t += LANES) {
            load(a, t).mul(load(b, t)).sub(load(c, t).mul(load(d, t))).intoArray(out, offset + t);
        }
    }

    // Nor are these two, so that a saved model gives the same values on either backend.
    @Override
    public void addScaled(float[] x, float factor, float[] sum) {
        for (int t = 0; t < TILE; t += LANES) {
            load(x, t).mul(factor).add(load(sum, t)).intoArray(sum, t);
        }
    }

    @Override
    public void addProduct(float[] a, float[] b, float[] sum) {
        for (int t = 0; t < TILE; t += LANES) {
            load(a, t).mul(load(b, t)).add(load(sum, t)).intoArray(sum, t);
        }
    }

    // Lane by lane at the end, since reduceLanes adds in no defined order.
    @Override
    public float dot(float[] a, float[] b) {
        FloatVector even = FloatVector.zero(SPECIES);
        FloatVector odd = even;
        for (int t = 0; t < TILE; t += 2 * LANES) {
            even = load(a, t).fma(load(b, t), even);
            odd = load(a, t + LANES).fma(load(b, t + LANES), odd);
        }
        even.add(odd).intoArray(a, 0);
        float sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += a[lane];
        }
        return sum;
    }

    @Override
    public TileProduct newProduct() {
        return new VectorProduct();
    }
}
