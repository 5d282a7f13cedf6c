package io.pfold.plugins.system;

/** Arithmetic on short vectors, in place. */
final class Vectors {
    private Vectors() {}

    /** Over the length of {@code a}. */
    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Over the length of {@code from}. */
    static void addScaled(double[] to, double[] from, double scale) {
        for (int i = 0; i < from.length; i++) {
            to[i] += scale * from[i];
        }
    }

    static void scale(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
    }

    static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    static void normalise(double[] vector) {
        scale(vector, 1 / norm(vector));
    }
}
