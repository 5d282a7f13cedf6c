package io.pfold.core.input.timeline;

import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.Notices;
import io.pfold.core.input.files.TimeStep;
import io.pfold.spi.InputException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The intervals between frames that the files showed, from which the time step follows. */
public final class Spacings implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double AGREEMENT = 2e-3; // Looser forgives rounding, and hides a wrong step.
    private static final double SINGLE_PRECISION = 3e-7;

    /** The mean interval of one file, and how far rounding may have moved it. */
    private record Mean(int file, double value, double error) implements Serializable {}

    private record Summary(double total, double error, long intervals, Mean shortest, Mean longest)
            implements Serializable {
        Summary and(Summary later) {
            return new Summary(
                    total + later.total,
                    error + later.error,
                    intervals + later.intervals,
                    later.shortest.value + later.shortest.error < shortest.value + shortest.error
                            ? later.shortest
                            : shortest,
                    later.longest.value - later.longest.error > longest.value - longest.error
                            ? later.longest
                            : longest);
        }

        boolean agrees() {
            return longest.value - longest.error <= (shortest.value + shortest.error) * (1 + AGREEMENT);
        }

        /** The shortest decimal that the rounding allows: 1, not 1.00000003. */
        double mean() {
            double mean = total / intervals;
            double allowed = Math.min(error / intervals, AGREEMENT * mean) + SINGLE_PRECISION * mean;
            for (int digits = 1; ; digits++) {
                double rounded = new BigDecimal(mean, new MathContext(digits)).doubleValue();
                if (Math.abs(rounded - mean) <= allowed) {
                    return rounded;
                }
            }
        }
    }

    private final EnumMap<Clock, Summary> byClock = new EnumMap<>(Clock.class);

    /** Takes the sum of a file's regular intervals, and the error of that sum. */
    void add(Clock clock, int file, double total, double error, long intervals) {
        if (intervals > 0) {
            Mean mean = new Mean(file, total / intervals, error / intervals);
            byClock.merge(clock, new Summary(total, error, intervals, mean, mean), Summary::and);
        }
    }

    public void addAll(Spacings later) {
        later.byClock.forEach((clock, summary) -> byClock.merge(clock, summary, Summary::and));
    }

    /** The time between kept frames. It notes where that came from, and refuses files that disagree. */
    public TimeStep timeStep(InputSettings.Timing timing, List<String> files, Notices notices) {
        Clock best = byClock.keySet().stream().filter(Clock::isTime).findFirst().orElse(Clock.NONE);
        TimeStep ofFiles = best == Clock.NONE
                ? null
                : new TimeStep(Objects.requireNonNull(byClock.get(best)).mean(), best.unit());
        boolean agree = checkAgreement(timing, best, files, notices);
        TimeStep given = timing.dt();
        TimeStep stored = given != null ? given : ofFiles != null ? ofFiles : TimeStep.ONE_FRAME;
        if (given != null && ofFiles != null && agree && differ(given, ofFiles)) {
            notices.warn("dt", () -> "withDt() is " + given + ", but the files say " + ofFiles + ". withDt() is used.");
        }
        TimeStep kept = stored.times(timing.stride());
        String strided = timing.stride() > 1 ? " (" + stored + " times the stride of " + timing.stride() + ")" : "";
        notices.note(
                given == null && ofFiles == null
                        ? "The files give no time step, so times are in frames. Set one with withDt()."
                        : (timing.uneven() ? "Mean time step: " : "Time step: ") + kept + strided + ", from "
                                + (given != null ? "withDt()." : "the files."));
        return kept;
    }

    private static boolean differ(TimeStep given, TimeStep ofFiles) {
        double comparable = given.unit().isEmpty() ? given.value() : given.picoseconds();
        return (given.unit().isEmpty() || !ofFiles.unit().isEmpty())
                && Math.abs(comparable / ofFiles.value() - 1) > AGREEMENT;
    }

    private boolean checkAgreement(InputSettings.Timing timing, Clock best, List<String> files, Notices notices) {
        boolean agree = true;
        for (Map.Entry<Clock, Summary> entry : byClock.entrySet()) {
            Clock clock = entry.getKey();
            Summary summary = entry.getValue();
            if (!summary.agrees() && !(timing.uneven() && clock.isTime())) {
                agree = false;
                String problem = "The files disagree about the time step: frames are "
                        + clock.show(summary.shortest.value) + " apart in " + files.get(summary.shortest.file)
                        + ", but "
                        + clock.show(summary.longest.value) + " in " + files.get(summary.longest.file) + ".";
                if (timing.dt() == null) {
                    throw new InputException(
                            problem + " Use files with one spacing; or, if their times are wrong, add withDt().");
                }
                notices.warn("disagree", () -> problem + " withDt() is used for all.");
            }
            if (best != Clock.NONE && clock != best && timing.dt() == null) {
                String problem = files.get(summary.shortest.file) + " does not give its times as other files do.";
                if (timing.uneven()) {
                    throw new InputException(problem + " Leave it out, or give one spacing for all with withDt().");
                }
                notices.warn("untimed", () -> problem + " Their time step is taken for it too.");
            }
        }
        return agree;
    }
}
