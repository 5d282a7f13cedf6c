package io.pfold.plugins.geometry;

import io.pfold.spi.PeriodicBox;
import io.pfold.spi.Schema;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Distances and angles by the minimum image, for a run of frames. The inputs are x, y and z of each atom in turn, then
 * the nine box values. The loops of the distance are small and free of branches so that the JIT vectorises them.
 */
public final class Measures {
    private static final int AX = 6;
    private static final int AY = 7;
    private static final int AZ = 8;
    private static final int BX = 9;
    private static final int BY = 10;
    private static final int BZ = 11;
    private static final int CX = 12;
    private static final int CY = 13;
    private static final int CZ = 14;
    /** Adding and subtracting 1.5 * 2^23 rounds a float to a whole number; unlike Math.rint, it vectorises. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final int BATCH = 256;

    private Measures() {}

    public static void distance(float[][] in, int frames, float[] out) {
        if (frames == 0) {
            return;
        }
        boolean triangular = isTriangular(in, frames);
        boolean rectangular = triangular && hasNoTilt(in, frames);
        squares(in, triangular, rectangular, rectangular && !hasNoSides(in, frames), frames, out);
        roots(out, frames);
    }

    static boolean isTriangular(float[][] in, int frames) {
        return isZero(in, AY, frames) && isZero(in, AZ, frames) && isZero(in, BZ, frames);
    }

    static boolean hasNoTilt(float[][] in, int frames) {
        return isZero(in, BX, frames) && isZero(in, CX, frames) && isZero(in, CY, frames);
    }

    static void squares(float[][] in, boolean triangular, boolean rectangular, boolean wraps, int frames, float[] out) {
        if (wraps) {
            Arrays.fill(out, 0, frames, 0);
            for (int axis = 0; axis < 3; axis++) {
                addWrappedSquares(in[axis], in[3 + axis], in[AX + 4 * axis], frames, out);
            }
        } else {
            squares(in[0], in[1], in[2], in[3], in[4], in[5], frames, out);
        }
        if (!rectangular) {
            shortenSquares(in, triangular, frames, out);
        }
    }

    private static void roots(float[] squares, int frames) {
        for (int f = 0; f < frames; f++) {
            squares[f] = (float) Math.sqrt(squares[f]);
        }
    }

    /** Turns distances into the switching function 1 / (1 + (r / r0)^6). */
    public static void contact(float[][] in, int frames, float r0, float[] out) {
        distance(in, frames, out);
        float scale = 1 / r0;
        for (int f = 0; f < frames; f++) {
            float x = out[f] * scale;
            float cube = x * x * x;
            out[f] = 1 / (1 + cube * cube);
        }
    }

    /** The angle at the second of three atoms, from 0 to pi. */
    public static void angle(float[][] in, int frames, float[] out) {
        PeriodicBox cell = new PeriodicBox();
        double[] u = new double[3];
        double[] v = new double[3];
        double[] normal = new double[3];
        for (int f = 0; f < frames; f++) {
            cell.load(in, f);
            cell.bond(in, f, 1, 0, u);
            cell.bond(in, f, 1, 2, v);
            Vectors.cross(u, v, normal);
            out[f] = Arctangent.of(Math.sqrt(Vectors.dot(normal, normal)), Vectors.dot(u, v));
        }
    }

    /**
     * The torsion of four atoms, from -pi to pi: positive if, seen along the middle bond, the far bond is clockwise.
     */
    public static void dihedral(float[][] in, int frames, float[] out) {
        PeriodicBox cell = hasNoBox(in, frames) ? null : new PeriodicBox();
        double[] sines = new double[Math.min(frames, BATCH)];
        double[] cosines = new double[sines.length];
        for (int from = 0; from < frames; from += BATCH) {
            int count = Math.min(BATCH, frames - from);
            torsions(in, cell, from, count, sines, cosines);
            Arctangent.of(sines, cosines, count, out, from);
        }
    }

    /** Multiples of the sine and cosine of the angle between the normals near × axis and axis × far. */
    private static void torsions(
            float[][] in, @Nullable PeriodicBox cell, int from, int count, double[] sines, double[] cosines) {
        double[] near = new double[3];
        double[] axis = new double[3];
        double[] far = new double[3];
        for (int k = 0; k < count; k++) {
            difference(in, 0, from + k, near);
            difference(in, 3, from + k, axis);
            difference(in, 6, from + k, far);
            if (cell != null) {
                cell.load(in, from + k);
                cell.shorten(near);
                cell.shorten(axis);
                cell.shorten(far);
            }
            double x = axis[1] * far[2] - axis[2] * far[1];
            double y = axis[2] * far[0] - axis[0] * far[2];
            double z = axis[0] * far[1] - axis[1] * far[0];
            sines[k] = Math.sqrt(Vectors.dot(axis, axis)) * (near[0] * x + near[1] * y + near[2] * z);
            cosines[k] = (near[1] * axis[2] - near[2] * axis[1]) * x
                    + (near[2] * axis[0] - near[0] * axis[2]) * y
                    + (near[0] * axis[1] - near[1] * axis[0]) * z;
        }
    }

