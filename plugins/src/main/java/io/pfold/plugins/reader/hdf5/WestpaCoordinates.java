package io.pfold.plugins.reader.hdf5;

import io.pfold.plugins.reader.io.Boxes;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.spi.FrameSink;
import io.pfold.spi.Schema;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates that WESTPA kept: in an auxiliary array, or in the files of its HDF5 framework.
 *
 * @param array the path within an iteration, or null for those files
 * @param scale turns the array's lengths into nm
 */
record WestpaCoordinates(Schema schema, @Nullable String array, double scale) {
    static WestpaCoordinates find(Hdf5File in, String firstGroup, Map<String, String> options) {
        String unit = options.getOrDefault("coordinates", "");
        if (!unit.matches("nm|angstrom")) {
            throw in.refusal("withReadOption(coordinates=) is '" + unit + "'. Give their unit, nm or angstrom.");
        }
        List<String> arrays = in.arraysIn(firstGroup + "/auxdata").stream()
                .filter(name -> name.equals(options.getOrDefault("array", name)))
                .filter(name -> Arrays.stream(in.shape(firstGroup + "/auxdata/" + name))
                        .skip(3)
                        .boxed()
                        .toList()
                        .equals(List.of(3)))
                .toList();
        if (arrays.size() == 1) {
            String array = "auxdata/" + arrays.get(0);
            return new WestpaCoordinates(
                    Schema.ofAtoms(Limits.atoms(in.path, in.shape(firstGroup + "/" + array)[2])),
                    array,
                    unit.equals("nm") ? 1 : Boxes.ANGSTROM);
        }
        if (arrays.size() > 1 || !Files.exists(fileOf(in, firstGroup))) {
            throw in.refusal(
                    arrays.isEmpty()
                            ? "has no auxiliary array of segments by frames by atoms by 3, and there is no "
                                    + fileOf(in, firstGroup) + ". Leave out withReadOption(coordinates=)."
                            : "has coordinates in " + String.join(", ", arrays)
                                    + ". Choose with withReadOption(array=NAME).");
        }
        try (Hdf5File frames = new Hdf5File(fileOf(in, firstGroup))) {
            return new WestpaCoordinates(MdtrajRecording.open(frames, true).schema(), null, 1);
        }
    }

    /** By segment and frame: the coordinates, and then the box. An auxiliary array has none. */
    double[] read(Hdf5File in, String group, int segments) {
        if (array == null) {
            return readFile(fileOf(in, group), segments);
        }
        double[] stored = in.numbers(group + "/" + array);
        int values = schema.boxStart();
        double[] frames = new double[Math.multiplyExact(stored.length / values, schema.width())];
        IntStream.range(0, stored.length / values * values)
                .forEach(at -> frames[at / values * schema.width() + at % values] = scale * stored[at]);
        return frames;
    }

    private double[] readFile(Path file, int segments) {
        List<DoubleArrayList> bySegment =
                Stream.generate(DoubleArrayList::new).limit(segments).toList();
        try (Hdf5File in = new Hdf5File(file)) {
            double[] pointer = in.numbers("pointer");
            MdtrajRecording.open(in, true).read(0, new FrameSink() {
                private int frame;

                @Override
                public void frame(float[] values, int offset, double time) {
                    frame(
                            IntStream.range(offset, values.length)
                                    .mapToDouble(at -> values[at])
                                    .toArray(),
                            0,
                            time);
                }

                @Override
                public void frame(double[] values, int offset, double time) {
                    int at = 2 * frame++ + 1;
                    if (at >= pointer.length || !(pointer[at] >= 0 && pointer[at] < segments)) {
                        throw in.refusal("its pointer names no segment for frame " + (frame - 1)
                                + ". Give the files as WESTPA wrote them.");
                    }
                    DoubleArrayList own = bySegment.get((int) pointer[at]);
                    own.addElements(own.size(), values, offset, values.length - offset);
                }

                @Override
                public void newTrajectory() {}

                @Override
                public void warn(String message) {}
            });
            if (bySegment.stream().map(DoubleArrayList::size).distinct().count() > 1) {
                throw in.refusal(
                        "its segments differ in length, or some are missing. Give the files as WESTPA wrote them.");
            }
        }
        return bySegment.stream().flatMapToDouble(DoubleArrayList::doubleStream).toArray();
    }

    private static Path fileOf(Hdf5File west, String group) {
        return west.path.resolveSibling(
                String.format(Locale.ROOT, "traj_segs/iter_%06d.h5", WestpaLayout.number(group)));
    }
}
