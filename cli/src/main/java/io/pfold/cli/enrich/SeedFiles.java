package io.pfold.cli.enrich;

import io.pfold.cli.job.Dataset;
import io.pfold.cli.output.CsvWriter;
import io.pfold.cli.output.FrameFormat;
import io.pfold.cli.output.NpyWriter;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.input.InputContext;
import io.pfold.core.input.Origins;
import io.pfold.core.input.StoredFrames;
import io.pfold.core.seeds.Seeds;
import io.pfold.core.shard.Runner;
import io.pfold.spi.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes seeds: their table, and the frames themselves. */
final class SeedFiles {
    static final String ROWS = "seeds.npy";

    private static final String TABLE = "seeds.csv";
    private static final Pattern ANY = Pattern.compile("seeds\\.(csv|npy)|seed-\\d{6,}\\.(gro|pdb)");

    private final Seeds seeds;
    private final Dataset data;
    private final Runner runner;
    private final List<Origins.Origin> origins;

    SeedFiles(Seeds seeds, Dataset data, Runner runner) {
        this.seeds = seeds;
        this.data = data;
        this.runner = runner;
        origins =
                Arrays.stream(seeds.frames()).mapToObj(data.origins()::ofFrame).toList();
    }

    /** Earlier seeds would pass for some of these. */
    void removeEarlier(RunFolder folder) {
        try (Stream<Path> entries = Files.isDirectory(folder.path()) ? Files.list(folder.path()) : Stream.empty()) {
            List<Path> earlier = entries.filter(
                            file -> ANY.matcher(file.getFileName().toString()).matches())
                    .toList();
            List<Path> inputs = Dataset.inputFiles(data.input().plan());
            earlier.forEach(file -> RunFolder.refuseToReplace(file, inputs));
            for (Path file : earlier) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot remove the earlier seeds in " + folder.path() + ".", e);
        }
    }

    /** A structure for each seed, or one array with a row for each. */
    void writeFrames(FrameFormat format, RunFolder folder) {
        InputContext context = data.input().context();
        Schema schema = context.schema();
        if (format == FrameFormat.NPY) {
            try (NpyWriter rows = new NpyWriter(folder.file(ROWS), origins.size(), schema.width())) {
                StoredFrames.stream(context, origins, runner, (k, frame) -> rows.write((long) k * frame.length, frame));
                rows.commit();
            }
        } else {
            StoredFrames.stream(context, origins, runner, (k, frame) -> {
                String name = format.fileName(String.format(Locale.ROOT, "seed-%06d", k));
                format.write(folder.file(name), schema, List.of(frame));
            });
        }
    }

    /** The table, given the names of the input's files. */
    void writeTable(List<String> names, RunFolder folder) {
        CsvWriter.write(folder.file(TABLE), List.of("file", "trajectory", "frame", "committor"), csv -> {
            for (int k = 0; k < origins.size(); k++) {
                Origins.Origin origin = origins.get(k);
                csv.text(names.get(origin.file()))
                        .number(origin.trajectory())
                        .number(origin.frame())
                        .number(seeds.committor()[k])
                        .endRow();
            }
        });
    }
}
