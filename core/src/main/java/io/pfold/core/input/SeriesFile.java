package io.pfold.core.input;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.shard.StoredColumn;
import io.pfold.core.input.files.FileSearch;
import io.pfold.core.input.files.Formats;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.input.timeline.Origins;
import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A file with one value for each frame, such as labels or a coordinate made elsewhere. It may have any shape, and is
 * read row by row. It holds a value either for every stored frame or for every kept one; the count tells which.
 *
 * @param source a file, a glob or an {@code @list}
 * @param flag how the user named it, for messages
 */
public record SeriesFile(String series, String source, String flag, List<String> ignored) implements Serializable {
    public SeriesFile(String series, String source, String flag) {
        this(series, source, flag, List.of());
    }
    /** The series that is the sum of the bias energies of a table that has any. */
    public static final String BIAS = "bias";

    /** The source that stands for the files of the trajectories. */
    public static final String INPUT = "the input";

    public static SeriesFile labels(String source) {
        return new SeriesFile(Series.STATE, source, "withLabels()");
    }

    /** All the numbers in a file, for an input that has no plan. */
    public static double[] readAll(String series, String source, Plugins plugins) {
        DoubleArrayList values = new DoubleArrayList();
        SeriesFile file = new SeriesFile(series, source, "The file");
        file.stream(file.expand(source), new Formats(plugins), values::add);
        return values.toDoubleArray();
    }

    /** The numbers of a small table, row by row. */
    public static double[][] readRows(Path table, Plugins plugins) {
        Formats.Opened file = new Formats(plugins).open(table);
        int[] columns = new SeriesFile("", table.toString(), "The file").columns(file);
        List<double[]> rows = new ArrayList<>();
        file.readAll(new ExactRows(
                row -> rows.add(Arrays.stream(columns).mapToDouble(row).toArray())));
        return rows.toArray(double[][]::new);
    }

    /** What the bias in the first of these files is made of. Without a plan, their names count from here. */
    public BiasSum biasSum(@Nullable InputPlan plan, Plugins plugins) {
        Formats.Opened first = formats(plan, plugins).open((plan == null ? expand(source) : files(plan)).get(0));
        return BiasSum.of(first, ignored)
                .orElse(new BiasSum(first.file().toString(), first.format(), List.of(), List.of()));
    }

    /** Opens the file, so that a wrong name is found before the trajectories are read. */
    void check(InputPlan plan, Plugins plugins) {
        columns(formats(plan, plugins).open(files(plan).get(0)));
    }

    /**
     * Streams the file into the store.
     *
     * @param chunks any of the input's chunks, shifted and in order
     * @return the same chunks, with the series among those given
     */
    public List<Chunk> attach(List<Chunk> chunks, InputPlan plan, Origins origins, Plugins plugins, Store store) {
        Formats formats = formats(plan, plugins);
        List<Path> files = files(plan);
        requireNoTranspose(files, formats, origins);
        boolean thinned = origins.frames() != origins.storedFrames()
                && stream(files, formats, value -> {}) == origins.storedFrames();
        Filler filler = new Filler(chunks, plan, origins, thinned, store);
        long count = stream(files, formats, filler);
        if (!thinned && count != origins.frames()) {
            throw new InputException(flag + " " + source + " has " + count + " values, but the input has "
                    + origins.storedFrames() + " frames"
                    + (origins.frames() == origins.storedFrames() ? "" : ", of which " + origins.frames() + " are kept")
                    + ". Give one value for each frame, in the order of the input.");
        }
        if (filler.problem != null) {
            throw filler.problem;
        }
        return filler.done;
    }

    /** A table of frames by runs has the right number of values, in the wrong order. */
    private void requireNoTranspose(List<Path> files, Formats formats, Origins origins) {
        long runs = origins.storedTrajectories();
        Formats.Opened file = formats.open(files.get(0));
        if (files.size() == 1
                && runs > 1
                && !series.equals(BIAS)
                && columns(file).length == runs
                && origins.storedFrames() % runs == 0
                && origins.storedFrames() != runs * runs) {
            throw new InputException(flag + " " + source + " has a column for each of the " + runs
                    + " trajectories, but it is read row by row. Transpose it, so that each row is a trajectory.");
        }
    }

    /** The input's own columns are read with its options. */
    private Formats formats(@Nullable InputPlan plan, Plugins plugins) {
        return plan != null && source.equals(INPUT) && plan.tables().isEmpty()
                ? new Formats(
                        plugins,
                        plan.settings().files().format(),
                        plan.settings().files().options())
                : new Formats(plugins);
    }

