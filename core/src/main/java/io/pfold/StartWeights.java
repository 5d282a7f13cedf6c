package io.pfold;

import io.pfold.core.input.SeriesFile;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The equilibrium weight of each trajectory's first frame over its chance of being chosen, up to a common factor.
 * It is known when the starts come from metadynamics, OPES or umbrella sampling. The runs themselves must be
 * unbiased, and start with fresh velocities.
 */
public final class StartWeights {
    /** The gas constant, in kJ/mol/K. */
    private static final double R = 0.0083144626;

    final double[] logs;

    private StartWeights(double[] logs) {
        this.logs = logs;
    }

    /**
     * Takes weights.
     *
     * @param weights one for each trajectory, in the order of the input; none is negative
     * @return the weights
     * @throws InputException if one is negative or not finite, or if all are 0
     */
    public static StartWeights of(double[] weights) {
        return of(weights, "The start weights");
    }

    /**
     * Reads weights.
     *
     * @param file an array or a table of one column, with a number for each trajectory
     * @return the weights
     * @throws InputException if it cannot be read or used
     */
    public static StartWeights read(Path file) {
        return of(numbers(file, ""), file.toString());
    }

    /**
     * Takes the bias V under which each start was drawn, which gives it the weight exp(V / RT).
     *
     * @param energies V in kJ/mol, for each trajectory
     * @param kelvin the temperature of the biased run
     * @return the weights
     * @throws InputException if a number cannot be used
     */
    public static StartWeights ofBias(double[] energies, double kelvin) {
        return ofBias(energies, kelvin, "The bias energies");
    }

    /**
     * Reads the bias under which each start was drawn.
     *
     * @param file an array, a table of one column, or one with bias columns, as PLUMED writes it, whose energies are
     *     added
     * @param kilojoules how many kJ/mol its unit is: 1, or 4.184 for kcal/mol; with NaN, as its header says, or else 1
     * @param kelvin the temperature of the biased run
     * @return the weights
     * @throws InputException if it cannot be read or used
     */
    public static StartWeights readBias(Path file, double kilojoules, double kelvin) {
        return readBias(file, kilojoules, kelvin, progress -> {});
    }

    /**
     * Reads the bias, and says what it has read.
     *
     * @param file as for {@link #readBias(Path, double, double)}
     * @param kilojoules likewise
     * @param kelvin likewise
     * @param listener hears which columns were added, and in which unit
     * @return the weights
     */
    public static StartWeights readBias(Path file, double kilojoules, double kelvin, ProgressListener listener) {
        double unit = new SeriesFile(SeriesFile.BIAS, file.toString(), "The bias")
                .biasSum(null, Plugins.installed())
                .kilojoules(kilojoules, listener::note, listener::warn);
        return ofBias(
                Arrays.stream(numbers(file, SeriesFile.BIAS))
                        .map(energy -> energy * unit)
                        .toArray(),
                kelvin,
                file.toString());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StartWeights that && Arrays.equals(logs, that.logs);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(logs);
    }

    @Override
    public String toString() {
        return "StartWeights[" + logs.length + " trajectories]";
    }

    private static StartWeights of(double[] weights, String name) {
        for (int run = 0; run < weights.length; run++) {
            if (!(weights[run] >= 0 && Double.isFinite(weights[run]))) {
                throw new InputException(name + ": weight " + run + " (counting from 0) is " + weights[run]
                        + ". Give finite weights that are not negative; for energies, give them as a bias.");
            }
        }
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new InputException(name + ": no weight is positive. Give one for each trajectory.");
        }
        return new StartWeights(Arrays.stream(weights).map(Math::log).toArray());
    }

    static double thermalEnergy(double kelvin) {
        if (!(kelvin > 0 && Double.isFinite(kelvin))) {
            throw new InputException("The temperature is " + kelvin + ". Give that of the biased run, in kelvin.");
        }
        return R * kelvin;
    }

    private static StartWeights ofBias(double[] energies, double kelvin, String name) {
        double thermal = thermalEnergy(kelvin);
        for (int run = 0; run < energies.length; run++) {
            if (!Double.isFinite(energies[run])) {
                throw new InputException(
                        name + ": energy " + run + " (counting from 0) is " + energies[run] + ". Give finite numbers.");
            }
        }
        return new StartWeights(
                Arrays.stream(energies).map(energy -> energy / thermal).toArray());
    }

    private static double[] numbers(Path file, String series) {
        return SeriesFile.readAll(series, file.toString(), Plugins.installed());
    }
}
