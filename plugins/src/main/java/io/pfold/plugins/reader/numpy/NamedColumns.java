package io.pfold.plugins.reader.numpy;

import io.pfold.plugins.reader.io.Times;
import io.pfold.spi.Column;
import io.pfold.spi.FrameSink;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.List;

/** An archive of one-dimensional arrays with different names and one length, which are the columns of one run. */
record NamedColumns(Recording arrays, Schema schema) implements Recording {
    /** Arrays that are runs have one name, but for its number. */
    static boolean areNames(List<String> names) {
        return names.stream()
                        .map(name -> name.replaceAll("\\d+", ""))
                        .distinct()
                        .count()
                > 1;
    }

    static Recording of(Recording arrays, List<String> names) {
        return new NamedColumns(
                arrays,
                Schema.ofColumns(names.stream()
                        .map(name -> new Column(
                                name,
                                name.matches("(?i)t|times?")
                                        ? Column.Role.TIME
                                        : name.matches("(?i)(step|frame)s?")
                                                ? Column.Role.STEP
                                                : name.endsWith("bias") ? Column.Role.BIAS : Column.Role.VALUE,
                                0))
                        .toList()));
    }

    @Override
    public void read(int part, FrameSink sink) throws IOException {
        DoubleArrayList all = new DoubleArrayList();
        FrameSink collector = new FrameSink() {
            @Override
            public void frame(float[] values, int offset, double time) {
                all.add(Times.widen(values[offset]));
            }

            @Override
            public void frame(double[] values, int offset, double time) {
                all.add(values[offset]);
            }

            @Override
            public void newTrajectory() {}

            @Override
            public void warn(String message) {
                sink.warn(message);
            }
        };
        for (int k = 0; k < arrays.parts(); k++) {
            arrays.read(k, collector);
        }
        double[] row = new double[schema.width()];
        int frames = all.size() / row.length;
        for (int t = 0; t < frames; t++) {
            for (int column = 0; column < row.length; column++) {
                row[column] = all.getDouble(column * frames + t);
            }
            sink.frame(row, 0, Double.NaN);
        }
    }
}
