package io.pfold.plugins.system;

import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulator;
import java.util.List;
import java.util.Map;

/** The model of Krivov's paper, with the sign of (n − 1) ln R that makes U₀ the free energy along the radius. */
public final class Radial implements Simulator {
    private static final double EDGE_A = 2;
    private static final double EDGE_B = 12;
    private static final double WALL = 5;
    private static final int TABLE_CELLS = 4000;

    @Override
    public String name() {
        return "radial";
    }

    @Override
    public String description() {
        return "the paper's model: two barriers along the radius, in any dimension";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                new Parameter("barrier", "4", "the height of both barriers, in kT"),
                LandscapeSystem.intervalParameter("0.1"),
                Start.PARAMETER,
                new Parameter("dim", "50", "dimensions"));
    }

    @Override
    public ModelSystem configure(Map<String, String> given) {
        Settings settings = new Settings(this, given);
        double barrier = settings.number("barrier", 0, 25);
        // Looking the slope up is several times faster than its two exponentials.
        double[] slopes = new double[TABLE_CELLS + 2];
        for (int i = 0; i < slopes.length; i++) {
            double r = EDGE_A + (EDGE_B - EDGE_A) * i / TABLE_CELLS;
            slopes[i] = -2 * barrier * ((r - 6) * bump(r - 6) + (r - 8) * bump(r - 8));
        }
        double curvature = 2 * Math.max(WALL, barrier);
        Line line = new Line(r -> energy(r, barrier), r -> slope(r, slopes), EDGE_A, EDGE_B, 1, 2, 0.05 / curvature);
        return new RadialSystem(line, settings);
    }

    private static double energy(double r, double barrier) {
        double depth = intoWall(r);
        return depth == 0 ? barrier * (bump(r - 6) + bump(r - 8)) : WALL * depth * depth;
    }

    private static double slope(double r, double[] slopes) {
        double depth = intoWall(r);
        if (depth != 0) {
            return 2 * WALL * depth;
        }
        double place = (r - EDGE_A) * (TABLE_CELLS / (EDGE_B - EDGE_A));
        int cell = (int) place;
        return slopes[cell] + (place - cell) * (slopes[cell + 1] - slopes[cell]);
    }

    private static double intoWall(double r) {
        if (r < EDGE_A) {
            return r - EDGE_A;
        }
        return r > EDGE_B ? r - EDGE_B : 0;
    }

    private static double bump(double offset) {
        return Math.exp(-offset * offset);
    }
}
