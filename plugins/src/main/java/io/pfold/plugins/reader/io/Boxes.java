package io.pfold.plugins.reader.io;

import io.pfold.spi.Schema;
import java.util.Arrays;

/** Turns cell lengths and angles into box vectors. */
public final class Boxes {
    /** Nanometres in an angstrom. */
    public static final double ANGSTROM = 0.1;

    private Boxes() {}

    /** Returns the cosine of an angle in degrees, exactly 0 for a right angle. */
    public static double cosine(double degrees) {
        return degrees == 90 ? 0 : Math.cos(Math.toRadians(degrees));
    }

    /** As {@link #fromCosines}, with the angles in degrees. */
    public static void fromDegrees(
            double a, double b, double c, double alpha, double beta, double gamma, float[] out, int at) {
        fromCosines(a, b, c, cosine(alpha), cosine(beta), cosine(gamma), out, at);
    }

    /** Writes the vectors a, b and c from {@code at} on, with a along x and b in the xy plane. */
    public static void fromCosines(
            double a, double b, double c, double cosAlpha, double cosBeta, double cosGamma, float[] out, int at) {
        Arrays.fill(out, at, at + Schema.BOX_VALUES, 0);
        double sinGamma = Math.sqrt(1 - cosGamma * cosGamma);
        if (!(sinGamma > 0)) {
            // Writers mark a missing cell with angles of zero.
            return;
        }
        double u = (cosAlpha - cosBeta * cosGamma) / sinGamma;
        out[at] = (float) a;
        out[at + 3] = (float) (b * cosGamma);
        out[at + 4] = (float) (b * sinGamma);
        out[at + 6] = (float) (c * cosBeta);
        out[at + 7] = (float) (c * u);
        out[at + 8] = (float) (c * Math.sqrt(Math.max(0, 1 - cosBeta * cosBeta - u * u)));
    }
}
