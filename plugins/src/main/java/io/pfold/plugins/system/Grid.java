package io.pfold.plugins.system;

/**
 * Evenly spaced nodes, numbered along y first. A line is a grid of one row.
 *
 * @param left the x of the first node
 * @param bottom the y of the first node
 */
record Grid(double left, double bottom, double spacing, int columns, int rows) {
    int size() {
        return columns * rows;
    }

    double x(int node) {
        int column = node / rows;
        return left + spacing * column;
    }

    double y(int node) {
        return bottom + spacing * (node % rows);
    }

    /** A point drawn evenly from the rectangle that the nodes span. */
    double[] draw(Noise noise) {
        return new double[] {noise.uniform(left, x(size() - 1)), noise.uniform(bottom, y(size() - 1))};
    }

    /** Bilinear interpolation; beyond the grid, the value at its rim. */
    double interpolate(double[] values, double x, double y) {
        double across = Math.max(0, Math.min(columns - 1, (x - left) / spacing));
        double up = Math.max(0, Math.min(rows - 1, (y - bottom) / spacing));
        int column = (int) across;
        int row = (int) up;
        int node = column * rows + row;
        int right = column + 1 < columns ? rows : 0;
        int above = row + 1 < rows ? 1 : 0;
        return blend(
                blend(values[node], values[node + above], up - row),
                blend(values[node + right], values[node + right + above], up - row),
                across - column);
    }

    private static double blend(double from, double to, double share) {
        return from + share * (to - from);
    }
}
