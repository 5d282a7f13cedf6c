package io.pfold.report;

import io.pfold.Origin;
import io.pfold.Seeds;
import io.pfold.core.outcome.Summary;
import io.pfold.report.file.AtomicFile;
import io.pfold.report.file.CsvWriter;
import io.pfold.report.file.NpyWriter;
import io.pfold.report.file.OutputFolder;
import io.pfold.spi.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes seeds: their table, and the frames themselves. */
record SeedFiles(Seeds seeds, OutputFolder folder) {
    private static final Pattern ANY =
            Pattern.compile("seeds\\.(csv|npy)|start_weights\\.txt|seed-\\d{6,}\\.(gro|pdb)");

    /** The table calls each file what {@code names} makes of it. */
    void write(@Nullable FrameFormat asked, UnaryOperator<String> names) {
        String namedBy = Summary.behind(seeds.data().summary())
                .inputs()
                .map(inputs -> Objects.requireNonNullElse(
                        inputs.topology(), inputs.files().get(0)))
                .orElse("The input");
        FrameFormat format = FrameFormat.choose(asked, seeds.data().schema(), namedBy);
        removeEarlier();
        writeFrames(format);
        double[] weights = seeds.weights();
        if (weights.length > 0) {
            AtomicFile.writeText(folder.file("start_weights.txt"), text -> {
                for (double weight : weights) {
                    text.append(Float.toString((float) weight)).append('\n');
                }
            });
        }
        List<Origin> origins = seeds.data().origins(seeds.frames());
        float[] committor = seeds.committor();
        CsvWriter.write(folder.file("seeds.csv"), List.of("file", "trajectory", "frame", "committor"), csv -> {
            for (int k = 0; k < origins.size(); k++) {
                Origin origin = origins.get(k);
                csv.text(names.apply(origin.file()))
                        .number(origin.trajectory())
                        .number(origin.frame())
                        .number(committor[k])
                        .endRow();
            }
        });
    }

    /** Earlier seeds would pass for some of these. */
    private void removeEarlier() {
        try (Stream<Path> entries =
                Files.exists(folder.path().resolve("seeds.csv")) ? Files.list(folder.path()) : Stream.empty()) {
            List<Path> earlier = entries.filter(
                            file -> ANY.matcher(file.getFileName().toString()).matches())
                    .toList();
            List<Path> inputs = seeds.data().inputFiles();
            earlier.forEach(file -> OutputFolder.refuseToReplace(file, inputs));
            for (Path file : earlier) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot remove the earlier seeds in " + folder.path() + ".", e);
        }
    }

    /** A structure for each seed, or one array with a row for each. */
    private void writeFrames(FrameFormat format) {
        Schema schema = seeds.data().schema();
        long[] frames = seeds.frames();
        if (format == FrameFormat.NPY) {
            try (NpyWriter rows = new NpyWriter(folder.file("seeds.npy"), frames.length, schema.width())) {
                seeds.data().readFrames(frames, (frame, k) -> rows.write((long) k * frame.length, frame));
                rows.commit();
            }
        } else {
            seeds.data()
                    .readFrames(
                            frames,
                            (frame, k) -> format.write(
                                    folder.file(format.fileName(String.format(Locale.ROOT, "seed-%06d", k))),
                                    schema,
                                    List.of(frame)));
        }
    }
}
