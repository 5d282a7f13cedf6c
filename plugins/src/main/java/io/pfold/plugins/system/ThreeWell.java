package io.pfold.plugins.system;

import io.pfold.plugins.system.Plane.Disc;
import io.pfold.plugins.system.Surface.Gaussian;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulator;
import java.util.List;
import java.util.Map;

/** Three Gaussian wells in a bowl. A and B lie in two of them; the third is nearer to B. */
public final class ThreeWell implements Simulator {
    private static final Surface SURFACE = new Surface(
            0.3,
            0,
            List.of(
                    Gaussian.upright(-8, -1.1, -0.4, 0.55, 0.55),
                    Gaussian.upright(-7.5, 1.1, -0.5, 0.55, 0.55),
                    Gaussian.upright(-7, 0.5, 0.9, 0.55, 0.55)));

    @Override
    public String name() {
        return "three-well";
    }

    @Override
    public String description() {
        return "three basins with two distinct slow times, rotated among nuisance dimensions";
    }

    @Override
    public List<Parameter> parameters() {
        return Disguise.parameters(10, 1, "0.8", "1", LandscapeSystem.intervalParameter("0.02"));
    }

    @Override
    public ModelSystem configure(Map<String, String> given) {
        Plane plane = new Plane(SURFACE, new Disc(-1.1, -0.4, 0.25), new Disc(1.1, -0.5, 0.25), 3, 0.002, 1);
        return new DisguisedSystem(plane, new Settings(this, given));
    }
}