    private static void difference(float[][] in, int from, int frame, double[] bond) {
        bond[0] = (double) in[from + 3][frame] - in[from][frame];
        bond[1] = (double) in[from + 4][frame] - in[from + 1][frame];
        bond[2] = (double) in[from + 5][frame] - in[from + 2][frame];
    }

    private static boolean hasNoBox(float[][] in, int frames) {
        for (int column = in.length - Schema.BOX_VALUES; column < in.length; column++) {
            if (frames > 0 && !isZero(in[column], frames)) {
                return false;
            }
        }
        return true;
    }

    private static void squares(
            float[] x, float[] y, float[] z, float[] toX, float[] toY, float[] toZ, int frames, float[] out) {
        for (int f = 0; f < frames; f++) {
            float dx = toX[f] - x[f];
            float dy = toY[f] - y[f];
            float dz = toZ[f] - z[f];
            out[f] = dx * dx + dy * dy + dz * dz;
        }
    }

    private static boolean hasNoSides(float[][] in, int frames) {
        return isZero(in, AX, frames) && isZero(in, BY, frames) && isZero(in, CZ, frames);
    }

    private static void addWrappedSquares(float[] a, float[] b, float[] sides, int frames, float[] sum) {
        for (int f = 0; f < frames; f++) {
            float side = sides[f];
            float d = b[f] - a[f];
            // The tiny term changes no real side, and spares a frame without one a division by zero.
            d -= side * (d / (side + 1e-20f) + ROUNDER - ROUNDER);
            sum[f] += d * d;
        }
    }

    /** Tries the cheapest way first: most pairs need no image, and those split by the box need no search. */
    private static void shortenSquares(float[][] in, boolean triangular, int frames, float[] squares) {
        PeriodicBox cell = new PeriodicBox();
        double[] d = new double[3];
        float[] ax = in[AX];
        float[] by = in[BY];
        float[] cz = in[CZ];
        float[] bx = in[BX];
        float[] cx = in[CX];
        float[] cy = in[CY];
        for (int f = 0; f < frames; f++) {
            if (triangular) {
                if (isShortest(squares[f], ax[f], by[f], cz[f]) && !Float.isNaN(bx[f] + cx[f] + cy[f])) {
                    continue;
                }
                double least = nearestOfFour(
                        (double) in[3][f] - in[0][f],
                        (double) in[4][f] - in[1][f],
                        (double) in[5][f] - in[2][f],
                        ax[f],
                        bx[f],
                        by[f],
                        cx[f],
                        cy[f],
                        cz[f]);
                if (least <= by[f] * by[f] && least <= cz[f] * cz[f]) {
                    squares[f] = (float) least;
                    continue;
                }
            }
            cell.load(in, f);
            cell.bond(in, f, 0, 1, d);
            squares[f] = (float) Vectors.dot(d, d);
        }
    }

    /**
     * The least squared length among the images in the two nearest layers along c, and in each the two nearest rows along b.
     * Any other image is at least a layer or a row away.
     */
    private static double nearestOfFour(
            double x, double y, double z, double ax, double bx, double by, double cx, double cy, double cz) {
        double layer = Math.rint(z / cz);
        double dz = z - layer * cz;
        double least = dz * dz + nearestInLayer(x - layer * cx, y - layer * cy, ax, bx, by);
        double other = layer + Math.copySign(1, dz * cz);
        double further = z - other * cz;
        double next = further * further < least
                ? further * further + nearestInLayer(x - other * cx, y - other * cy, ax, bx, by)
                : least;
        return next < least ? next : least;
    }

    private static double nearestInLayer(double x, double y, double ax, double bx, double by) {
        double row = Math.rint(y / by);
        double dy = y - row * by;
        double least = inRow(x - row * bx, dy, ax);
        double other = row + Math.copySign(1, dy * by);
        double further = y - other * by;
        double next = further * further < least ? inRow(x - other * bx, further, ax) : least;
        return next < least ? next : least;
    }

    private static double inRow(double x, double dy, double ax) {
        double dx = x - Math.rint(x / ax) * ax;
        return dx * dx + dy * dy;
    }

    /** No lattice vector of a triangular box is shorter than its least diagonal value. */
    private static boolean isShortest(float square, float ax, float by, float cz) {
        float bound = 4 * square;
        return bound <= ax * ax && bound <= by * by && bound <= cz * cz;
    }

    private static boolean isZero(float[][] in, int column, int frames) {
        // A store may hand out one array for all its zero columns, and AY is always checked first.
        return (column != AY && in[column] == in[AY]) || isZero(in[column], frames);
    }

    private static boolean isZero(float[] values, int frames) {
        // Comparing the column with itself, one frame on, is an intrinsic. It tells -0 from 0, hence the loop.
        int change = Arrays.mismatch(values, 0, frames - 1, values, 1, frames);
        for (int f = change < 0 ? frames - 1 : change; f < frames; f++) {
            if (values[f] != 0) {
                return false;
            }
        }
        return true;
    }
}
