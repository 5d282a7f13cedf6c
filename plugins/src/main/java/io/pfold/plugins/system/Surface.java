package io.pfold.plugins.system;

import java.util.List;

/** An energy in two dimensions: a ring-shaped trough, stiffness · (x² + y² − radius²)², plus Gaussians. */
record Surface(double stiffness, double radius, List<Gaussian> gaussians) {
    /** height · exp(xx·dx² + xy·dx·dy + yy·dy²), where (dx, dy) is the way from (x, y). */
    record Gaussian(double height, double x, double y, double xx, double xy, double yy) {
        static Gaussian upright(double height, double x, double y, double widthX, double widthY) {
            return new Gaussian(height, x, y, -1 / (widthX * widthX), 0, -1 / (widthY * widthY));
        }
    }

    double energy(double x, double y) {
        return evaluate(x, y, new double[2]);
    }

    /** Returns the energy and fills in its gradient. */
    double evaluate(double x, double y, double[] gradient) {
        double offRing = x * x + y * y - radius * radius;
        double energy = stiffness * offRing * offRing;
        double alongX = 4 * stiffness * offRing * x;
        double alongY = 4 * stiffness * offRing * y;
        for (int i = 0; i < gaussians.size(); i++) {
            Gaussian term = gaussians.get(i);
            double dx = x - term.x;
            double dy = y - term.y;
            double value = term.height * Math.exp(term.xx * dx * dx + term.xy * dx * dy + term.yy * dy * dy);
            energy += value;
            alongX += value * (2 * term.xx * dx + term.xy * dy);
            alongY += value * (2 * term.yy * dy + term.xy * dx);
        }
        gradient[0] = alongX;
        gradient[1] = alongY;
        return energy;
    }
}
