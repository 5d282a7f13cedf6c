package io.pfold.core.engine.algebra;

import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.sums.Systems;
import java.util.Arrays;

/**
 * Solves (A + ridge · |diag A|) α = b. Singular systems are normal here: r starts constant, and CVs repeat. The least
 * ridge, just above the noise of single-precision sums, makes their steps harmless.
 */
public final class RidgeSolver {
    private static final double[] RIDGES = {1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1, 10, 100};
    private static final double LEAST_RIDGE = 1e-11; // Just enough to lift a singular system.

    private static final int DAMPED = 2; // Among the ridges: later is safer, and converges slower.
    private static final int FIRST_TRIED = 3; // Where the search starts; a poor guess costs solves.
    /** A function whose diagonal is below this share of the largest is rounding noise. */
    private static final double NEGLIGIBLE = 1e-13;

    /** Coefficients, and by how much they lower Δr² (for NPNEq, the error's analogue of it). */
    public record Solution(float[] coefficients, double gain, double ridge) {}

    private final Systems systems;
    private final int size;
    private final double[] total;
    private final double[] scale;

    public RidgeSolver(Systems systems) {
        this.systems = systems;
        size = systems.size();
        total = systems.total();
        scale = new double[size];
        Arrays.setAll(scale, i -> Math.abs(total[i * systems.columns() + i]));
        double floor = NEGLIGIBLE * Arrays.stream(scale).max().orElse(0);
        Arrays.setAll(scale, i -> scale[i] > floor ? 1 / Math.sqrt(scale[i]) : 0);
    }

    /**
     * The plain solution, as in the paper. A few outlying pairs can give A a negative eigenvalue that cancels the ridge.
     * The step would be wild, so the next ridge is taken.
     */
    public Solution solve() {
        return solveFrom(0);
    }

    /** The same with a ridge that shortens an ordinary step by a few percent, and tames one that rests on one frame. */
    public Solution solveDamped() {
        return solveFrom(DAMPED);
    }

    private Solution solveFrom(int least) {
        int k = least;
        double[] alpha = solveWithout(new double[0], RIDGES[k]);
        while (cancelsRidge(alpha, RIDGES[k]) && k + 1 < RIDGES.length) {
            alpha = solveWithout(new double[0], RIDGES[++k]);
        }
        return solution(alpha, gain(total, alpha), RIDGES[k]);
    }

    /** α·b = α·Aα + ridge |α|², which for a positive A is at least the last term. */
    private boolean cancelsRidge(double[] alpha, double ridge) {
        double linear = 0;
        double squares = 0;
        for (int i = 0; i < size; i++) {
            linear += alpha[i] * total[i * (size + 1) + size];
            squares += scale[i] > 0 ? Math.pow(alpha[i] / scale[i], 2) : 0;
        }
        return Math.abs(linear) < ridge * squares;
    }

    /** The solution with next to no ridge, for sums that were made in double precision. */
    public Solution solveClosely() {
        double[] alpha = solveWithout(new double[0], LEAST_RIDGE);
        return solution(alpha, gain(total, alpha), LEAST_RIDGE);
    }

    /** The solution at the ridge that gains most on left-out folds, with that gain, which may be negative. */
    public Solution crossValidate(Runner runner) {
        int best = FIRST_TRIED;
        double bestGain = leftOutGain(RIDGES[best], runner);
        // The gain has one peak as a rule, so climbing to it spares half of the factorisations.
        for (int direction = 1; direction >= -1 && best == FIRST_TRIED; direction -= 2) {
            for (int k = best + direction; k >= 0 && k < RIDGES.length; k += direction) {
                double gain = leftOutGain(RIDGES[k], runner);
                if (gain <= bestGain) {
                    break;
                }
                best = k;
                bestGain = gain;
            }
        }
        return solution(solveWithout(new double[0], RIDGES[best]), bestGain, RIDGES[best]);
    }

    private double leftOutGain(double ridge, Runner runner) {
        double[][] folds = systems.folds();
        double gain = runner.reduce(
                folds.length,
                (k, work) -> folds[k].length == 0 ? 0 : gain(folds[k], solveWithout(folds[k], ridge)),
                Double::sum);
        return Double.isFinite(gain) ? gain : Double.NEGATIVE_INFINITY;
    }

    /** 2 α·b − |α·Aα|. Away from equilibrium A need not be positive, and a wild step must not count as a gain. */
    private double gain(double[] system, double[] alpha) {
        double linear = 0;
        double quadratic = 0;
        for (int i = 0; i < size; i++) {
            linear += alpha[i] * system[i * (size + 1) + size];
            quadratic += alpha[i] * rowTimes(system, i * (size + 1), alpha);
        }
        return 2 * linear - Math.abs(quadratic);
    }

    private static double rowTimes(double[] system, int offset, double[] alpha) {
        double sum = 0;
        for (int j = 0; j < alpha.length; j++) {
            sum += system[offset + j] * alpha[j];
        }
        return sum;
    }

    private double[] solveWithout(double[] fold, double ridge) {
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = scaledRow(i, fold);
            rows[i][i] += ridge;
        }
        double[] alpha = Elimination.solve(rows);
        Arrays.setAll(alpha, i -> alpha[i] * scale[i]);
        return alpha;
    }

    private double[] scaledRow(int i, double[] leftOut) {
        int offset = i * (size + 1);
        double[] row = Arrays.copyOfRange(total, offset, offset + size + 1);
        for (int j = 0; j <= size; j++) {
            double sum = leftOut.length == 0 ? row[j] : row[j] - leftOut[offset + j];
            row[j] = sum * scale[i] * (j < size ? scale[j] : 1);
        }
        return row;
    }

    private static Solution solution(double[] alpha, double gain, double ridge) {
        float[] coefficients = new float[alpha.length];
        for (int i = 0; i < alpha.length; i++) {
            coefficients[i] = (float) alpha[i];
            if (!Float.isFinite(coefficients[i])) {
                return new Solution(new float[alpha.length], 0, ridge);
            }
        }
        return new Solution(coefficients, gain, ridge);
    }
}
