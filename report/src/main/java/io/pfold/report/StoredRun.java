package io.pfold.report;

import io.pfold.Model;
import io.pfold.Resources;
import io.pfold.SeedPicker;
import io.pfold.Seeds;
import io.pfold.Survey;
import io.pfold.TimeSeries;
import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import io.pfold.core.outcome.Summary;
import io.pfold.report.file.JsonFile;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The run folder of a committor, opened again. Its summary records the input, which can so be read once more. */
public final class StoredRun {
    private static final String COMMITTOR = "committor.npy";

    /** Past this many steps a replay takes minutes, so it is made only if a file is newer than the run. */
    private static final int QUICK_REPLAY = 2000;

    private final Path run;
    private final Resources resources;
    private final JsonFile summary;
    private final RecordedInput input;
    private final @Nullable Model model;

    private StoredRun(Path run, @Nullable Path movedTo, Resources resources) {
        this.run = run;
        this.resources = resources;
        for (String needed : List.of(RunFolder.SUMMARY, COMMITTOR)) {
            if (!Files.exists(run.resolve(needed))) {
                throw new InputException(
                        run + " holds no " + needed + ". Name a folder that a committor's fit filled.");
            }
        }
        summary = JsonFile.read(run.resolve(RunFolder.SUMMARY), RunFolder.FORMAT_VERSION);
        if (!summary.has("inputs") && summary.has("warnings")) {
            throw new InputException(
                    run
                            + " was not made from files, so its input cannot be read again. Pick seeds from the result itself.");
        }
        input = new RecordedInput(summary.object("inputs"), movedTo);
        if (!input.inputs().has("labels") && !input.inputs().has("state_b")) {
            throw new InputException(run + " was made without states A and B. Make it again with withLabels().");
        }
        model = Files.exists(run.resolve(RunFolder.MODEL)) ? Model.load(run, resources) : null;
    }

    /**
     * Opens a run.
     *
     * @param folder its folder, or that of some rounds, whose latest fit is then meant
     * @param movedTo where the input is now, or null if it has not moved
     * @param resources what the work may use
     * @return the run
     * @throws InputException if the folder holds no committor of files
     */
    public static StoredRun open(Path folder, @Nullable Path movedTo, Resources resources) {
        return new StoredRun(
                Files.exists(folder.resolve("enrich.json")) ? folder.resolve("run") : folder, movedTo, resources);
    }

    /** {@return the input, with the run's CVs and states} */
    public TrajectoryFiles files() {
        TrajectoryFiles files = input.files().withResources(resources).withLag(lag());
        return model == null ? files : files.withReferences(model);
    }

    /** {@return the stored committor} */
    public TimeSeries committor() {
        return TimeSeries.file(run.resolve(COMMITTOR).toAbsolutePath().toString());
    }

    /**
     * Reads the input, picks seeds by the stored committor and verdict, and writes them.
     *
     * @param picker how many, and by which rule
     * @param format that of the frames, or null for one that suits the input
     * @param into where they go
     * @return the seeds, whose trajectories are closed
     * @throws InputException if the input has changed since the run
     */
    public Seeds writeSeeds(SeedPicker picker, @Nullable FrameFormat format, RunFolder into) {
        Survey survey = files().survey();
        FrameFormat.choose(format, survey.schema(), survey.files().get(0));
        SeedPicker alike = picker.withLag(lag());
        if (summary.has("verdict")) {
            JsonFile where = summary.object("verdict").object("where");
            alike = alike.withFault(where.number("from"), where.number("to"));
            if (summary.object("verdict").has("heavy")) {
                alike = alike.withHeavyFrames(summary.object("verdict").objects("heavy").stream()
                        .mapToLong(run -> run.integer("number"))
                        .toArray());
            }
        }
        try (Trajectories data = readAsThen()) {
            Seeds seeds = alike.pick(data, committor(), modelToReplay(data));
            Map<String, String> recorded = new HashMap<>();
            List<String> names = input.names();
            IntStream.range(0, names.size())
                    .forEach(k -> recorded.put(survey.files().get(k), names.get(k)));
            into.write(seeds, format, file -> recorded.getOrDefault(file, file));
            return seeds;
        }
    }

    @Override
    public String toString() {
        return "StoredRun[" + run + "]";
    }

    private int lag() {
        return (int) summary.object("settings").integer("lag");
    }

    /** Under today's reading, or else under that of an earlier release, which may have made the run. */
    private Trajectories readAsThen() {
        try {
            return read(files());
        } catch (InputException changed) {
            for (int release = 2; release >= 1; release--) {
                try {
                    return read(files().withReadOption(Reading.OPTION, Integer.toString(release)));
                } catch (InputException too) {
                    changed.addSuppressed(too);
                }
            }
            throw changed;
        }
    }

    private Trajectories read(TrajectoryFiles files) {
        Trajectories data = files.read();
        try {
            requireSameSize(data);
            return data;
        } catch (InputException changed) {
            data.close();
            throw changed;
        }
    }

    private void requireSameSize(Trajectories data) {
        if (data.cvs().width() != summary.integer("cvs")) {
            throw new InputException("The input has changed since " + run + " was made: it had "
                    + summary.integer("cvs") + " CVs, and has " + data.cvs().width() + ". Restore it, or fit again.");
        }
        long then = input.inputs().integer("stored_frames");
        long now = Summary.behind(data.summary()).inputs().orElseThrow().storedFrames();
        if (now != then || data.trajectories() != summary.integer("trajectories")) {
            throw new InputException("The input has changed since " + run + " was made: it had " + then + " frames in "
                    + summary.integer("trajectories") + " trajectories, and has " + now + " in " + data.trajectories()
                    + ". Restore it, or fit again.");
        }
    }

    private @Nullable Model modelToReplay(Trajectories data) {
        long made = run.resolve(RunFolder.SUMMARY).toFile().lastModified();
        Optional<Path> newer = data.inputFiles().stream()
                .filter(file -> file.toFile().lastModified() > made)
                .findFirst();
        if (model != null && (newer.isPresent() || model.steps() <= QUICK_REPLAY)) {
            return model;
        }
        newer.ifPresent(file -> resources
                .listener()
                .warn(file + " is newer than the run. If its content has changed, the seeds mean nothing."));
        return null;
    }
}
