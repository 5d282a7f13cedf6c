package io.pfold.plugins.reader.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.filter.FilterManager;
import io.pfold.spi.InputException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** An open HDF5 file, whose every failure is an {@link InputException} that names it. */
final class Hdf5File implements AutoCloseable {
    /** The values that one read may give. */
    static final long MOST_VALUES = 1L << 28;

    private static final String VERBOSITY = "slf4j.internal.verbosity";

    static {
        // jHDF logs through SLF4J, which would complain on standard error in a program that has no logger.
        if (System.getProperty(VERBOSITY) == null) {
            System.setProperty(VERBOSITY, "ERROR");
            LoggerFactory.getILoggerFactory();
            System.clearProperty(VERBOSITY);
        }
        FilterManager.addFilter(new ScaleOffset());
    }

    final Path path;
    private final HdfFile file;

    Hdf5File(Path path) {
        this.path = path;
        file = guarded("its header", () -> new HdfFile(path));
    }

    boolean has(String name) {
        return guarded(name, () -> {
            Node node = file;
            for (String part : name.split("/", -1)) {
                node = node instanceof Group group ? group.getChildren().get(part) : null;
            }
            return node != null;
        });
    }

    /** The paths of all the arrays within a group and its groups, from it; none if there is no such group. */
    List<String> arraysIn(String name) {
        return !has(name)
                ? List.of()
                : children(name).stream()
                        .flatMap(child -> guarded(name, () -> file.getByPath(name + "/" + child) instanceof Group)
                                ? arraysIn(name + "/" + child).stream().map(inner -> child + "/" + inner)
                                : Stream.of(child))
                        .toList();
    }

    /** Those of a group, in order. */
    List<String> children(String name) {
        return guarded(
                name,
                () -> ((Group) file.getByPath(name))
                        .getChildren().keySet().stream().sorted().toList());
    }

    /** That of an array of numbers; empty for anything else. */
    int[] shape(String name) {
        return guarded(
                name,
                () -> file.getByPath(name) instanceof Dataset data
                                && data.getJavaType().isPrimitive()
                        ? data.getDimensions()
                        : new int[0]);
    }

    double[] numbers(String name) {
        return guarded(name, () -> flat(small(name).getDataFlat()));
    }

    /** Some entries along the first axis. */
    double[] numbers(String name, int from, int count) {
        return guarded(name, () -> {
            Dataset data = file.getDatasetByPath(name);
            int[] shape = data.getDimensions().clone();
            long[] offset = new long[shape.length];
            shape[0] = count;
            offset[0] = from;
            return flat(data.getData(offset, shape));
        });
    }

    /** The named fields of a table. */
    List<double[]> fields(String name, String... fields) {
        return guarded(name, () -> {
            Map<?, ?> table = (Map<?, ?>) small(name).getData();
            return Arrays.stream(fields)
                    .map(field -> flat(Objects.requireNonNull(table.get(field))))
                    .toList();
        });
    }

    String text(String name) {
        return guarded(name, () -> String.join("", (String[]) small(name).getDataFlat()));
    }

    /** Empty if it is not stated. */
    String unit(String name) {
        return guarded(name, () -> {
            Attribute unit = file.getByPath(name).getAttribute("units");
            return unit == null ? "" : String.valueOf(unit.getData()).toLowerCase(Locale.ROOT);
        });
    }

    InputException refusal(String problem) {
        return new InputException(path + ": " + problem);
    }

    @Override
    public void close() {
        file.close();
    }

    private Dataset small(String name) {
        Dataset data = file.getDatasetByPath(name);
        if (data.getSize() > MOST_VALUES) {
            throw refusal(name + " has " + data.getSize() + " values, and pfold reads " + MOST_VALUES
                    + " at once. Save fewer.");
        }
        return data;
    }

    private static double[] flat(Object array) {
        DoubleArrayList values = new DoubleArrayList();
        append(array, values);
        return values.toDoubleArray();
    }

    private static void append(Object array, DoubleArrayList values) {
        if (array instanceof float[] singles) {
            for (float value : singles) {
                values.add(value);
            }
        } else if (array instanceof Number number) {
            values.add(number.doubleValue());
        } else {
            for (int k = 0; k < Array.getLength(array); k++) {
                append(Array.get(array, k), values);
            }
        }
    }

    private <R> R guarded(String what, Supplier<R> work) {
        try {
            return work.get();
        } catch (InputException known) {
            throw known;
        } catch (RuntimeException damage) {
            throw new InputException(
                    path + ": cannot read " + what
                            + ". Check that the file is whole and not being written, or copy it with h5repack.",
                    damage);
        }
    }
}
