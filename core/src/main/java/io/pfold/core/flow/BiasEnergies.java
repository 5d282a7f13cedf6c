package io.pfold.core.flow;

import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.flow.data.Given;
import io.pfold.core.flow.data.Observer;
import io.pfold.core.input.BiasSum;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.kinetics.biased.BiasHistory;
import org.jspecify.annotations.Nullable;

/**
 * The bias under which some frames were made.
 *
 * @param energies null for the bias columns of the input
 * @param kilojoules how many kJ/mol their unit is; NaN if the file is to say
 * @param thermal RT, in kJ/mol
 */
public record BiasEnergies(@Nullable Given energies, double kilojoules, double thermal) implements Unbiasing {
    @Override
    public Applied applyTo(Dataset data, Environment environment) {
        Dataset withBias = addTo(data);
        double perRt = perRt(data, environment.observer);
        BiasHistory history =
                environment.run(runner -> BiasHistory.measure(withBias.session(runner), SeriesFile.BIAS, perRt));
        boolean unitKnown = !Double.isNaN(kilojoules)
                || (energies != null && energies.values() != null)
                || sum(data).statesItsUnit();
        return Applied.of(
                withBias, history.weights(), history.leftOut(), history.fault(), false, unitKnown, environment);
    }

    @Override
    public Unbiasing inUnit(double other) {
        return new BiasEnergies(energies, other, thermal);
    }
    /** The same frames with the series {@link SeriesFile#BIAS}. */
    Dataset addTo(Dataset data) {
        return energies == null ? data.withOwnBias() : data.with(SeriesFile.BIAS, energies, "The bias");
    }

    /** What turns that series into units of RT. It tells the observer what the series is made of. */
    double perRt(Dataset data, Observer observer) {
        if (energies != null && energies.values() != null) {
            return (Double.isNaN(kilojoules) ? 1 : kilojoules) / thermal;
        }
        return sum(data).kilojoules(kilojoules, observer::note, observer::warn) / thermal;
    }

    private BiasSum sum(Dataset data) {
        FileFrames files = data.files();
        return (energies == null ? data.ownBias() : new SeriesFile(SeriesFile.BIAS, energies.source(), "The bias"))
                .biasSum(
                        files == null ? null : files.input().plan(),
                        data.environment().plugins());
    }
}
