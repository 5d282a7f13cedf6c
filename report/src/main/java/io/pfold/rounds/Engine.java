package io.pfold.rounds;

import io.pfold.Survey;
import io.pfold.TrajectoryFiles;
import io.pfold.report.FrameFormat;
import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Schema;
import io.pfold.spi.Simulation;
import io.pfold.spi.Simulator;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A simulation, with what its frames hold, where its first runs start and how its trajectories are read. */
final class Engine {
    private final RoundSettings settings;
    private final Simulation simulation;
    private final Schema schema;
    private final FrameFormat format;
    private final List<double[]> givenStarts;
    private final @Nullable String topology;

    /** Checks all that can be checked before anything is simulated. */
    Engine(RoundSettings settings) {
        this.settings = settings;
        TrajectoryFiles input = settings.input;
        simulation =
                input.resources().plugin(Simulator.class, settings.simulator).configure(settings.parameters);
        if (input.conditions().size() < 2 && !labelsItself()) {
            throw new InputException("The states are not given. Give withStates().");
        }
        if (settings.starts.isEmpty() && input.sources().isEmpty()) {
            if (!(simulation instanceof ModelSystem system)) {
                throw new InputException(
                        "There is nothing to start from. Give a structure in each state, each with withStarts(), or trajectories with withSources().");
            }
            schema = system.schema();
            format = FrameFormat.NPY;
            givenStarts = List.of();
            topology = null;
            return;
        }
        Survey first = (settings.starts.isEmpty() ? input : input.withSources(settings.starts)).survey();
        schema = first.schema();
        if (schema.atoms() > 0) {
            // A mistake in an expression should not cost a round. A table's columns may get their names only later.
            first.countCvs();
        }
        String namedBy = first.topology().orElse(first.files().get(0));
        format = FrameFormat.choose(settings.structures, schema, namedBy);
        if (!settings.starts.isEmpty() && first.frames() == 0) {
            throw new InputException(settings.starts.get(0) + " holds no frame. Give withStarts() a structure.");
        }
        givenStarts = settings.starts.isEmpty() ? List.of() : spreadOver(first, settings.runs());
        topology = schema.topology().isPresent() ? namedBy : null;
    }

    Simulation simulation() {
        return simulation;
    }

    Schema schema() {
        return schema;
    }

    FrameFormat format() {
        return format;
    }

    /** Whether the states come from the model system, and not from expressions. */
    boolean labelsItself() {
        return simulation instanceof ModelSystem
                && settings.input.conditions().isEmpty()
                && settings.input.sources().isEmpty();
    }

    /** A run's seed depends on its numbers alone, so a run that is made again comes out the same. */
    long seed(int round, int run) {
        return new SplittableRandom(new SplittableRandom(settings.seed).nextLong() + ((long) round << 32) + run)
                .nextLong();
    }

    /** There are none if the first round is only to fit the given trajectories. */
    List<double[]> firstStarts() {
        IntStream runs = IntStream.range(0, settings.runs());
        if (!givenStarts.isEmpty()) {
            return runs.mapToObj(run -> givenStarts.get(run % givenStarts.size()))
                    .toList();
        }
        return settings.input.sources().isEmpty() && simulation instanceof ModelSystem system
                ? runs.mapToObj(run -> system.start(seed(1, run))).toList()
                : List.of();
    }

    /** How to read the given trajectories and these, whose labels the list names if the system made them. */
    TrajectoryFiles input(List<Path> trajectories, Path labelList) {
        TrajectoryFiles given = settings.input.withLag(settings.estimator.lag());
        TrajectoryFiles input = given.withSources(
                Stream.concat(given.sources().stream(), trajectories.stream().map(Path::toString))
                        .toList());
        if (!(simulation instanceof ModelSystem system)) {
            return topology == null ? input : input.withTopology(topology);
        }
        // An array cannot say which of its columns is the time.
        String[] observables = IntStream.range(0, schema.width())
                .filter(at -> system.schema().columns().get(at).role() == Column.Role.VALUE)
                .mapToObj(at -> "c" + (at + 1))
                .toArray(String[]::new);
        input = given.cvs().isEmpty() && observables.length < schema.width() ? input.withCvs(observables) : input;
        input = given.hasDt() ? input : input.withDt(Double.toString(system.interval()));
        return labelsItself() ? input.withLabels("@" + labelList) : input;
    }

    /** Every stored frame of one run, read on one thread. */
    Survey survey(Path trajectory) {
        return settings.input
                .withSources(List.of(trajectory.toString()))
                .withStride(1)
                .withIgnoredTimes(true)
                .withResources(settings.input.resources().withThreads(1))
                .survey();
    }

    /** The time between the frames of one run. */
    double spacing(Path trajectory) {
        return settings.input
                .withSources(List.of(trajectory.toString()))
                .survey()
                .dt();
    }

    /** Every frame of some files, or an even choice of them if there are more than {@code most}. */
    static List<double[]> spreadOver(Survey starts, int most) {
        long frames = starts.frames();
        double[][] chosen = new double[(int) Math.min(frames, most)][];
        starts.readFrames(
                LongStream.range(0, chosen.length)
                        .map(k -> k * frames / chosen.length)
                        .toArray(),
                (frame, k) -> chosen[k] = frame);
        return List.of(chosen);
    }
}
