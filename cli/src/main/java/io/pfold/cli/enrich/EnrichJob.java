package io.pfold.cli.enrich;

import io.pfold.cli.job.Dataset;
import io.pfold.cli.job.Environment;
import io.pfold.cli.output.AtomicFile;
import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.RunFolder;
import io.pfold.cli.report.Page;
import io.pfold.core.input.Formats;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Rounds of simulating, fitting, judging and picking seeds. Whatever is on disk already is not done again. */
public final class EnrichJob {
    static final String SETTINGS = "enrich.json";
    static final String RUN = "run";

    private static final String LOCK = ".lock";
    private static final int FAILURES_SHOWN = 3;

    private final Environment environment;
    private final Supplier<Environment> fresh;
    private final EnrichSettings settings;
    private final Engine engine;
    private final Launcher launcher;
    private final List<Path> trajectories = new ArrayList<>();

    /**
     * Prepares.
     *
     * @param fresh makes an environment for each fit, so that its frames are let go afterwards
     * @param jobs how many runs at a time
     */
    public EnrichJob(Environment environment, Supplier<Environment> fresh, EnrichSettings settings, int jobs) {
        this.environment = environment;
        this.fresh = fresh;
        this.settings = settings;
        environment.plugins().require(BasisFamily.class, settings.fit().basis());
        environment.plugins().require(Envelope.class, settings.fit().envelope());
        engine = new Engine(environment, settings);
        launcher = new Launcher(jobs, environment.console());
    }

    /** Goes on until the verdict is good and the flux's interval spans at most a factor, or for so many rounds. */
    public void run(Path out, boolean resume, int mostRounds, double factor) {
        RunFolder folder = claim(out, resume);
        try (FileChannel lock =
                FileChannel.open(folder.file(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new InputException("Another pfold is working in " + out + ". Wait for it, or stop it.");
            }
            settings.agreeWith(folder.file(SETTINGS));
            List<Round> rounds = new ArrayList<>();
            Round last;
            do {
                last = complete(out, rounds.size() + 1);
                rounds.add(last);
                new EnrichReport(rounds, settings, factor).write(folder);
                environment
                        .console()
                        .result(
                                "Round %d: %,d frames, %s, flux %s%n",
                                last.number(), last.json().integer("frames"), last.status(), last.fluxInWords());
            } while (Files.exists(roundPath(out, rounds.size() + 1).resolve(Round.FILE))
                    || (!last.reaches(factor) && rounds.size() < mostRounds));
            String ending = last.reaches(factor)
                    ? "The goal is reached."
                    : "The goal is not reached: go on with --resume and more --rounds.";
            environment.console().result("%s The rounds are shown in %s", ending, folder.file(Page.FILE));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot lock " + folder.file(LOCK) + ": " + e.getMessage(), e);
        }
    }

    /** Simulations are too dear for an --overwrite. */
    private static RunFolder claim(Path out, boolean resume) {
        boolean begun = Files.exists(out.resolve(LOCK)) || Files.exists(out.resolve(SETTINGS));
        String[] entries = out.toFile().list();
        if (begun && !resume) {
            throw new InputException(out + " holds earlier rounds. Add --resume to go on, or choose another --out.");
        }
        if (!begun && entries != null && entries.length > 0) {
            throw new InputException("The folder " + out + " already holds other files. Choose another --out.");
        }
        return RunFolder.claim(out, true);
    }

    private Round complete(Path out, int number) {
        RunFolder folder = RunFolder.claim(roundPath(out, number), true);
        boolean concluded = Files.exists(folder.file(Round.FILE));
        List<double[]> starts = concluded
                ? List.of()
                : number == 1
                        ? engine.firstStarts()
                        : Round.seeds(RunFolder.claim(roundPath(out, number - 1), true), environment.readingRunner());
        int count = concluded ? (int) Round.read(number, folder).own().integer("runs") : starts.size();
        Runs runs = runs(number, count, folder);
        List<String> failures = concluded ? List.of() : simulate(runs, starts);
        IntStream.range(0, runs.pieces()).forEach(piece -> runs.finished(piece).ifPresent(trajectories::add));
        if (!concluded) {
            JsonObject own =
                    new JsonObject().put("number", number).put("runs", count).put("failures", failures);
            try (Environment fitting = fresh.get()) {
                RunFolder run = RunFolder.claim(out.resolve(RUN), true);
                run.removePartialFiles();
                new RoundFit(fitting, settings, read(fitting, out), run).conclude(engine.seed(number, -1), own, folder);
            }
        }
        return Round.read(number, folder);
    }

    private Runs runs(int round, int count, RunFolder folder) {
        if (engine.simulation() instanceof ModelSystem system) {
            return new ModelRuns(engine, system, round, count, settings.frames(), folder);
        }
        Formats formats = new Formats(
                environment.plugins(), null, settings.input().files().options());
        return new SingleRuns(engine, formats, round, count, settings.frames(), folder);
    }

    private List<String> simulate(Runs runs, List<double[]> starts) {
        List<String> failures = launcher.complete(runs, starts);
        if (!failures.isEmpty() && failures.size() == runs.pieces()) {
            throw new InputException("Every run of the round failed. The first: " + failures.get(0)
                    + ". Look into its folder, mend the cause, and go on with --resume.");
        }
        failures.stream()
                .limit(FAILURES_SHOWN)
                .forEach(failure -> environment.console().warn("A run failed and is skipped: " + failure));
        if (failures.size() > FAILURES_SHOWN) {
            environment.console().warn(failures.size() + " runs failed in all; " + Round.FILE + " lists them.");
        }
        return failures;
    }

    private Dataset read(Environment fitting, Path out) {
        Path labelList = out.resolve("labels.txt");
        if (engine.labelsItself()) {
            AtomicFile.writeText(labelList, writer -> {
                for (Path file : trajectories) {
                    writer.append(out.relativize(ModelRuns.labelsOf(file)).toString())
                            .append('\n');
                }
            });
        }
        return Dataset.read(fitting, engine.input(trajectories, labelList));
    }

    private static Path roundPath(Path out, int number) {
        return out.resolve(String.format(Locale.ROOT, "round-%03d", number));
    }
}
