package io.pfold.plugins.reader.hdf5;

import io.pfold.spi.Column;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A weighted ensemble of WESTPA. A trajectory follows a walker from segment to segment. Where it splits, the first
 * child carries on, whatever becomes of it, and each other child starts a trajectory at its parent's last frame. So
 * every step is read once. A frame has the weight of the step that leaves it.
 *
 * @param formerly whether it is read as the second release read it
 */
record WestpaRecording(
        Path file,
        Schema schema,
        WestpaLayout layout,
        @Nullable WestpaCoordinates coordinates,
        boolean formerly) implements Recording {
    private static final int RECYCLED = 3;

    private record Iteration(
            double[] weight, double[] parent, double recycled, int length, float[] rows, int[] firstChild) {}

    static WestpaRecording open(Hdf5File in, Map<String, String> options) {
        boolean formerly = Reading.isUpTo(options, 2);
        WestpaLayout layout = WestpaLayout.of(in, formerly);
        WestpaCoordinates coordinates = options.containsKey("coordinates")
                ? WestpaCoordinates.find(in, layout.iterations().get(0), options)
                : null;
        if (coordinates != null) {
            layout.data().removeIf(array -> array.path().equals(coordinates.array()));
            layout.warnings().removeIf(warning -> warning.startsWith(coordinates.array() + " is left out"));
        }
        List<Column> columns = new ArrayList<>();
        layout.data().forEach(array -> columns.addAll(array.columns()));
        columns.add(new Column("we_log_weight", Column.Role.ENSEMBLE_LOG_WEIGHT, 0));
        columns.add(new Column("we_iteration", Column.Role.ENSEMBLE_ITERATION, 0));
        columns.add(new Column("we_recycled", Column.Role.ENSEMBLE_RECYCLED, 0));
        return new WestpaRecording(
                in.path,
                coordinates == null
                        ? Schema.ofColumns(columns)
                        : coordinates.schema().withColumns(columns),
                layout,
                coordinates,
                formerly);
    }

    @Override
    public void read(int part, FrameSink sink) {
        List<Iteration> all = new ArrayList<>();
        try (Hdf5File in = new Hdf5File(file)) {
            long values = 0;
            layout.warnings().forEach(warning -> sink.warn(file + ": " + warning));
            for (String group : layout.iterations()) {
                boolean follows = !all.isEmpty()
                        && (formerly
                                || WestpaLayout.number(group)
                                        == WestpaLayout.number(
                                                        layout.iterations().get(all.size() - 1))
                                                + 1);
                all.add(load(in, group, follows ? all.get(all.size() - 1) : null));
                values += all.get(all.size() - 1).rows.length;
                if (values
                        > Math.min(
                                4 * Hdf5File.MOST_VALUES, Runtime.getRuntime().maxMemory() / 16)) {
                    throw in.refusal(
                            "its segments take over a quarter of the heap, or 4 GB. Raise the heap, or remove auxiliary data from a copy.");
                }
            }
        }
        int shared = sharedFrames(all);
        for (int at = 0; at < all.size(); at++) {
            Iteration iteration = all.get(at);
            for (int segment = 0; segment < iteration.parent.length; segment++) {
                int parent = (int) iteration.parent[segment];
                if (at == 0 || parent < 0 || all.get(at - 1).firstChild[parent] != segment) {
                    sink.newTrajectory();
                    follow(all, at, segment, shared, sink);
                }
            }
        }
    }

    private void follow(List<Iteration> all, int first, int firstSegment, int shared, FrameSink sink) {
        float[] row = new float[schema.width()];
        int width = row.length - 3;
        int parent = first == 0 ? -1 : (int) all.get(first).parent[firstSegment];
        boolean waiting = parent >= 0;
        if (waiting) {
            Iteration before = all.get(first - 1);
            System.arraycopy(before.rows, ((parent + 1) * before.length - 1) * width, row, 0, width);
        }
        for (int at = first, segment = firstSegment; segment >= 0; segment = all.get(at++).firstChild[segment]) {
            Iteration iteration = all.get(at);
            row[width] = (float) Math.log(Math.max(Double.MIN_NORMAL, iteration.weight[segment]));
            row[width + 1] = at + 1f;
            row[width + 2] = (float) (iteration.recycled / Math.max(1, iteration.length - shared));
            for (int t = waiting ? shared : 0; t < iteration.length; t++) {
                if (waiting) {
                    sink.frame(row, 0, Double.NaN);
                }
                System.arraycopy(iteration.rows, (segment * iteration.length + t) * width, row, 0, width);
                waiting = true;
            }
        }
        sink.frame(row, 0, Double.NaN);
    }

    /** 1 if segments begin with their parents' last frame, as they should, and 0 if they begin a step after it. */
    private int sharedFrames(List<Iteration> all) {
        // The first dimension that moves decides, since a flag that is constant tells nothing.
        return IntStream.range(0, formerly ? 1 : layout.data().get(0).columns().size())
                                .mapToDouble(column -> seamOverStep(all, schema.columnStart() + column))
                                .filter(ratio -> !Double.isNaN(ratio))
                                .findFirst()
                                .orElse(1)
                        < 0.25
                ? 1
                : 0;
    }

    private double seamOverStep(List<Iteration> all, int column) {
        int width = schema.width() - 3;
        double across = 0;
        double within = 0;
        for (int at = 1; at < all.size(); at++) {
            Iteration now = all.get(at);
            Iteration before = all.get(at - 1);
            for (int segment = 0; segment < now.parent.length && now.length > 1; segment++) {
                if (now.parent[segment] >= 0) {
                    float start = now.rows[segment * now.length * width + column];
                    across += Math.abs(start
                            - before.rows[(((int) now.parent[segment] + 1) * before.length - 1) * width + column]);
                    within += Math.abs(start - now.rows[(segment * now.length + 1) * width + column]);
                }
            }
        }
        return across / within;
    }

    /** Reads an iteration, and notes its segments among the first children of the one before. */
    private Iteration load(Hdf5File in, String group, @Nullable Iteration before) {
        List<double[]> index = in.fields(group + "/seg_index", "weight", "parent_id", "endpoint_type");
        double[] weight = index.get(0);
        double[] parent = index.get(1);
        double recycled = 0;
        for (int segment = weight.length - 1; segment >= 0; segment--) {
            if (before == null) {
                parent[segment] = -1;
            } else if (parent[segment] >= before.firstChild.length) {
                throw in.refusal("segment " + segment + " of iteration " + WestpaLayout.number(group)
                        + " has a parent that does not exist. Give the file as WESTPA wrote it.");
            } else if (parent[segment] >= 0) {
                before.firstChild[(int) parent[segment]] = segment;
            }
            recycled += index.get(2)[segment] == RECYCLED ? weight[segment] : 0;
        }
        int[] shape = in.shape(group + "/pcoord");
        int length = shape.length == 3 ? shape[1] : 0;
        long values = (long) weight.length * length * (schema.width() - 3);
        if (values == 0 || values > Hdf5File.MOST_VALUES) {
            throw unlike(in, group, "pcoord");
        }
        int[] childless = new int[weight.length];
        Arrays.fill(childless, -1);
        Iteration iteration = new Iteration(weight, parent, recycled, length, new float[(int) values], childless);
        Arrays.fill(iteration.rows, Float.NaN);
        int column = schema.columnStart();
        if (coordinates != null) {
            double[] frames = coordinates.read(in, group, weight.length);
            if (frames.length != weight.length * length * column
                    && (length == 1 || frames.length != weight.length * (length - 1) * column)) {
                throw unlike(in, group, "the coordinates' array");
            }
            place(frames, 0, column, iteration, before);
        }
        for (WestpaLayout.Data array : layout.data()) {
            int own = array.columns().size();
            if (in.has(group + "/" + array.path())) {
                double[] numbers = in.numbers(group + "/" + array.path());
                if (numbers.length != weight.length * length * own
                        && (length == 1 || numbers.length != weight.length * (length - 1) * own)) {
                    throw unlike(in, group, array.path());
                }
                place(numbers, column, own, iteration, before);
            }
            column += own;
        }
        return iteration;
    }

    /** Puts an array into some columns. If it lacks each segment's first frame, that is the parent's last. */
    private void place(double[] numbers, int column, int own, Iteration iteration, @Nullable Iteration before) {
        int width = schema.width() - 3;
        int stored = numbers.length / own / iteration.weight.length;
        for (int segment = 0; segment < iteration.weight.length; segment++) {
            for (int t = 0; t < iteration.length; t++) {
                int from = (segment * stored + Math.max(0, t + stored - iteration.length)) * own;
                for (int k = 0; k < own; k++) {
                    iteration.rows[(segment * iteration.length + t) * width + column + k] = (float) numbers[from + k];
                }
            }
            int parent = (int) iteration.parent[segment];
            if (stored < iteration.length && before != null && parent >= 0) {
                System.arraycopy(
                        before.rows,
                        ((parent + 1) * before.length - 1) * width + column,
                        iteration.rows,
                        segment * iteration.length * width + column,
                        own);
            }
        }
    }

    private static InputException unlike(Hdf5File in, String group, String array) {
        return in.refusal(
                array + " of iteration " + WestpaLayout.number(group)
                        + " has other dimensions than its segments, or than the first iteration. Keep the iterations that agree, with w_truncate on a copy.");
    }
}
