package io.pfold;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import java.util.List;
import java.util.Locale;

/** Whether to believe the rates, and why. */
public interface Verdict {
    /** The gravest fault that was found. */
    enum Status {
        /** Every check passed. */
        GOOD,
        /** The coordinate is not the committor, so the flux is too high. */
        SUBOPTIMAL,
        /** The coordinate follows the noise of the fitted frames. */
        OVERFITTED,
        /** There are too few data to tell. */
        UNDERSAMPLED,
        /** The data do not link A and B, or some trajectories are trapped. */
        DISCONNECTED,
        /** Frames are so close in time that they remember their velocities. */
        NON_MARKOVIAN;

        /** {@return the word in {@code summary.json}, such as {@code non-markovian}} */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** {@return the gravest fault, or {@link Status#GOOD}} */
    Status status();

    /** {@return the evidence in plain words, gravest first} */
    List<String> reasons();

    /** {@return what to do next; empty if the status is good} */
    List<String> advice();

    /** {@return the checks that failed, gravest first} */
    default List<Check> failedChecks() {
        return List.of();
    }

    /** {@return the advice as data, for a client that words it in its own terms} */
    default List<Remedy> remedies() {
        return List.of();
    }
}
