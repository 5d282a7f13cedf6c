package io.pfold.cli.enrich;

import io.pfold.cli.job.Environment;
import io.pfold.cli.output.FrameFormat;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputContext;
import io.pfold.core.input.InputPlan;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.Origins;
import io.pfold.core.input.StoredFrames;
import io.pfold.core.input.Survey;
import io.pfold.core.input.TimeStep;
import io.pfold.core.shard.Runner;
import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Schema;
import io.pfold.spi.Simulation;
import io.pfold.spi.Simulator;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A simulation, with what its frames hold, where its first runs start and how its trajectories are read. */
final class Engine {
    private final EnrichSettings settings;
    private final Simulation simulation;
    private final Schema schema;
    private final FrameFormat format;
    private final List<double[]> givenStarts;
    private final @Nullable String topology;

    /** Checks all that can be checked before anything is simulated. */
    Engine(Environment environment, EnrichSettings settings) {
        this.settings = settings;
        simulation = environment
                .plugins()
                .require(Simulator.class, settings.simulator())
                .configure(settings.parameters());
        if (settings.input().states().b() == null && !labelsItself()) {
            throw new InputException("The states are not given. Give both --state-a and --state-b.");
        }
        if (settings.starts().isEmpty() && settings.data().isEmpty()) {
            if (!(simulation instanceof ModelSystem system)) {
                throw new InputException("There is nothing to start from. Give a structure in each state, each with"
                        + " --start, or trajectories with --data.");
            }
            schema = system.schema();
            format = FrameFormat.NPY;
            givenStarts = List.of();
            topology = null;
            return;
        }
        Runner runner = environment.readingRunner();
        InputSettings.Files given = settings.input().files();
        InputSettings first = settings.starts().isEmpty()
                ? settings.input()
                : settings.input().with(new InputSettings.Files(settings.starts(), given.topology(), null, Map.of()));
        InputContext context = new InputContext(InputPlan.of(first, runner), environment.plugins());
        schema = context.schema();
        if (schema.atoms() > 0) {
            // A mistake in an expression should not cost a round. A table's columns may get their names only later.
            new Input(context.plan(), environment.plugins()).features();
        }
        format = FrameFormat.choose(settings.structures(), context);
        givenStarts = settings.starts().isEmpty() ? List.of() : spreadOver(Survey.of(first, runner), runner);
        topology = context.plan().topology() == null && schema.topology().isPresent()
                ? context.plan().files().get(0)
                : context.plan().topology();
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
                && settings.input().states().a() == null
                && settings.data().isEmpty();
    }

    /** A run's seed depends on its numbers alone, so a run that is made again comes out the same. */
    long seed(int round, int run) {
        return new SplittableRandom(new SplittableRandom(settings.fit().seed()).nextLong() + ((long) round << 32) + run)
                .nextLong();
    }

    /** There are none if the first round is only to fit the given trajectories. */
    List<double[]> firstStarts() {
        IntStream runs = IntStream.range(0, settings.runs());
        if (!givenStarts.isEmpty()) {
            return runs.mapToObj(run -> givenStarts.get(run % givenStarts.size()))
                    .toList();
        }
        return settings.data().isEmpty() && simulation instanceof ModelSystem system
                ? runs.mapToObj(run -> system.start(seed(1, run))).toList()
                : List.of();
    }

    /** How to read the given trajectories and these, whose labels the list names if the system made them. */
    InputSettings input(List<Path> trajectories, Path labelList) {
        InputSettings given = settings.input();
        List<String> sources = Stream.concat(
                        settings.data().stream(), trajectories.stream().map(Path::toString))
                .toList();
        InputSettings input = given.with(
                new InputSettings.Files(sources, topology, null, given.files().options()));
        if (!(simulation instanceof ModelSystem system)) {
            return input;
        }
        // An array cannot say which of its columns is the time.
        List<String> observables = IntStream.range(0, schema.width())
                .filter(at -> system.schema().columns().get(at).role() == Column.Role.VALUE)
                .mapToObj(at -> "c" + (at + 1))
                .toList();
        InputSettings.Timing timing = given.timing();
        TimeStep dt = Objects.requireNonNullElse(timing.dt(), new TimeStep(system.interval(), ""));
        return input.withCvs(given.cvs().isEmpty() && observables.size() < schema.width() ? observables : given.cvs())
                .with(timing.paced(dt, timing.stride(), timing.lag()))
                .with(labelsItself() ? new InputSettings.States(null, null, "@" + labelList) : given.states());
    }

    /** Every frame of the start files, or an even choice of them if they outnumber the runs. */
    private List<double[]> spreadOver(Survey starts, Runner runner) {
        long frames = starts.origins().frames();
        if (frames == 0) {
            throw new InputException(settings.starts().get(0) + " holds no frame. Give --start a structure.");
        }
        int count = (int) Math.min(frames, settings.runs());
        List<Origins.Origin> chosen = IntStream.range(0, count)
                .mapToObj(k -> starts.origins().ofFrame(k * frames / count))
                .toList();
        return StoredFrames.read(starts.context(), chosen, runner);
    }
}
