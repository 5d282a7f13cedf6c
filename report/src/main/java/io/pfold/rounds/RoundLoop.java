package io.pfold.rounds;

import io.pfold.Trajectories;
import io.pfold.report.RunFolder;
import io.pfold.report.file.AtomicFile;
import io.pfold.report.file.FolderLock;
import io.pfold.report.file.JsonObject;
import io.pfold.report.file.OutputFolder;
import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Rounds of simulating, fitting, judging and picking seeds. Whatever is on disk already is not done again. */
final class RoundLoop {
    static final String SETTINGS = "enrich.json";
    static final String RUN = "run";

    private static final String LOCK = ".lock";
    private static final int FAILURES_SHOWN = 3;

    private final RoundSettings settings;
    private final Engine engine;
    private final Launcher launcher;
    private final List<Path> trajectories = new ArrayList<>();

    RoundLoop(RoundSettings settings) {
        this.settings = settings;
        RoundSettings.within("withFrames()", settings.frames, settings.estimator.lag() + 1, RoundSettings.MOST_FRAMES);
        engine = new Engine(settings);
        launcher = new Launcher(settings.jobs, settings.listener());
    }

    /** Goes on until the verdict is good and the flux's interval spans at most a factor, or for so many rounds. */
    List<Round> run(Path out, boolean resume) {
        double factor = settings.interval;
        OutputFolder folder = claim(out, resume);
        try (FolderLock lock =
                FolderLock.take(folder.file(LOCK).toAbsolutePath().resolveSibling(""), LOCK)) {
            settings.agreeWith(folder.file(SETTINGS));
            List<RoundFile> rounds = new ArrayList<>();
            RoundFile last;
            do {
                last = complete(out, rounds.size() + 1);
                rounds.add(last);
                new RoundsReport(rounds, settings, factor).write(folder);
                settings.afterRound.accept(last.describe(factor));
            } while (lock.isHeld()
                    && (Files.exists(roundPath(out, rounds.size() + 1).resolve(RoundFile.FILE))
                            || (!last.reaches(factor) && rounds.size() < settings.limit)));
            return rounds.stream().map(round -> round.describe(factor)).toList();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot lock " + folder.file(LOCK) + ": " + e.getMessage(), e);
        }
    }

    /** Simulations are too dear for overwriting. */
    private static OutputFolder claim(Path out, boolean resume) {
        boolean begun = Files.exists(out.resolve(LOCK)) || Files.exists(out.resolve(SETTINGS));
        String[] entries = out.toFile().list();
        if (begun && !resume) {
            throw new InputException(
                    out + " holds earlier rounds. Use Rounds.resume() to go on, or choose another place.");
        }
        if (!begun && entries != null && entries.length > 0) {
            throw new InputException("The folder " + out + " already holds other files. Choose another place.");
        }
        return OutputFolder.claim(out, true);
    }

    private RoundFile complete(Path out, int number) {
        OutputFolder folder = OutputFolder.claim(roundPath(out, number), true);
        boolean concluded = Files.exists(folder.file(RoundFile.FILE));
        List<double[]> starts = concluded
                ? List.of()
                : number == 1
                        ? engine.firstStarts()
                        : RoundFile.seeds(roundPath(out, number - 1), settings.input.resources());
        int count = concluded ? (int) RoundFile.read(number, folder).own().integer("runs") : starts.size();
        Runs runs = runs(number, count, folder);
        List<String> failures = concluded ? List.of() : simulate(runs, starts);
        IntStream.range(0, runs.pieces()).forEach(piece -> runs.finished(piece).ifPresent(trajectories::add));
        if (!concluded) {
            JsonObject own =
                    new JsonObject().put("number", number).put("runs", count).put("failures", failures);
            try (Trajectories data = read(out)) {
                RunFolder run = RunFolder.overwrite(out.resolve(RUN))
                        .withWording(settings.wording)
                        .withTerms(settings.terms);
                new RoundFit(settings, data, run).conclude(engine.seed(number, -1), own, folder);
            }
        }
        return RoundFile.read(number, folder);
    }

    private Runs runs(int round, int count, OutputFolder folder) {
        if (engine.simulation() instanceof ModelSystem system) {
            return new ModelRuns(engine, system, round, count, settings.frames, folder);
        }

        return new SingleRuns(
                engine, round, engine.simulation().takesRounds() ? Math.min(1, count) : count, settings.frames, folder);
    }

    private List<String> simulate(Runs runs, List<double[]> starts) {
        List<String> failures = new ArrayList<>(launcher.complete(runs, starts));
        if (runs instanceof SingleRuns single && !settings.input.hasDt()) {
            failures.addAll(single.dropOddSpacing(trajectories.stream().findFirst()));
        }
        if (!failures.isEmpty() && failures.size() == runs.pieces()) {
            throw new InputException("Every run of the round failed. The first: " + failures.get(0)
                    + ". Look into its folder, mend the cause, and go on with Rounds.resume().");
        }
        failures.stream()
                .limit(FAILURES_SHOWN)
                .forEach(failure -> settings.listener().warn("A run failed and is skipped: " + failure));
        if (failures.size() > FAILURES_SHOWN) {
            settings.listener().warn(failures.size() + " runs failed in all; " + RoundFile.FILE + " lists them.");
        }
        return failures;
    }

    private Trajectories read(Path out) {
        Path labelList = out.resolve("labels.txt");
        if (engine.labelsItself()) {
            AtomicFile.writeText(labelList, writer -> {
                for (Path file : trajectories) {
                    writer.append(out.relativize(ModelRuns.labelsOf(file)).toString())
                            .append('\n');
                }
            });
        }
        return engine.input(trajectories, labelList).read();
    }

    private static Path roundPath(Path out, int number) {
        return out.resolve(String.format(Locale.ROOT, "round-%03d", number));
    }
}
