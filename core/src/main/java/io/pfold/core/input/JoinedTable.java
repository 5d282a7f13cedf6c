package io.pfold.core.input;

import io.pfold.core.input.files.Formats;
import io.pfold.core.input.files.TimeStep;
import io.pfold.spi.Column;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** Coordinates with the rows of a table beside them, frame by frame. */
record JoinedTable(Path file, Recording coordinates, Formats.Opened table, boolean checksTimes) implements Recording {
    @Override
    public Schema schema() {
        return coordinates.schema().withColumns(table.schema().columns());
    }

    @Override
    public Recording upTo(int atoms) {
        return new JoinedTable(file, coordinates.upTo(atoms), table, checksTimes);
    }

    @Override
    public Recording only(LongPredicate frames) {
        return new JoinedTable(file, coordinates.only(frames), table, checksTimes);
    }

    @Override
    public void read(int part, FrameSink sink) throws IOException {
        Rows rows = new Rows(sink);
        table.readAll(rows);
        Joiner joiner = new Joiner(rows, sink);
        for (int own = 0; own < coordinates.parts(); own++) {
            sink.newTrajectory();
            coordinates.read(own, joiner);
        }
        if (joiner.frames != rows.values.size()) {
            throw new InputException(table.file() + " has " + rows.values.size() + " rows, but " + file + " has "
                    + joiner.frames + " frames. Write the table with the stride of the trajectory.");
        }
    }

    private final class Rows implements FrameSink {
        private final FrameSink sink;
        private final List<float[]> values = new ArrayList<>();
        private final DoubleArrayList times = new DoubleArrayList();
        private final int width = table.schema().width();
        private final int clock =
                table.schema().columns().stream().map(Column::role).toList().indexOf(Column.Role.TIME);

        Rows(FrameSink sink) {
            this.sink = sink;
        }

        @Override
        public void frame(float[] row, int offset, double time) {
            frame(
                    IntStream.range(offset, offset + width)
                            .mapToDouble(at -> row[at])
                            .toArray(),
                    0,
                    time);
        }

        @Override
        public void frame(double[] row, int offset, double time) {
            float[] own = new float[width];
            IntStream.range(0, width).forEach(at -> own[at] = (float) row[offset + at]);
            values.add(own);
            times.add(Double.isNaN(time) && clock >= 0 ? row[offset + clock] : time);
        }

        @Override
        public void newTrajectory() {}

        @Override
        public void warn(String message) {
            sink.warn(message);
        }
    }

    private final class Joiner implements FrameSink {
        private final Rows rows;
        private final FrameSink sink;
        private final int start = coordinates.schema().columnStart();
        private final float[] frame = new float[schema().width()];
        private int frames;

        Joiner(Rows rows, FrameSink sink) {
            this.rows = rows;
            this.sink = sink;
        }

        @Override
        public void frame(float[] values, int offset, double time) {
            System.arraycopy(values, offset, frame, 0, start);
            join(time);
        }

        @Override
        public void frame(double[] values, int offset, double time) {
            IntStream.range(0, start).forEach(at -> frame[at] = (float) values[offset + at]);
            join(time);
        }

        private void join(double time) {
            int row = frames++;
            if (row >= rows.values.size()) {
                return;
            }
            double own = rows.times.getDouble(row);
            double step =
                    rows.times.size() < 2 ? Double.NaN : Math.abs(rows.times.getDouble(1) - rows.times.getDouble(0));
            // Late times of an XTC file have only single precision.
            if (checksTimes && Math.abs(own - time) > step / 4 + Math.ulp((float) time)) {
                throw new InputException(
                        "Row " + row + " (counting from 0) of " + table.file() + " is at " + TimeStep.brief(own)
                                + " ps, but that frame of " + file + " is at " + TimeStep.brief(time)
                                + " ps. Give the table of this run; or, if only its clock is wrong, add withIgnoredTimes() and withDt().");
            }
            System.arraycopy(rows.values.get(row), 0, frame, start, rows.width);
            sink.frame(frame, 0, Double.isNaN(time) ? own : time);
        }

        @Override
        public void step(long step) {
            sink.step(step);
        }

        @Override
        public void newTrajectory() {
            sink.newTrajectory();
        }

        @Override
        public void warn(String message) {
            sink.warn(message);
        }
    }
}
