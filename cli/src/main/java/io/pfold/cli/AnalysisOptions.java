package io.pfold.cli;

import io.pfold.cli.job.AnalysisJob;
import io.pfold.core.analysis.Region;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that steer the analysis of a committor. */
public final class AnalysisOptions {
    @Option(names = "--equilibrium", description = "Assert that the trajectories sample equilibrium.")
    boolean equilibrium;

    @Option(
            names = "--weights",
            paramLabel = "NAME",
            description = "auto (the default), or paper: the published iteration, on the committor alone.")
    String weights = AnalysisJob.DEFAULTS.weights();

    @Option(
            names = "--between",
            paramLabel = "Q1,Q2",
            description = "Give the rates between these two values of the committor too. May be repeated.")
    List<String> between = new ArrayList<>();

    public AnalysisJob job() {
        return new AnalysisJob(
                equilibrium,
                weights,
                between.stream().map(AnalysisOptions::ends).toList());
    }

    private static Region ends(String text) {
        Region ends = parse(text.split(",", -1));
        if (ends == null || !(ends.from() >= 0 && ends.from() < ends.to() && ends.to() <= 1)) {
            throw new InputException("--between is '" + text
                    + "'. Give two values from 0 to 1, the lesser first, as in --between 0.1,0.9.");
        }
        return ends;
    }

    private static @Nullable Region parse(String[] parts) {
        try {
            return parts.length == 2 ? new Region(Double.parseDouble(parts[0]), Double.parseDouble(parts[1])) : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
