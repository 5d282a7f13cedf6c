package io.pfold.core.flow;

import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.kinetics.committor.Rates;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import io.pfold.spi.InputException;
import java.util.stream.IntStream;

/** Turns the rates of one pair in a box into those at a standard concentration. */
final class BindingSummary {
    /** The molecules in a nm³ at 1 mol/L. */
    private static final double MOLAR = 0.602214076;

    private BindingSummary() {}

    static double volume(CommittorSettings.Bound bound, Dataset data) {
        FileFrames files = data.files();
        float[] frame = files == null || files.input().context().schema().atoms() == 0
                ? null
                : files.input().context().firstFrame().orElse(null);
        double volume = bound.volume();
        if (Double.isNaN(volume) && files != null && frame != null) {
            int box = files.input().context().schema().boxStart();
            volume = Math.abs(IntStream.range(0, 3)
                    .mapToDouble(k -> (double) frame[box + k]
                            * (frame[box + 3 + (k + 1) % 3] * frame[box + 6 + (k + 2) % 3]
                                    - frame[box + 3 + (k + 2) % 3] * frame[box + 6 + (k + 1) % 3]))
                    .sum());
        }
        if (!(volume > 0)) {
            throw new InputException(
                    "The input has no periodic box, so the concentration is unknown. Give the volume in nm^3 with withVolume().");
        }
        return volume;
    }

    static Results.Binding of(Rates rates, CommittorSettings.Bound bound, Dataset data) {
        double volume = volume(bound, data);
        Interval difference = rates.freeEnergyDifference();
        double sign = bound.isA() ? -1 : 1;
        double shift = Math.log(volume * MOLAR);
        Interval energy = new Interval(
                sign * difference.value() - shift,
                Math.min(sign * difference.low(), sign * difference.high()) - shift,
                Math.max(sign * difference.low(), sign * difference.high()) - shift);
        return new Results.Binding(
                bound.isA() ? "A" : "B",
                volume,
                (bound.isA() ? rates.mfptBa() : rates.mfptAb()).inverse().times(volume * MOLAR),
                (bound.isA() ? rates.mfptAb() : rates.mfptBa()).inverse(),
                new Interval(Math.exp(energy.value()), Math.exp(energy.low()), Math.exp(energy.high())),
                energy);
    }
}
