package io.pfold.core.engine.kernel;

/** The plain twin of the vector kernel: its reference in tests, and the fallback without the Vector API. */
final class ScalarKernel implements Kernel {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void scale(float[] x, int from, float centre, float factor, float[] out) {
        for (int t = 0; t < TILE; t++) {
            out[t] = Math.max(-1f, Math.min(1f, (x[from + t] - centre) * factor));
        }
    }

    @Override
    public void copyVectors(float[] x, int[] sources, float[] out, int[] places, int count) {
        for (int k = 0; k < count; k++) {
            out[places[k]] = x[sources[k]];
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
    public void addCombination(float[][] rows, float[] factors, int from, int to, float[] outer, float[] sum) {
        for (int t = 0; t < TILE; t += 4) {
            float first = 0;
            float second = 0;
            float third = 0;
            float fourth = 0;
            for (int k = from; k < to; k++) {
                first += factors[k] * rows[k][t];
                second += factors[k] * rows[k][t + 1];
                third += factors[k] * rows[k][t + 2];
                fourth += factors[k] * rows[k][t + 3];
            }
            sum[t] += outer[t] * first;
            sum[t + 1] += outer[t + 1] * second;
            sum[t + 2] += outer[t + 2] * third;
            sum[t + 3] += outer[t + 3] * fourth;
        }
    }

    @Override
    public void addDot(float[] a, int from, float[] b, float[] parts, int at) {
        float sum = 0;
        for (int t = 0; t < TILE; t++) {
            sum += a[from + t] * b[t];
        }
        parts[at] += sum;
    }

    @Override
    public double dot(float[] a, float[] b, int count) {
        return finishDot(new float[0], a, b, 0, count);
    }

    static double finishDot(float[] parts, float[] a, float[] b, int from, int to) {
        double sum = 0;
        for (float part : parts) {
            sum += part;
        }
        for (int t = from; t < to; t++) {
            sum += a[t] * b[t];
        }
        return sum;
    }

    @Override
    public float[] range(float[] x, float[] veil, int count) {
        return widen(Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, x, veil, 0, count);
    }

    static float[] widen(float low, float high, float[] x, float[] veil, int from, int to) {
        for (int t = from; t < to; t++) {
            float value = x[t] + veil[t];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return new float[] {low, high};
    }

    @Override
    public TileProduct newProduct() {
        return new ScalarProduct();
    }
}
