package io.pfold.plugins.system;

import io.pfold.plugins.system.Plane.Disc;
import io.pfold.plugins.system.Surface.Gaussian;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulator;
import java.util.List;
import java.util.Map;

/** The surface of K. Müller and L. D. Brown (1979). A and B are discs around its two deepest minima. */
public final class MullerBrown implements Simulator {
    /** The largest curvature at a minimum, in the units of the surface. */
    private static final double CURVATURE = 4070;

    @Override
    public String name() {
        return "muller-brown";
    }

    @Override
    public String description() {
        return "the Muller-Brown surface, rotated among nuisance dimensions";
    }

    @Override
    public List<Parameter> parameters() {
        return Disguise.parameters(
                12,
                1,
                "0.5",
                "0.5",
                new Parameter("temperature", "15", "kT in the units of the surface, whose main barrier is 106"),
                LandscapeSystem.intervalParameter("0.005"));
    }

    @Override
    public ModelSystem configure(Map<String, String> given) {
        Settings settings = new Settings(this, given);
        double kT = settings.number("temperature", 7, 30);
        Surface surface = new Surface(
                0,
                0,
                List.of(
                        new Gaussian(-200 / kT, 1, 0, -1, 0, -10),
                        new Gaussian(-100 / kT, 0, 0.5, -1, 0, -10),
                        new Gaussian(-170 / kT, -0.5, 1.5, -6.5, 11, -6.5),
                        new Gaussian(15 / kT, -1, 1, 0.7, 0.6, 0.7)));
        Disc a = new Disc(-0.558, 1.442, 0.15);
        Disc b = new Disc(0.623, 0.028, 0.15);
        // The higher saddle is at −40.7.
        double ceiling = -40.7 / kT + 3;
        return new DisguisedSystem(new Plane(surface, a, b, ceiling, 0.12 * kT / CURVATURE, 1), settings);
    }
}
