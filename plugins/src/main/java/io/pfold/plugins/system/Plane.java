package io.pfold.plugins.system;

import java.util.DoubleSummaryStatistics;

/** A landscape in two dimensions, whose states are discs. */
final class Plane implements Landscape {
    record Disc(double x, double y, double radius) {}

    /** Nodes along the grid's y. A solve costs its fourth power. */
    private static final int ROWS = 150;

    /** How many kT above the highest start point the grid reaches. */
    private static final double HEADROOM = 8;

    private static final Grid SURVEY = new Grid(-4, -4, 0.04, 201, 201);

    private final Surface surface;
    private final Disc a;
    private final Disc b;
    private final double ceiling;
    private final double step;
    private final double upperOdds;
    private final Grid grid;

    /**
     * @param ceiling start points are spread over the region below this energy
     * @param step the longest time step
     * @param upperOdds how much denser they are at y > 0 than at y < 0
     */
    Plane(Surface surface, Disc a, Disc b, double ceiling, double step, double upperOdds) {
        this.surface = surface;
        this.a = a;
        this.b = b;
        this.ceiling = ceiling;
        this.step = step;
        this.upperOdds = upperOdds;
        grid = cover(surface, ceiling + HEADROOM);
    }

    private static Grid cover(Surface surface, double level) {
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        for (int node = 0; node < SURVEY.size(); node++) {
            if (surface.energy(SURVEY.x(node), SURVEY.y(node)) < level) {
                xs.accept(SURVEY.x(node));
                ys.accept(SURVEY.y(node));
            }
        }
        double spacing = (ys.getMax() - ys.getMin()) / (ROWS - 1);
        return new Grid(xs.getMin(), ys.getMin(), spacing, (int) ((xs.getMax() - xs.getMin()) / spacing) + 2, ROWS);
    }

    @Override
    public int dimension() {
        return 2;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public double energy(double x, double y) {
        return surface.energy(x, y);
    }

    @Override
    public double distance(int state, double x, double y) {
        Disc disc = state == 1 ? a : b;
        return Math.sqrt((x - disc.x) * (x - disc.x) + (y - disc.y) * (y - disc.y)) - disc.radius;
    }

    @Override
    public double[] spread(Noise noise) {
        while (true) {
            double[] point = grid.draw(noise);
            if (energy(point[0], point[1]) < ceiling && noise.chance(point[1] > 0 ? upperOdds : 1 / upperOdds)) {
                return point;
            }
        }
    }

    @Override
    public double[] edge(int state, Noise noise) {
        Disc disc = state == 1 ? a : b;
        double angle = noise.uniform(0, 2 * Math.PI);
        double radius = disc.radius - INSET;
        return new double[] {disc.x + radius * Math.cos(angle), disc.y + radius * Math.sin(angle)};
    }

    /** Heun's method. */
    @Override
    public void diffuse(double[] point, double time, Noise noise) {
        int steps = (int) Math.ceil(time / step);
        double dt = time / steps;
        double spread = Math.sqrt(2 * dt);
        double[] here = new double[2];
        double[] there = new double[2];
        for (int i = 0; i < steps; i++) {
            double x = point[0] + spread * noise.normal();
            double y = point[1] + spread * noise.normal();
            surface.evaluate(point[0], point[1], here);
            surface.evaluate(x - here[0] * dt, y - here[1] * dt, there);
            point[0] = x - (here[0] + there[0]) * dt / 2;
            point[1] = y - (here[1] + there[1]) * dt / 2;
        }
    }
}