    private List<Path> files(InputPlan plan) {
        if (source.equals(INPUT)) {
            return plan.tables().isEmpty()
                    ? plan.files().stream().map(plan::locate).toList()
                    : plan.tables();
        }
        String located = source.startsWith("@")
                ? "@" + plan.locate(source.substring(1))
                : plan.locate(source).toString();
        return expand(located);
    }

    private List<Path> expand(String located) {
        return FileSearch.expand(List.of(located), folder -> {
            throw new InputException(flag + " " + folder + " is a folder. Name a file, or a pattern in quotes.");
        });
    }

    private int[] columns(Formats.Opened file) {
        List<Column> columns = file.schema().columns();
        int[] values = IntStream.range(0, columns.size())
                .filter(at -> columns.size() == 1
                        ? columns.get(at).role() != Column.Role.TEXT
                        : columns.get(at).role() == Column.Role.VALUE)
                .toArray();

        if (values.length == 0) {
            throw new InputException(flag + " " + file.file()
                    + " has no column of numbers. Give an .npy file or a text table with one number for each frame.");
        }
        return values;
    }

    private long stream(List<Path> files, Formats formats, DoubleConsumer consumer) {
        long[] count = {0};
        BiasSum bias = series.equals(BIAS)
                ? BiasSum.of(formats.open(files.get(0)), ignored).orElse(null)
                : null;
        for (Path path : files) {
            Formats.Opened file = formats.open(path);
            int[] columns = bias == null ? columns(file) : positions(file, bias.added());
            int[] offsets =
                    bias == null || bias.subtracted().isEmpty() ? new int[0] : positions(file, bias.subtracted());
            file.readAll(new ExactRows(row -> {
                if (bias != null) {
                    consumer.accept(Arrays.stream(columns).mapToDouble(row).sum()
                            - Arrays.stream(offsets).mapToDouble(row).sum());
                    count[0]++;
                    return;
                }
                for (int at : columns) {
                    consumer.accept(row.applyAsDouble(at));
                }
                count[0] += columns.length;
            }));
        }
        return count[0];
    }

    private int[] positions(Formats.Opened file, List<String> names) {
        int[] positions = names.stream()
                .mapToInt(FileColumns.names(file.schema())::indexOf)
                .toArray();
        if (positions.length == 0 || Arrays.stream(positions).anyMatch(at -> at < 0)) {
            throw new InputException(flag + " " + file.file() + " lacks the energies of the bias"
                    + (names.isEmpty() ? "" : ", " + String.join(", ", names))
                    + ". Print the same ones in every file.");
        }
        return positions;
    }

    /** Deals values out to chunks, holding one chunk's worth at a time. */
    private final class Filler implements DoubleConsumer {
        private final List<Chunk> chunks;
        private final InputPlan plan;
        private final Origins origins;
        private final boolean thinned;
        private final Store store;
        private final boolean labels = series.equals(Series.STATE);
        private final List<Chunk> done = new ArrayList<>();
        private float[] window = new float[0];
        private long position;
        private long frame;
        /** Kept until the count is known, since a wrong count is the better clue. */
        private @Nullable InputException problem;

        Filler(List<Chunk> chunks, InputPlan plan, Origins origins, boolean thinned, Store store) {
            this.chunks = chunks;
            this.plan = plan;
            this.origins = origins;
            this.thinned = thinned;
            this.store = store;
        }

        @Override
        public void accept(double value) {
            if (done.size() < chunks.size() && (!thinned || position == origins.storedFrame(frame))) {
                boolean valid = labels ? value == 0 || value == 1 || value == 2 : Double.isFinite(value);
                if (!valid && problem == null) {
                    problem = new InputException(flag + " " + source + ": value " + position + ", for "
                            + origins.ofFrame(frame).describe(plan.files()) + ", is " + TimeStep.brief(value)
                            + (labels ? ". Use 0 for neither state, 1 for A and 2 for B." : ". Give finite numbers."));
                }
                put((float) value);
                frame++;
            }
            position++;
        }

        private void put(float value) {
            Chunk chunk = chunks.get(done.size());
            Layout layout = chunk.layout();
            if (frame < layout.firstFrame()) {
                return;
            }
            if (window.length < layout.frames()) {
                window = Arrays.copyOf(window, layout.frames());
            }
            int at = (int) (frame - layout.firstFrame());
            window[at] = value;
            if (at + 1 == layout.frames()) {
                Map<String, StoredColumn> given = new HashMap<>(chunk.given());
                given.put(series, store.keepSeries(window, layout.frames()));
                done.add(new Chunk(layout, chunk.cvs(), Map.copyOf(given)));
                // The halo is the start of the next chunk.
                System.arraycopy(window, layout.owned(), window, 0, layout.frames() - layout.owned());
            }
        }
    }
}
