package io.pfold.plugins.system;

import java.util.function.DoubleUnaryOperator;

/**
 * A landscape in one dimension: A is x ≤ edgeA and B is x ≥ edgeB.
 *
 * @param margin how far start points reach into the states
 * @param reach how far the grid does
 * @param step the longest time step
 */
record Line(
        DoubleUnaryOperator potential,
        DoubleUnaryOperator slope,
        double edgeA,
        double edgeB,
        double margin,
        double reach,
        double step)
        implements Landscape {
    private static final int CELLS = 20_000;

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public Grid grid() {
        return new Grid(edgeA - reach, 0, (edgeB - edgeA + 2 * reach) / CELLS, CELLS + 1, 1);
    }

    @Override
    public double energy(double x, double y) {
        return potential.applyAsDouble(x);
    }

    @Override
    public double distance(int state, double x, double y) {
        return state == 1 ? x - edgeA : edgeB - x;
    }

    @Override
    public double[] spread(Noise noise) {
        return new double[] {noise.uniform(edgeA - margin, edgeB + margin), 0};
    }

    @Override
    public double[] edge(int state, Noise noise) {
        return new double[] {state == 1 ? edgeA - INSET : edgeB + INSET, 0};
    }

    @Override
    public void diffuse(double[] point, double time, Noise noise) {
        int steps = (int) Math.ceil(time / step);
        double dt = time / steps;
        double spread = Math.sqrt(2 * dt);
        for (int i = 0; i < steps; i++) {
            point[0] = heun(point[0], dt, spread * noise.normal());
        }
    }

    /** One step of Heun's method, whose error in averages is of second order. */
    double heun(double x, double dt, double kick) {
        double here = slope.applyAsDouble(x);
        double there = slope.applyAsDouble(x - here * dt + kick);
        return x - (here + there) * dt / 2 + kick;
    }
}
