package io.pfold.plugins.system;

import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulator;
import java.util.List;
import java.util.Map;

/** U = barrier · (x² − 1)², with A at x ≤ −1 and B at x ≥ 1. */
public final class DoubleWell implements Simulator {
    @Override
    public String name() {
        return "double-well";
    }

    @Override
    public String description() {
        return "a double well on a line, overdamped or with inertia";
    }

    @Override
    public List<Parameter> parameters() {
        return Disguise.parameters(
                1,
                0,
                "0.8",
                "0.1",
                new Parameter("barrier", "4", "the height of the barrier, in kT"),
                new Parameter(
                        "friction",
                        "",
                        "gives the particle unit mass and this friction; then no exact answer is known"),
                LandscapeSystem.intervalParameter("0.01"),
                new Parameter("jitter", "0", "times between frames vary by up to this fraction; adds a time column"));
    }

    @Override
    public ModelSystem configure(Map<String, String> given) {
        Settings settings = new Settings(this, given);
        double barrier = settings.number("barrier", 0.5, 25);
        double jitter = settings.number("jitter", 0, 0.95);
        double curvature = 8 * Math.max(2, barrier);
        Line line = new Line(
                x -> barrier * (x * x - 1) * (x * x - 1),
                x -> 4 * barrier * x * (x * x - 1),
                -1,
                1,
                reach(4, barrier),
                reach(25, barrier),
                0.04 / curvature);
        if (!settings.isSet("friction")) {
            return new DisguisedSystem(line, settings, jitter);
        }
        double friction = settings.number("friction", 0.001, 1000);
        return new InertialSystem(line, settings, jitter, friction, 0.1 / Math.max(friction, Math.sqrt(curvature)));
    }

    /** How far beyond a minimum the wall has risen to the given energy. */
    private static double reach(double energy, double barrier) {
        return Math.sqrt(1 + Math.sqrt(energy / barrier)) - 1;
    }
}
