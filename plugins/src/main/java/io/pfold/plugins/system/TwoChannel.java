package io.pfold.plugins.system;

import io.pfold.plugins.system.Plane.Disc;
import io.pfold.plugins.system.Surface.Gaussian;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulator;
import java.util.List;
import java.util.Map;

/** A ring with basins at (∓1, 0). The upper channel has a high, thin barrier and the lower one a low, broad one. */
public final class TwoChannel implements Simulator {
    private static Surface surface(double upper, double lower) {
        return new Surface(
                12,
                1,
                List.of(
                        Gaussian.upright(-2, -1, 0, 0.5, 0.5),
                        Gaussian.upright(-2, 1, 0, 0.5, 0.5),
                        Gaussian.upright(upper, -0.3, 1, 0.25, 0.8),
                        Gaussian.upright(lower, 0.2, -1, 0.7, 0.8)));
    }

    @Override
    public String name() {
        return "two-channel";
    }

    @Override
    public String description() {
        return "two basins joined by two unlike channels, sampled unevenly";
    }

    @Override
    public List<Parameter> parameters() {
        return Disguise.parameters(
                2,
                0,
                "0.7",
                "0.1",
                new Parameter(
                        "imbalance", "4", "how much denser start points are in the upper channel than in the lower"),
                new Parameter("upper", "4.5", "the height of the upper barrier, in kT"),
                new Parameter("lower", "3.5", "that of the lower one"),
                LandscapeSystem.intervalParameter("0.01"));
    }

    @Override
    public ModelSystem configure(Map<String, String> given) {
        Settings settings = new Settings(this, given);
        double imbalance = settings.number("imbalance", 0.001, 1000);
        Plane plane = new Plane(
                surface(settings.number("upper", 0, 6), settings.number("lower", 0, 6)),
                new Disc(-1, 0, 0.25),
                new Disc(1, 0, 0.25),
                7,
                0.001,
                imbalance);
        return new DisguisedSystem(plane, settings);
    }
}
