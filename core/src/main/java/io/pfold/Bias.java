package io.pfold;

import io.pfold.core.flow.BiasEnergies;
import io.pfold.core.flow.Unbiasing;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The bias under which runs were made, as by OPES, metadynamics or umbrella sampling. With it, an estimator gives the committor,
 * the free energies and the rates of the unbiased dynamics. It is immutable.
 */
public final class Bias {
    final Unbiasing source;

    private Bias(Unbiasing source) {
        this.source = source;
    }

    /**
     * Takes the bias V of each frame, which gives it the weight exp(V / RT).
     *
     * @param energies V, or a table whose bias columns are added; for metadynamics, less its offset c(t)
     * @param kelvin the temperature of the runs
     * @return the bias
     */
    public static Bias of(TimeSeries energies, double kelvin) {
        return new Bias(new BiasEnergies(energies.given, Double.NaN, StartWeights.thermalEnergy(kelvin)));
    }

    /**
     * Takes V from the input's own bias columns, but for those that are part of the model.
     *
     * @param kelvin the temperature of the runs
     * @return the bias
     */
    public static Bias ofColumns(double kelvin) {
        return new Bias(new BiasEnergies(null, Double.NaN, StartWeights.thermalEnergy(kelvin)));
    }

    /**
     * Takes the equilibrium weight of each frame, as MBAR or WHAM gives it for several windows or walkers.
     *
     * @param weights on any scale that single precision holds
     * @return the bias
     */
    public static Bias ofWeights(TimeSeries weights) {
        return new Bias(new Unbiasing.ByWeights(weights.given));
    }

    /**
     * Takes a harmonic window for each trajectory, and solves for the weights.
     *
     * @param position the restrained CV x
     * @param windows for each, the centre c, the constant k of V = k (x − c)² / 2, and for an angle its period
     * @param kelvin the temperature of the runs
     * @return the bias
     * @throws InputException if a window cannot be used
     */
    public static Bias ofWindows(TimeSeries position, double[][] windows, double kelvin) {
        List<List<Double>> rows = new ArrayList<>();
        for (double[] row : windows) {
            if (row.length < 2 || row.length > 3 || !Arrays.stream(row).allMatch(Double::isFinite) || row[1] < 0) {
                throw new InputException("Window " + (rows.size() + 1) + " is " + Arrays.toString(row)
                        + ". Give its centre, its force constant, and for an angle its period.");
            }
            rows.add(List.of(row[0], row[1], row.length > 2 ? row[2] : 0));
        }
        return new Bias(
                new Unbiasing.ByWindows(position.given, List.copyOf(rows), 1, StartWeights.thermalEnergy(kelvin)));
    }

    /**
     * Reads the windows.
     *
     * @param position as for {@link #ofWindows}
     * @param file a table with a row for each window
     * @param kelvin the temperature of the runs
     * @return the bias
     * @throws InputException if the file cannot be read or used
     */
    public static Bias readWindows(TimeSeries position, Path file, double kelvin) {
        return ofWindows(position, SeriesFile.readRows(file, Plugins.installed()), kelvin);
    }

    /**
     * Sets the unit of the energies, which by default is that of their header, or else kJ/mol.
     *
     * @param kilojoules how many kJ/mol it is, such as 4.184 for kcal/mol
     * @return a copy that differs in this alone
     */
    public Bias withEnergyUnit(double kilojoules) {
        if (!(kilojoules > 0 && Double.isFinite(kilojoules))) {
            throw new InputException("withEnergyUnit() is " + kilojoules + ". Give a positive number of kJ/mol.");
        }
        return new Bias(source.inUnit(kilojoules));
    }

    @Override
    public String toString() {
        return "Bias[" + source.getClass().getSimpleName() + "]";
    }
}
