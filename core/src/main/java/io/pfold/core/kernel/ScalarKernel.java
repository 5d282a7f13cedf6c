package io.pfold.core.kernel;

/** The plain twin of the vector kernel: its reference in tests, and the fallback without the Vector API. */
final class ScalarKernel implements Kernel {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public void scale(float[] x, float centre, float factor) {
        for (int t = 0; t < TILE; t++) {
            x[t] = Math.max(-1f, Math.min(1f, (x[t] - centre) * factor));
        }
    }

    @Override
    public void multiply(float[] a, float[] b, float[] out, int offset) {
        for (int t = 0; t < TILE; t++) {
            out[offset + t] = a[t] * b[t];
        }
    }

    @Override
    public void multiplyDifference(float[] a, float[] b, float[] c, float[] d, float[] out, int offset) {
        for (int t = 0; t < TILE; t++) {
            out[offset + t] = a[t] * b[t] - c[t] * d[t];
        }
    }

    @Override
    public void addScaled(float[] x, float factor, float[] sum) {
        for (int t = 0; t < TILE; t++) {
            sum[t] += factor * x[t];
        }
    }

    @Override
    public void addProduct(float[] a, float[] b, float[] sum) {
        for (int t = 0; t < TILE; t++) {
            sum[t] += a[t] * b[t];
        }
    }

    @Override
    public float dot(float[] a, float[] b) {
        float sum = 0;
        for (int t = 0; t < TILE; t++) {
            sum += a[t] * b[t];
        }
        return sum;
    }

    @Override
    public TileProduct newProduct() {
        return new ScalarProduct();
    }
}
