package io.pfold.cli.job;

import io.pfold.core.input.Ensemble;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputPlan;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.Notices;
import io.pfold.core.input.Origins;
import io.pfold.core.input.TimeStep;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Session;
import io.pfold.spi.Cv;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a job knows of its input, wherever the frames live.
 *
 * @param sessions makes a fresh session on the frames
 */
public record Dataset(
        Input input,
        Origins origins,
        TimeStep timeStep,
        Notices notices,
        Supplier<Session> sessions,
        double readSeconds) {
    /** Reads an input, and tells the user what was found. */
    public static Dataset read(Environment environment, InputSettings settings) {
        return environment.site().read(environment, settings);
    }

    static Dataset readHere(Environment environment, InputSettings settings) {
        Runner runner = environment.runner();
        Stopwatch watch = new Stopwatch();
        Ensemble ensemble = readEnsemble(environment, runner, settings);
        return of(ensemble, environment, watch.seconds());
    }

    public static Dataset of(Ensemble ensemble, Environment environment, double readSeconds) {
        return new Dataset(
                ensemble.input(),
                ensemble.origins(),
                ensemble.timeStep(),
                ensemble.notices(),
                () -> ensemble.session(environment.runner(), environment.store()),
                readSeconds);
    }

    /** As {@link #read}, for a job that needs the chunks themselves. */
    public static Ensemble readEnsemble(Environment environment, Runner runner, InputSettings settings) {
        Console console = environment.console();
        Ensemble ensemble = Input.read(
                settings,
                runner,
                environment.store(),
                (frames, done, groups) ->
                        console.progress("read", groups > 1 ? (double) done / groups : Double.NaN, frames + " frames"));
        of(ensemble, environment, 0).announce(console);
        long onDisk = environment.store().bytesOnDisk();
        if (onDisk > 0) {
            console.note(String.format(Locale.ROOT, "%,d MB are past --memory, and are cached on disk.", onDisk >> 20));
        }
        return ensemble;
    }

    /** Tells the user what was read. */
    public void announce(Console console) {
        console.note("Read " + inWords() + ".");
        notices.notes().forEach(console::note);
        notices.warnings().forEach(console::warn);
    }

    /** How many frames, CVs, trajectories and files there are. */
    public String inWords() {
        return String.format(
                Locale.ROOT,
                "%s of %s, in %s, from %s",
                count(origins.frames(), "frame", "frames"),
                count(input.features().cvs().size(), "CV", "CVs"),
                count(origins.trajectories(), "trajectory", "trajectories"),
                count(input.plan().files().size(), "file", "files"));
    }

    public Cv cv(int index) {
        return input.features().cvs().get(index);
    }

    /** The unit of a CV that is one measure of geometry. That of any other is not known, and so is empty. */
    public String cvUnit(int index) {
        String definition = cv(index).definition();
        int open = definition.indexOf('(');
        boolean oneCall = open > 0 && definition.indexOf(')') == definition.length() - 1;
        return switch (oneCall ? definition.substring(0, open) : "") {
            case "distance", "rmsd" -> "nm";
            case "angle", "dihedral" -> "rad";
            default -> "";
        };
    }

    /** The name of the unit of time. */
    public String timeUnit() {
        return timeStep.unit().isEmpty() ? "time units" : timeStep.unit();
    }

    /** A trajectory, numbered as in the shards, in words. */
    public String describeTrajectory(long number) {
        Origins.Origin origin = origins.ofTrajectory(number);
        return input.plan().files().get(origin.file()) + ", trajectory " + origin.trajectory();
    }

    /** The files that no output may replace. */
    public static List<Path> inputFiles(InputPlan plan) {
        return Stream.concat(
                        plan.files().stream(),
                        Stream.of(plan.topology(), plan.settings().states().labels())
                                .filter(Objects::nonNull))
                .map(plan::locate)
                .toList();
    }

    private static String count(long number, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
    }
}
