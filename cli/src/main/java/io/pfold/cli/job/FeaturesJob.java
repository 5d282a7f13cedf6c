package io.pfold.cli.job;

import io.pfold.cli.output.CsvWriter;
import io.pfold.cli.output.NpyWriter;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.input.Ensemble;
import io.pfold.core.input.InputSettings;
import io.pfold.core.shard.Chunk;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Workspace;
import io.pfold.spi.Cv;
import io.pfold.spi.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/** Writes an input's CVs as a table. */
public final class FeaturesJob {
    /** Rows are put together this many values at a time, however many CVs there are. */
    private static final int VALUES_PER_BLOCK = 1 << 24;

    private final Environment environment;
    private final Path out;
    private final boolean csv;
    private final RunFolder folder;

    @FunctionalInterface
    private interface Rows<E extends Exception> {
        void accept(long firstFrame, float[] values, int frames) throws E;
    }

    /** Checks the output before any work is done. */
    public FeaturesJob(Environment environment, Path out, boolean overwrite) {
        this.environment = environment;
        this.out = out;
        String name = out.toString().toLowerCase(Locale.ROOT);
        csv = name.endsWith(".csv");
        if ((!csv && !name.endsWith(".npy")) || Files.isDirectory(out)) {
            throw new InputException("--out is " + out + ". Name a file that ends in .npy or .csv.");
        }
        if (out.toFile().length() > 0 && !overwrite) {
            throw new InputException(out + " exists. Choose another --out, or add --overwrite to replace it.");
        }
        folder = RunFolder.claim(Objects.requireNonNullElse(out.getParent(), Path.of("")), true);
    }

    public void run(InputSettings settings) {
        Runner runner = environment.readingRunner();
        Ensemble ensemble = Dataset.readEnsemble(environment, runner, settings);
        RunFolder.refuseToReplace(out, Dataset.inputFiles(ensemble.input().plan()));
        Path file = folder.file(out.getFileName().toString());
        if (csv) {
            writeCsv(file, ensemble, runner);
        } else {
            writeNpy(file, ensemble, runner);
        }
        environment
                .console()
                .result(
                        "Wrote %d frames of %d CVs to %s",
                        ensemble.origins().frames(), ensemble.cvs().size(), out);
    }

    private static void writeNpy(Path file, Ensemble ensemble, Runner runner) {
        int width = ensemble.cvs().size();
        try (NpyWriter npy = new NpyWriter(file, ensemble.origins().frames(), width)) {
            runner.reduce(
                    ensemble.chunks().size(),
                    (index, work) -> {
                        forRows(
                                ensemble.chunks().get(index),
                                width,
                                work,
                                (first, values, frames) -> npy.write(first * width, values, frames * width));
                        return index;
                    },
                    (earlier, later) -> later);
            npy.commit();
        }
    }

    private static void writeCsv(Path file, Ensemble ensemble, Runner runner) {
        int width = ensemble.cvs().size();
        Workspace work = new Workspace(runner.kernel(), runner.plugins());
        CsvWriter.write(file, ensemble.cvs().stream().map(Cv::label).toList(), table -> {
            for (Chunk chunk : ensemble.chunks()) {
                work.reclaimTo(0);
                forRows(chunk, width, work, (first, values, frames) -> writeRows(table, values, frames, width));
            }
        });
    }

    private static void writeRows(CsvWriter table, float[] values, int frames, int width) throws IOException {
        for (int t = 0; t < frames; t++) {
            for (int c = 0; c < width; c++) {
                table.number(values[t * width + c]);
            }
            table.endRow();
        }
    }

    private static <E extends Exception> void forRows(Chunk chunk, int width, Workspace work, Rows<E> rows) throws E {
        int owned = chunk.layout().owned();
        int block = Math.max(1, Math.min(owned, VALUES_PER_BLOCK / width));
        float[] values = work.borrow(block * width);
        int mark = work.mark();
        for (int start = 0; start < owned; start += block) {
            int frames = Math.min(block, owned - start);
            for (int c = 0; c < width; c++) {
                float[] cv = chunk.cvs().cv(c, work);
                for (int t = 0; t < frames; t++) {
                    values[t * width + c] = cv[start + t];
                }
                work.reclaimTo(mark);
            }
            rows.accept(chunk.layout().firstFrame() + start, values, frames);
        }
    }
}
