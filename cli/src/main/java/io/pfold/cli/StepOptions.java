package io.pfold.cli;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Goal;
import io.pfold.spi.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that steer the fit of a committor and of a mean first passage time alike. */
public final class StepOptions {
    @Option(
            names = "--history",
            paramLabel = "N",
            description = "Also use the CVs and the coordinate of up to N kept frames earlier, for observations that"
                    + " hide part of the state. Default: 0.")
    int history;

    @Option(names = "--iterations", paramLabel = "N", description = "Stop after at most this many.")
    @Nullable
    Integer iterations;

    @Option(
            names = "--holdout",
            paramLabel = "FRACTION",
            description = "Leave this share of the trajectories out of the fit, and score them.")
    double holdout;

    @Option(names = "--basis", paramLabel = "NAME", description = "The basis family. Default: chebyshev.")
    String basis = FitSettings.DEFAULTS.basis();

    @Option(
            names = "--envelope",
            paramLabel = "NAME",
            description = "The envelope that focuses a step. Default: exponential.")
    String envelope = FitSettings.DEFAULTS.envelope();

    FitSettings settings(Goal goal, String recipe, String equations, int lag, long seed) {
        return new FitSettings(
                recipe, equations, lag, limit(iterations), holdout, seed, basis, envelope, goal, history);
    }

    /** What --iterations gave, or 0 for the recipe's own limit. */
    static int limit(@Nullable Integer iterations) {
        if (iterations != null && iterations < 1) {
            throw new InputException("--iterations is " + iterations + ". Give 1 or more, or leave it out.");
        }
        return iterations == null ? 0 : iterations;
    }
}
