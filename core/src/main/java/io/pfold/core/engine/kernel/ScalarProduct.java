package io.pfold.core.engine.kernel;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import java.util.Arrays;

/** The tile product in plain loops. */
final class ScalarProduct extends TileProduct {
    private final float[] row = new float[TILE];
    private float[][] rightByFrame = new float[TILE][0];
    private float[][] partial = new float[0][];

    @Override
    void prepare() {
        if (rightByFrame[0].length < columns) {
            rightByFrame = new float[TILE][columns];
            partial = new float[0][];
        }
        if (partial.length < rows) {
            partial = new float[rows][rightByFrame[0].length];
        }
        for (int i = 0; i < rows; i++) {
            Arrays.fill(partial[i], 0, columns, 0);
        }
    }

    @Override
    void multiply(Rows left, Rows right, int frames) {
        for (int j = 0; j < columns; j++) {
            right.write(j, row, 0);
            for (int t = 0; t < TILE; t++) {
                rightByFrame[t][j] = row[t];
            }
        }
        for (int i = 0; i < rows; i++) {
            left.write(i, row, 0);
            for (int t = 0; t < frames; t += 2) {
                addTwoFrames(row[t], rightByFrame[t], row[t + 1], rightByFrame[t + 1], partial[i], symmetric ? i : 0);
            }
        }
    }

    private void addTwoFrames(float a, float[] first, float b, float[] second, float[] sum, int from) {
        for (int j = from; j < columns; j++) {
            sum[j] += a * first[j] + b * second[j];
        }
    }

    @Override
    void flush(double[] totals) {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                totals[i * columns + j] += partial[i][j];
            }
            Arrays.fill(partial[i], 0, columns, 0);
        }
    }
}
