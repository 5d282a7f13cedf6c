package io.pfold.cli;

import io.pfold.Bias;
import io.pfold.StartWeights;
import io.pfold.TimeSeries;
import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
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
    private static final String WINDOW_CV = "window_cv";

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

    @Option(
            names = "--bias",
            paramLabel = "FILE",
            description = "The bias energy at each frame of a biased run, or a table with bias columns.")
    @Nullable
    String bias;

    @Option(
            names = "--frame-weights",
            paramLabel = "FILE",
            description = "In place of a bias, the weight of each frame from MBAR or WHAM.")
    @Nullable
    String frameWeights;

    @Option(
            names = "--windows",
            paramLabel = "FILE",
            description =
                    "In place of a bias, a row for each umbrella window: the centre, the force constant, and for an angle its period.")
    @Nullable
    Path windows;

    @Option(names = "--window-cv", paramLabel = "EXPR", description = "The CV that those windows restrain.")
    @Nullable
    String windowCv;

    @Option(
            names = "--temperature",
            paramLabel = "KELVIN",
            description = "That of the runs. Alone, it undoes the bias in the input's own columns.")
    @Nullable
    Double kelvin;

    @Option(
            names = "--energy-unit",
            paramLabel = "UNIT",
            description = "Of biases and results: kj/mol, kcal/mol or ev. Default: as its header says, or else kj/mol.")
    @Nullable
    String energyUnit;

    Optional<StartWeights> given(Console console) {
        if (Stream.of(startWeights, startBias, bias, frameWeights, windows)
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            throw new InputException(
                    "Give only one of --start-weights, --start-bias, --bias, --frame-weights and --windows.");
        }
        if (kelvin == null && (startBias != null || bias != null || windows != null)) {
            throw new InputException("Give a bias with --temperature, that of the biased run in kelvin.");
        }
        if (startBias != null && kelvin != null) {
            return Optional.of(StartWeights.readBias(startBias, Flags.kilojoules(energyUnit), kelvin, console));
        }
        return Optional.ofNullable(startWeights).map(StartWeights::read);
    }

    /** The files that no output may replace. */
    TrajectoryFiles applyTo(TrajectoryFiles files) {
        if ((windows == null) != (windowCv == null)) {
            throw new InputException("--windows and --window-cv go together. Give both.");
        }
        return windowCv == null ? files : files.withObservable(WINDOW_CV, windowCv);
    }

    /** That under which these frames were made, if the flags undo one. */
    Optional<Bias> bias(Trajectories data) {
        if (frameWeights != null) {
            return Optional.of(Bias.ofWeights(TimeSeries.file(frameWeights)));
        }
        if (kelvin == null
                || startBias != null
                || startWeights != null
                || (bias == null && windows == null && !data.isBiased())) {
            return Optional.empty();
        }
        Bias plain = windows != null
                ? Bias.readWindows(TimeSeries.observable(WINDOW_CV), windows, kelvin)
                : bias != null ? Bias.of(TimeSeries.file(bias), kelvin) : Bias.ofColumns(kelvin);
        return Optional.of(energyUnit == null ? plain : plain.withEnergyUnit(Flags.kilojoules(energyUnit)));
    }

    List<Path> files() {
        return Stream.concat(
                        Stream.of(startWeights, startBias, windows),
                        Stream.of(bias, frameWeights).filter(Objects::nonNull).map(Path::of))
                .filter(Objects::nonNull)
                .toList();
    }
}
