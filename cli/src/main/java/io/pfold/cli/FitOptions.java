package io.pfold.cli;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Goal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

    @Mixin
    StepOptions steps = new StepOptions();

    public FitSettings settings(int lag, long seed, boolean equilibrium) {
        String chosen = FitSettings.equationsFor(equations, equilibrium && steps.history == 0);
        return steps.settings(Goal.COMMITTOR, recipe, chosen, lag, seed);
    }
}
