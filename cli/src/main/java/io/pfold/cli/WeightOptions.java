package io.pfold.cli;

import io.pfold.StartWeights;
import io.pfold.cli.terminal.Console;
import io.pfold.cli.terminal.Flags;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags by which the user says what the runs weigh. */
final class WeightOptions {
    @Option(names = "--equilibrium", description = "Assert that the trajectories sample equilibrium.")
    boolean equilibrium;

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
            description = "That of --start-bias: kj/mol, kcal/mol or ev. Default: as its header says, or else kj/mol.")
    @Nullable
    String energyUnit;

    Optional<StartWeights> given(Console console) {
        if ((startBias != null) != (kelvin != null) || (startBias != null && startWeights != null)) {
            throw new InputException("Give either --start-weights, or --start-bias with --temperature.");
        }
        if (startBias != null && kelvin != null) {
            return Optional.of(StartWeights.readBias(startBias, Flags.kilojoules(energyUnit), kelvin, console));
        }
        return Optional.ofNullable(startWeights).map(StartWeights::read);
    }

    /** The files that no output may replace. */
    List<Path> files() {
        return Stream.of(startWeights, startBias).filter(Objects::nonNull).toList();
    }
}
