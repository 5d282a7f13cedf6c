package io.pfold.plugins.geometry;

/**
 * The unweighted RMSD from a reference after the best translation and proper rotation. The best overlap is the largest
 * root of a quartic in the covariance matrix, found by Newton's method (Theobald's quaternion characteristic polynomial).
 */
public final class BestFit {
    private final double[] reference;
    private final double referenceSquares;

    /** Takes x, y and z of each atom in turn. */
    public BestFit(double[] coordinates) {
        reference = coordinates.clone();
        referenceSquares = centre(reference);
    }

    /** The RMSD of as many atoms, which are moved to have their centre at the origin. */
    public double rmsd(double[] coordinates) {
        double halfSquares = (centre(coordinates) + referenceSquares) / 2;
        double[][] covariance = new double[3][3];
        for (int i = 0; i < reference.length; i += 3) {
            for (int row = 0; row < 3; row++) {
                double x = coordinates[i + row];
                covariance[row][0] += x * reference[i];
                covariance[row][1] += x * reference[i + 1];
                covariance[row][2] += x * reference[i + 2];
            }
        }
        return Math.sqrt(Math.max(0, 6 * (halfSquares - overlap(covariance, halfSquares)) / reference.length));
    }

    private static double overlap(double[][] m, double upperBound) {
        double trace = 0;
        double traceOfSquare = 0;
        for (int i = 0; i < 3; i++) {
            trace += Vectors.dot(m[i], m[i]);
            for (int j = 0; j < 3; j++) {
                double entry = Vectors.dot(m[i], m[j]);
                traceOfSquare += entry * entry;
            }
        }
        double[] cross = new double[3];
        Vectors.cross(m[1], m[2], cross);
        double c2 = -2 * trace;
        double c1 = -8 * Vectors.dot(m[0], cross);
        double c0 = 2 * traceOfSquare - trace * trace;
        double root = Math.min(upperBound, Math.sqrt(3 * trace));
        double lastStep = Double.POSITIVE_INFINITY;
        while (true) {
            double square = root * root;
            double value = (square + c2) * square + c1 * root + c0;
            double step = value / ((4 * square + 2 * c2) * root + c1);
            // From above, exact steps only shrink. Near the double root of a linear molecule, rounding is all that is
            // left.
            if (!(value > 1e-15 * square * square && step > 0 && step < lastStep)) {
                return root;
            }
            root -= step;
            lastStep = step;
        }
    }

    /** Centres the atoms, and gives the sum of their squared distances from the centre. */
    private static double centre(double[] coordinates) {
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            double sum = 0;
            for (int i = axis; i < coordinates.length; i += 3) {
                sum += coordinates[i];
            }
            double mean = 3 * sum / coordinates.length;
            for (int i = axis; i < coordinates.length; i += 3) {
                coordinates[i] -= mean;
                squares += coordinates[i] * coordinates[i];
            }
        }
        return squares;
    }
}
