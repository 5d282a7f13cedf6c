package io.pfold.core.kinetics.profile;

/**
 * The rates between two values of q, in frames, from the diffusion model along it.
 *
 * @param flux J = 1 / ∫ dq / Z_C,1; zero if some value is never crossed
 * @param committed ⟨q′⟩, where q′ is the model's own committor between the two values
 * @param onPaths ⟨q′ (1 − q′)⟩
 */
public record DiffusionModel(double flux, double committed, double onPaths) {
    /** Below this share of its peak, Z_C,1 is what rounding left of nothing. */
    private static final double NOTHING = 1e-12;

    /** Using q′ rather than q squeezes out the noise of q in the basins, which would swamp the path time. */
    public static DiffusionModel between(Profile profile, double from, double to) {
        double[] cut = profile.cut();
        double peak = 0;
        for (double level : cut) {
            peak = Math.max(peak, level);
        }
        double[] resistance = new double[cut.length + 1];
        for (int bin = 0; bin < cut.length; bin++) {
            double width = Math.min(to, Grid.AXIS.edge(bin + 1)) - Math.max(from, Grid.AXIS.edge(bin));
            if (width > 0 && !(cut[bin] > NOTHING * peak)) {
                return new DiffusionModel(0, Double.NaN, Double.NaN);
            }
            resistance[bin + 1] = resistance[bin] + (width > 0 ? width / cut[bin] : 0);
        }
        double total = resistance[cut.length];
        double committed = profile.inB();
        double onPaths = 0;
        for (int bin = 0; bin < cut.length; bin++) {
            double q = (resistance[bin] + resistance[bin + 1]) / (2 * total);
            committed += profile.density()[bin] * q;
            onPaths += profile.density()[bin] * q * (1 - q);
        }
        return new DiffusionModel(1 / total, committed, onPaths);
    }

    public double mfptAb() {
        return (1 - committed) / flux;
    }

    public double mfptBa() {
        return committed / flux;
    }

    /** That of two states. */
    public double relaxationTime() {
        return committed * mfptAb();
    }

    public double transitionPathTime() {
        return onPaths / flux;
    }
}
