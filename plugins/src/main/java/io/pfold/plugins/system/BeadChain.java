package io.pfold.plugins.system;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Langevin dynamics of unit masses, by the BAOAB scheme. Springs join the beads, which repel one another below a unit
 * distance. The native contacts add −{@link #STABILITY} Q⁴, where Q is their smoothed fraction; the power makes the
 * folding cooperative. The native fold fills a lattice of 2 × 2 × 3 sites.
 */
final class BeadChain {
    static final int BEADS = 12;
    static final int PAIRS = BEADS * (BEADS - 1) / 2;

    private static final double STABILITY = 40;
    private static final double SPRING = 60;
    private static final double WINDOW_SPRING = 200;
    private static final double FRICTION = 0.5;
    private static final double STEP = 0.025; // A tenth of the fastest period; longer shifts the rates.
    private static final double[] NATIVE = {
        0, 0, 0, 0, 0, 1, 0, 0, 2, 0, 1, 2, 0, 1, 1, 0, 1, 0, 1, 1, 0, 1, 1, 1, 1, 1, 2, 1, 0, 2, 1, 0, 1, 1, 0, 0
    };

    /** For each pair, 1 over the squared distance at which its contact is half made, or 0 if it has none. */
    private static final double[] REACH = reaches();

    private static final double CONTACTS =
            (double) Arrays.stream(REACH).filter(reach -> reach > 0).count();

    private final Noise noise;
    private final double[] x;
    private final double[] velocity = new double[3 * BEADS];
    private final double[] force = new double[3 * BEADS];
    private final double[] gradientOfQ = new double[3 * BEADS];

    /** With fresh velocities. The energy depends on the distances alone, so any structure that has them will do. */
    BeadChain(double[] distances, Noise noise) {
        this.noise = noise;
        x = embed(distances);
        Arrays.setAll(velocity, k -> noise.normal());
    }

    static double[] nativeDistances() {
        return distances(NATIVE);
    }

    static double nativeFraction(double[] distances) {
        double made = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            made += REACH[pair] > 0 ? contact(distances[pair] * distances[pair] * REACH[pair]) : 0;
        }
        return made / CONTACTS;
    }

    double[] distances() {
        return distances(x);
    }

    /** Unless the window is NaN, a spring holds Q near it. */
    void advance(double time, double window) {
        int steps = (int) Math.ceil(time / STEP);
        double half = time / steps / 2;
        double keep = Math.exp(-2 * FRICTION * half);
        double spread = Math.sqrt(1 - keep * keep);
        findForces(window);
        for (int step = 0; step < steps; step++) {
            for (int k = 0; k < x.length; k++) {
                double before = velocity[k] + half * force[k];
                velocity[k] = keep * before + spread * noise.normal();
                x[k] += half * (before + velocity[k]);
            }
            findForces(window);
            Vectors.addScaled(velocity, force, half);
        }
    }

    private void findForces(double window) {
        Arrays.fill(force, 0);
        Arrays.fill(gradientOfQ, 0);
        double made = 0;
        for (int i = 0, pair = 0; i < BEADS; i++) {
            for (int j = i + 1; j < BEADS; j++, pair++) {
                double squared = squaredDistance(x, i, j);
                if (j == i + 1 || squared < 1) {
                    push(force, i, j, SPRING * (1 / Math.sqrt(squared) - 1));
                }
                if (REACH[pair] > 0) {
                    double contact = contact(squared * REACH[pair]);
                    made += contact;
                    push(gradientOfQ, i, j, -8 * contact * (1 - contact) / (squared * CONTACTS));
                }
            }
        }
        double fraction = made / CONTACTS;
        double pull = 4 * STABILITY * fraction * fraction * fraction
                + (Double.isNaN(window) ? 0 : WINDOW_SPRING * (window - fraction));
        Vectors.addScaled(force, gradientOfQ, pull);
    }

    private void push(double[] vectors, int i, int j, double factor) {
        for (int axis = 0; axis < 3; axis++) {
            double along = factor * (x[3 * i + axis] - x[3 * j + axis]);
            vectors[3 * i + axis] += along;
            vectors[3 * j + axis] -= along;
        }
    }

    private static double contact(double squaredRatio) {
        double fourth = squaredRatio * squaredRatio;
        return 1 / (1 + fourth * fourth);
    }

    private static double[] reaches() {
        double[] reaches = new double[PAIRS];
        for (int i = 0, pair = 0; i < BEADS; i++) {
            for (int j = i + 1; j < BEADS; j++, pair++) {
                double squared = squaredDistance(NATIVE, i, j);
                reaches[pair] = j > i + 2 && squared < 2.5 ? 1 / (1.8 * squared) : 0;
            }
        }
        return reaches;
    }

    private static double[] distances(double[] positions) {
        double[] distances = new double[PAIRS];
        for (int i = 0, pair = 0; i < BEADS; i++) {
            for (int j = i + 1; j < BEADS; j++) {
                distances[pair++] = Math.sqrt(squaredDistance(positions, i, j));
            }
        }
        return distances;
    }

    private static double squaredDistance(double[] positions, int i, int j) {
        double dx = positions[3 * i] - positions[3 * j];
        double dy = positions[3 * i + 1] - positions[3 * j + 1];
        double dz = positions[3 * i + 2] - positions[3 * j + 2];
        return dx * dx + dy * dy + dz * dz;
    }

    /** Three steps of a pivoted Cholesky factorisation of the Gram matrix about the first bead. */
    private static double[] embed(double[] distances) {
        double[][] squared = new double[BEADS][BEADS];
        for (int i = 0, pair = 0; i < BEADS; i++) {
            for (int j = i + 1; j < BEADS; j++, pair++) {
                squared[i][j] = distances[pair] * distances[pair];
                squared[j][i] = squared[i][j];
            }
        }
        double[] positions = new double[3 * BEADS];
        double[] unexplained = squared[0].clone();
        for (int axis = 0; axis < 3; axis++) {
            int pivot = IntStream.range(0, BEADS)
                    .reduce((a, b) -> unexplained[a] >= unexplained[b] ? a : b)
                    .orElseThrow();
            double height = Math.sqrt(Math.max(1e-12, unexplained[pivot]));
            for (int i = 0; i < BEADS; i++) {
                double product = (squared[0][i] + squared[0][pivot] - squared[i][pivot]) / 2;
                for (int earlier = 0; earlier < axis; earlier++) {
                    product -= positions[3 * i + earlier] * positions[3 * pivot + earlier];
                }
                positions[3 * i + axis] = product / height;
                unexplained[i] -= product * product / (height * height);
            }
        }
        return positions;
    }
}
