package io.pfold.plugins.reader.hdf5;

import io.pfold.plugins.reader.io.Limits;
import io.pfold.spi.Column;
import io.pfold.spi.FrameSink;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A weighted ensemble of WESTPA. A trajectory follows a walker from segment to segment. Where it splits, the first
 * child carries on, whatever becomes of it, and each other child starts a trajectory at its parent's last frame. So
 * every step is read once. A frame has the weight of the step that leaves it.
 *
 * @param iterations the groups of those that finished
 * @param data the arrays of each that hold the columns
 */
record WestpaRecording(Path file, Schema schema, List<String> iterations, List<String> data) implements Recording {
    private static final int COMPLETE = 2;
    private static final int RECYCLED = 3;
    private static final int MOST_AUXILIARY = 10_000;

    private record Iteration(
            double[] weight, double[] parent, double recycled, int length, float[] rows, int[] firstChild) {}

    static WestpaRecording open(Hdf5File in) {
        List<String> finished = in.children("iterations").stream()
                .map(name -> "iterations/" + name)
                .takeWhile(group -> in.has(group + "/seg_index")
                        && Arrays.stream(in.fields(group + "/seg_index", "status")
                                        .get(0))
                                .allMatch(status -> status == COMPLETE))
                .toList();
        if (finished.isEmpty()) {
            throw in.refusal("holds no finished iteration. Let WESTPA run on.");
        }
        String first = finished.get(0);
        int[] shape = in.shape(first + "/pcoord");
        if (shape.length != 3 || shape[1] < 1) {
            throw in.refusal(
                    first + "/pcoord is not segments by frames by dimensions. Give the west.h5 of a WESTPA run.");
        }
        List<String> data = new ArrayList<>(List.of("pcoord"));
        List<Column> columns = new ArrayList<>();
        IntStream.rangeClosed(1, Limits.columns(in.path, shape[2])).forEach(k -> columns.add(Column.of("c" + k)));
        for (String name : in.has(first + "/auxdata") ? in.children(first + "/auxdata") : List.<String>of()) {
            int[] own = in.shape(first + "/auxdata/" + name);
            long width = width(own);
            if (own.length > 1
                    && own[1] == shape[1]
                    && width <= MOST_AUXILIARY
                    && finished.stream().allMatch(group -> in.has(group + "/auxdata/" + name))) {
                data.add("auxdata/" + name);
                LongStream.rangeClosed(1, width)
                        .forEach(k -> columns.add(Column.of(width == 1 ? name : name + "_" + k)));
            }
        }
        Stream.of("we_log_weight", "we_iteration", "we_recycled")
                .forEach(name -> columns.add(new Column(name, Column.Role.OTHER, 0)));
        return new WestpaRecording(in.path, Schema.ofColumns(columns), finished, data);
    }

    private static long width(int[] shape) {
        return Arrays.stream(shape).skip(2).asLongStream().reduce(1, (a, b) -> Math.min(Integer.MAX_VALUE, a * b));
    }

    @Override
    public void read(int part, FrameSink sink) {
        List<Iteration> all = new ArrayList<>();
        try (Hdf5File in = new Hdf5File(file)) {
            long values = 0;
            for (String group : iterations) {
                all.add(load(in, group, all.isEmpty() ? new int[0] : all.get(all.size() - 1).firstChild));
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
        int width = schema.width() - 3;
        double across = 0;
        double within = 0;
        for (int at = 1; at < all.size(); at++) {
            Iteration now = all.get(at);
            Iteration before = all.get(at - 1);
            for (int segment = 0; segment < now.parent.length && now.length > 1; segment++) {
                if (now.parent[segment] >= 0) {
                    float start = now.rows[segment * now.length * width];
                    across += Math.abs(start
                            - before.rows[(((int) now.parent[segment] + 1) * before.length - 1) * width]);
                    within += Math.abs(start - now.rows[(segment * now.length + 1) * width]);
                }
            }
        }
        return across < within / 4 ? 1 : 0;
    }

    /** Reads an iteration, and notes its segments among the first children of the one before. */
    private Iteration load(Hdf5File in, String group, int[] firstChildren) {
        List<double[]> index = in.fields(group + "/seg_index", "weight", "parent_id", "endpoint_type");
        double[] weight = index.get(0);
        double[] parent = index.get(1);
        double recycled = 0;
        for (int segment = weight.length - 1; segment >= 0; segment--) {
            if (parent[segment] >= firstChildren.length && firstChildren.length > 0) {
                throw in.refusal(group + ": segment " + segment
                        + " has a parent that does not exist. Give the file as WESTPA wrote it.");
            }
            if (parent[segment] >= 0 && firstChildren.length > 0) {
                firstChildren[(int) parent[segment]] = segment;
            }
            recycled += index.get(2)[segment] == RECYCLED ? weight[segment] : 0;
        }
        List<double[]> arrays =
                data.stream().map(name -> in.numbers(group + "/" + name)).toList();
        int width = schema.width() - 3;
        long values = arrays.stream().mapToLong(array -> array.length).sum();
        int frames = (int) (values / width);
        if (frames == 0
                || weight.length == 0
                || frames % weight.length != 0
                || values != (long) frames * width
                || arrays.stream().anyMatch(array -> array.length % frames != 0)) {
            throw in.refusal(
                    group
                            + " has other dimensions than the first iteration. Keep the iterations that agree, with w_truncate on a copy.");
        }
        float[] rows = new float[frames * width];
        int column = 0;
        for (double[] array : arrays) {
            int own = array.length / frames;
            for (int k = 0; k < array.length; k++) {
                rows[k / own * width + column + k % own] = (float) array[k];
            }
            column += own;
        }
        int[] childless = new int[weight.length];
        Arrays.fill(childless, -1);
        return new Iteration(weight, parent, recycled, frames / weight.length, rows, childless);
    }
}
