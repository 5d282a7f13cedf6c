package io.pfold.cli;

import io.pfold.CommittorEstimator;
import io.pfold.StartWeights;
import io.pfold.Weighting;
import io.pfold.cli.terminal.Flags;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that steer the analysis of a committor. */
final class AnalysisOptions {
    @Option(names = "--equilibrium", description = "Assert that the trajectories sample equilibrium.")
    boolean equilibrium;

    @Option(
            names = "--weights",
            paramLabel = "NAME",
            description = "auto (the default), or paper: the published iteration, on the committor alone.")
    String weights = "auto";

    @Option(
            names = "--start-weights",
            paramLabel = "FILE",
            description = "One number for each trajectory: the equilibrium weight of its first frame over its chance of"
                    + " being chosen.")
    @Nullable
    Path startWeights;

    @Option(
            names = "--start-bias",
            paramLabel = "FILE",
            description = "In place of weights, the bias energy under which each first frame was drawn.")
    @Nullable
    Path startBias;

    @Option(names = "--temperature", paramLabel = "KELVIN", description = "That of the run that gave --start-bias.")
    @Nullable
    Double kelvin;

    @Option(
            names = "--energy-unit",
            paramLabel = "UNIT",
            description = "That of --start-bias: kj/mol (the default) or kcal/mol.")
    String energyUnit = "kj/mol";

    @Option(
            names = "--between",
            paramLabel = "Q1,Q2",
            description = "Give the rates between these two values of the committor too. May be repeated.")
    List<String> between = new ArrayList<>();

    CommittorEstimator applyTo(CommittorEstimator plain) {
        CommittorEstimator estimator =
                plain.withEquilibrium(equilibrium).withWeights(Flags.choice(Weighting.class, "weighting", weights));
        for (String text : between) {
            String[] ends = text.split(",", -1);
            try {
                estimator = estimator.withBetween(
                        Double.parseDouble(ends[0]), ends.length == 2 ? Double.parseDouble(ends[1]) : Double.NaN);
            } catch (NumberFormatException | InputException e) {
                throw new InputException(
                        "--between is '" + text
                                + "'. Give two values from 0 to 1, the lesser first, as in --between 0.1,0.9.",
                        e);
            }
        }
        if ((startBias != null) != (kelvin != null) || (startBias != null && startWeights != null)) {
            throw new InputException("Give either --start-weights, or --start-bias with --temperature.");
        }
        if (startBias != null && kelvin != null) {
            return estimator.withStartWeights(StartWeights.readBias(startBias, Flags.kilojoules(energyUnit), kelvin));
        }
        return startWeights == null ? estimator : estimator.withStartWeights(StartWeights.read(startWeights));
    }

    /** The files that no output may replace. */
    List<Path> files() {
        return Stream.of(startWeights, startBias).filter(Objects::nonNull).toList();
    }
}
