package io.pfold.cli;

import io.pfold.CommittorEstimator;
import io.pfold.TrajectoryFiles;
import io.pfold.Weighting;
import io.pfold.cli.terminal.Console;
import io.pfold.cli.terminal.Flags;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that steer the analysis of a committor. */
final class AnalysisOptions {
    @Mixin
    WeightOptions runs = new WeightOptions();

    @Option(
            names = "--weights",
            paramLabel = "NAME",
            description = "auto (the default), or paper: the published iteration, on the committor alone.")
    String weights = "auto";

    @Option(
            names = "--between",
            paramLabel = "Q1,Q2",
            description = "Give the rates between these two values of the committor too. May be repeated.")
    List<String> between = new ArrayList<>();

    @Mixin
    FigureOptions figures = new FigureOptions();

    TrajectoryFiles applyTo(TrajectoryFiles files) {
        return figures.applyTo(runs.applyTo(files));
    }

    List<Path> files() {
        return Stream.concat(runs.files().stream(), figures.files()).toList();
    }

    CommittorEstimator applyTo(Console console, CommittorEstimator plain) {
        CommittorEstimator estimator = figures.applyTo(
                        runs.kelvin == null
                                ? plain
                                : plain.withTemperature(
                                        runs.kelvin, Objects.requireNonNullElse(runs.energyUnit, "kj/mol")))
                .withEquilibrium(runs.equilibrium)
                .withWeights(Flags.choice(Weighting.class, "weighting", weights));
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
        return runs.given(console).map(estimator::withStartWeights).orElse(estimator);
    }
}
