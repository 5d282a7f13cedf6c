package io.pfold.core.kinetics.committor;

import io.pfold.core.kinetics.profile.Grid;
import io.pfold.core.kinetics.profile.Profile;
import io.pfold.core.kinetics.profile.Resampled;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The profiles on the shown bins, by name and in the user's time unit. Free energies are in kT above their least value.
 */
public final class ProfileColumns {
    private ProfileColumns() {}

    public static Map<String, double[]> of(Analysis analysis) {
        double dt = analysis.rates().dt();
        Profile profile = analysis.rates().profile().whole();
        Grid grid = profile.grid();
        double[] natural = profile.naturalEdges();
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("q", grid.centres());
        columns.put(
                "q_low", IntStream.range(0, grid.size()).mapToDouble(grid::low).toArray());
        columns.put(
                "q_high",
                IntStream.range(0, grid.size()).mapToDouble(grid::high).toArray());
        columns.put(
                "free_energy",
                aboveLeast(Arrays.stream(profile.histogram())
                        .map(z -> -Math.log(z))
                        .toArray()));
        columns.put("diffusion", times(profile.diffusion(), 1 / dt));
        columns.put(
                "natural",
                IntStream.range(0, grid.size())
                        .mapToDouble(bin -> (natural[bin] + natural[bin + 1]) / 2 * Math.sqrt(dt))
                        .toArray());
        columns.put("free_energy_natural", aboveLeast(profile.naturalFreeEnergy()));
        columns.put("z_h", profile.histogram());
        columns.put("z_c0", times(analysis.crossings(), 1 / dt));
        columns.put("z_h_unweighted", analysis.unweighted().histogram());
        addCuts(columns, "unweighted", analysis.unweighted(), dt);
        for (Resampled at : analysis.scan().byLag()) {
            addCuts(columns, "lag" + at.lag(), at.whole(), dt);
        }
        return columns;
    }

    private static void addCuts(Map<String, double[]> columns, String suffix, Profile profile, double dt) {
        Grid grid = profile.grid();
        columns.put("z_c1_" + suffix, times(grid.average(profile.cut()), 1 / dt));
        columns.put("z_q_" + suffix, times(grid.average(profile.forward()), 1 / dt));
        columns.put("z_q_reverse_" + suffix, times(grid.average(profile.backward()), 1 / dt));
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    private static double[] aboveLeast(double[] energy) {
        double least = Arrays.stream(energy).filter(Double::isFinite).min().orElse(0);
        return Arrays.stream(energy)
                .map(value -> Double.isFinite(value) ? value - least : Double.NaN)
                .toArray();
    }
}
