package io.pfold.core.flow;

import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.flow.data.Given;
import io.pfold.core.flow.data.Observer;
import io.pfold.core.input.SeriesFile;
import org.jspecify.annotations.Nullable;

/**
 * The bias under which some frames were made.
 *
 * @param energies null for the bias columns of the input
 * @param kilojoules how many kJ/mol their unit is; NaN if the file is to say
 * @param thermal RT, in kJ/mol
 */
public record Bias(@Nullable Given energies, double kilojoules, double thermal) {
    /** The same frames with the series {@link SeriesFile#BIAS}. */
    Dataset addTo(Dataset data) {
        return energies == null ? data.withOwnBias() : data.with(SeriesFile.BIAS, energies, "The bias");
    }

    /** What turns that series into units of RT. It tells the observer what the series is made of. */
    double perRt(Dataset data, Observer observer) {
        if (energies != null && energies.values() != null) {
            return (Double.isNaN(kilojoules) ? 1 : kilojoules) / thermal;
        }
        FileFrames files = data.files();
        return new SeriesFile(SeriesFile.BIAS, energies == null ? SeriesFile.INPUT : energies.source(), "The bias")
                        .biasSum(
                                files == null ? null : files.input().plan(),
                                data.environment().plugins())
                        .kilojoules(kilojoules, observer::note, observer::warn)
                / thermal;
    }
}
