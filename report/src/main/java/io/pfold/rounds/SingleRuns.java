package io.pfold.rounds;

import io.pfold.Survey;
import io.pfold.report.file.AtomicFile;
import io.pfold.report.file.JsonFile;
import io.pfold.report.file.JsonObject;
import io.pfold.report.file.OutputFolder;
import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Shot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Runs that each get a folder, or share one if the engine takes whole rounds. A small file beside it, written the
 * moment the run ends, names its trajectory.
 */
record SingleRuns(Engine engine, int round, int pieces, int frames, OutputFolder folder) implements Runs {
    private static final String TRAJECTORY = "trajectory";
    private static final double SAME_SPACING = 2e-3;

    @Override
    public Optional<Path> finished(int run) {
        return Optional.of(receipt(run))
                .filter(Files::exists)
                .map(file -> file.resolveSibling(
                        JsonFile.read(file, RoundSettings.FORMAT_VERSION).text(TRAJECTORY)));
    }

    @Override
    public void complete(int run, List<double[]> starts) throws IOException, InterruptedException {
        Path trajectory = finished(run).orElse(null);
        if (trajectory == null) {
            trajectory = simulate(run, engine.simulation().takesRounds() ? starts : List.of(starts.get(run)));
            Path here = folder.path().toAbsolutePath();
            Path there = trajectory.toAbsolutePath();
            new JsonObject()
                    .put("format_version", RoundSettings.FORMAT_VERSION)
                    .put(TRAJECTORY, there.startsWith(here) ? here.relativize(there) : there)
                    .write(receipt(run));
        }
        try {
            check(trajectory);
        } catch (InputException unusable) {
            Files.delete(receipt(run));
            throw new IOException(unusable.getMessage(), unusable);
        }
    }

    private Path simulate(int run, List<double[]> starts) throws IOException, InterruptedException {
        // A process that outlived a killed pfold may still be writing in the folder of an earlier attempt.
        Path own = folder.file(name(run));
        for (int attempt = 2; Files.exists(own); attempt++) {
            own = folder.file(name(run) + "-attempt" + attempt);
        }
        Attempt shot = new Attempt(engine, starts, frames, engine.seed(round, run), Files.createDirectory(own));
        List<double[]> handedOver = new ArrayList<>();
        Optional<Path> left;
        try {
            left = engine.simulation().run(shot, frame -> handedOver.add(frame.clone()));
        } catch (IOException failure) {
            throw new IOException(own + ": " + failure.getMessage(), failure);
        }
        if (left.isEmpty() && starts.size() > 1) {
            throw new IOException(own + ": the engine took a whole round, and left no file");
        }
        return left.orElseGet(() -> shot.write("run", handedOver));
    }

    /** One bad file would otherwise stop the fit of every later round. */
    private void check(Path trajectory) {
        Survey file = engine.survey(trajectory);
        Schema wanted = engine.schema();
        if (file.schema().atoms() != wanted.atoms() || file.schema().width() != wanted.width()) {
            throw new InputException(trajectory + " has other atoms or columns than its start, so no run can start"
                    + " from its frames. Save the whole system");
        }
        int[] observables = IntStream.range(0, wanted.width())
                .filter(at ->
                        wanted.atoms() > 0 || file.schema().columns().get(at).role() == Column.Role.VALUE)
                .toArray();
        if (file.frames() < 2) {
            throw new InputException(trajectory + " has fewer than two frames");
        }
        file.readFrames(LongStream.range(0, file.frames()).toArray(), (frame, k) -> {
            if (!Arrays.stream(observables).allMatch(at -> Float.isFinite((float) frame[at]))) {
                throw new InputException(trajectory + " has values that are not finite");
            }
        });
    }

    /**
     * Takes back the runs whose frames are spaced otherwise than in an earlier round, or else than in most. Says why.
     */
    List<String> dropOddSpacing(Optional<Path> earlier) {
        Map<Integer, Double> spacings = new TreeMap<>();
        IntStream.range(0, pieces)
                .forEach(run -> finished(run).ifPresent(file -> spacings.put(run, engine.spacing(file))));
        double usual = earlier.map(engine::spacing)
                .orElseGet(() -> spacings.values().stream()
                        .sorted()
                        .skip(spacings.size() / 2)
                        .findFirst()
                        .orElse(1.0));
        List<String> failures = new ArrayList<>();
        spacings.forEach((run, spacing) -> {
            if (Math.abs(spacing / usual - 1) > SAME_SPACING) {
                failures.add(finished(run).orElseThrow() + " has the time step " + spacing + ", and the other runs "
                        + usual);
                try {
                    Files.delete(receipt(run));
                } catch (IOException e) {
                    throw AtomicFile.failure(receipt(run), e);
                }
            }
        });
        return failures;
    }

    private Path receipt(int run) {
        return folder.file(name(run) + ".json");
    }

    private static String name(int run) {
        return String.format(Locale.ROOT, "run-%06d", run);
    }

    private record Attempt(Engine engine, List<double[]> starts, int frames, long seed, Path folder) implements Shot {
        @Override
        public double[] start() {
            return starts.get(0);
        }

        @Override
        public Path startFile() {
            return write(engine.simulation().takesRounds() ? "starts" : "start", starts);
        }

        Path write(String stem, List<double[]> content) {
            Path file = folder.resolve(engine.format().fileName(stem));
            engine.format().write(file, engine.schema(), content);
            return file;
        }
    }
}
