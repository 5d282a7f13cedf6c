package io.pfold.plugins.reader.hdf5;

import io.pfold.plugins.reader.io.Limits;
import io.pfold.spi.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Which iterations and arrays of a WESTPA file can be read.
 *
 * @param iterations the groups of those that finished, in order
 * @param data the arrays of each that hold the columns
 * @param warnings what is left out, or filled in
 */
record WestpaLayout(List<String> iterations, List<Data> data, List<String> warnings) {
    private static final int COMPLETE = 2;
    private static final int MOST_AUXILIARY = 10_000;

    /** An array, by its path within an iteration, and its columns. */
    record Data(String path, List<Column> columns) {}

    /** The second release stopped at the first unfinished iteration, and took only plain arrays that all the iterations have. */
    static WestpaLayout of(Hdf5File in, boolean formerly) {
        WestpaLayout layout = new WestpaLayout(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        layout.findIterations(in, formerly);
        if (layout.iterations.isEmpty()) {
            throw in.refusal("holds no finished iteration. Let WESTPA run on.");
        }
        String first = layout.iterations.get(0);
        int[] shape = in.shape(first + "/pcoord");
        if (shape.length != 3 || shape[1] < 1) {
            throw in.refusal("pcoord of iteration " + number(first)
                    + " is not segments by frames by dimensions. Give the west.h5 of a WESTPA run.");
        }
        layout.data.add(new Data(
                "pcoord",
                IntStream.rangeClosed(1, Limits.columns(in.path, shape[2]))
                        .mapToObj(k -> Column.of("c" + k))
                        .toList()));
        Map<String, List<String>> holders = new TreeMap<>();
        for (String group : layout.iterations) {
            in.arraysIn(group + "/auxdata")
                    .forEach(name -> holders.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(group));
        }
        holders.forEach((name, groups) -> layout.addAuxiliary(in, name, groups, formerly));
        return layout;
    }

    static long number(String group) {
        return Long.parseLong(group.replaceFirst(".*_", ""));
    }

    /** Iteration 0 of WESTPA's HDF5 framework holds only the basis states. The last is usually still to be run. */
    private void findIterations(Hdf5File in, boolean formerly) {
        List<String> groups = in.children("iterations").stream()
                .filter(name -> name.matches("iter_\\d{1,18}") && number(name) > 0)
                .sorted(Comparator.comparingLong(WestpaLayout::number))
                .map(name -> "iterations/" + name)
                .toList();
        String unfinished = "";
        for (String group : groups) {
            double[] status = in.has(group + "/seg_index")
                    ? in.fields(group + "/seg_index", "status").get(0)
                    : new double[] {0};
            OptionalInt open = IntStream.range(0, status.length)
                    .filter(segment -> status[segment] != COMPLETE)
                    .findFirst();
            if (open.isPresent() && formerly) {
                return;
            } else if (open.isPresent()) {
                unfinished = "iteration " + number(group) + " is left out, since its segment " + open.getAsInt()
                        + " is incomplete";
                continue;
            }
            if (!iterations.isEmpty() && number(group) != number(iterations.get(iterations.size() - 1)) + 1) {
                warnings.add((unfinished.isEmpty() ? "iteration " + (number(group) - 1) + " is missing" : unfinished)
                        + ". The walkers of iteration " + number(group) + " start new trajectories.");
            } else if (!unfinished.isEmpty()) {
                warnings.add(unfinished + ".");
            }
            unfinished = "";
            iterations.add(group);
        }
    }

    private void addAuxiliary(Hdf5File in, String name, List<String> groups, boolean formerly) {
        int[] shape = in.shape(groups.get(0) + "/auxdata/" + name);
        int frames = in.shape(groups.get(0) + "/pcoord")[1];
        long width =
                Arrays.stream(shape).skip(2).asLongStream().reduce(1, (a, b) -> Math.min(Integer.MAX_VALUE, a * b));
        boolean late = groups.size() < iterations.size();
        if (formerly && (late || name.contains("/") || shape.length < 2 || shape[1] != frames)) {
            return;
        }
        if (shape.length < 2
                || (shape[1] != frames && shape[1] != frames - 1)
                || shape[1] < 1
                || width > MOST_AUXILIARY) {
            warnings.add("auxdata/" + name + " is left out: "
                    + (width > MOST_AUXILIARY
                            ? "it has over " + MOST_AUXILIARY + " values a frame."
                            : "it does not hold numbers for the " + frames + " frames of a segment."));
            return;
        }
        if (late) {
            warnings.add("auxdata/" + name + " is in only " + groups.size() + " of the " + iterations.size()
                    + " iterations, first in iteration " + number(groups.get(0)) + ", so it is no CV.");
        } else if (shape[1] < frames) {
            warnings.add(
                    "auxdata/" + name
                            + " has one frame fewer than pcoord, and is taken to lack that of the parent. A walker without one repeats its first value.");
        }
        String stem = name.replace('/', '_');
        data.add(new Data(
                "auxdata/" + name,
                LongStream.rangeClosed(1, width)
                        .mapToObj(k -> new Column(
                                width == 1 ? stem : stem + "_" + k, late ? Column.Role.OTHER : Column.Role.VALUE, 0))
                        .toList()));
    }
}
