package io.pfold.cli;

import io.pfold.core.fit.FitSettings;
import io.pfold.spi.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that steer a committor's fit. */
public final class FitOptions {
    @Option(
            names = "--recipe",
            paramLabel = "NAME",
            description = "auto (the default), which needs no tuning, or paper, as published.")
    String recipe = FitSettings.DEFAULTS.recipe();

    @Option(
            names = "--equations",
            paramLabel = "NAME",
            description = "npneq (the default), cautious, or npq, which needs equilibrium data and is the default"
                    + " with --equilibrium.")
    @Nullable
    String equations;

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

    public FitSettings settings(int lag, long seed, boolean equilibrium) {
        if (iterations != null && iterations < 1) {
            throw new InputException("--iterations is " + iterations + ". Give 1 or more, or leave it out.");
        }
        String chosen = FitSettings.equationsFor(equations, equilibrium);
        return new FitSettings(
                recipe, chosen, lag, iterations == null ? 0 : iterations, holdout, seed, basis, envelope);
    }
}
