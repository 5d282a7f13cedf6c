package io.pfold.core.input;

import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.input.files.Formats;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.timeline.Clock;
import io.pfold.core.input.timeline.FrameKeeper;
import io.pfold.core.input.timeline.Timeline;
import io.pfold.core.input.timeline.Timeline.Link;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/** Reads the files of one group, and passes the needed values of each row on to the timeline. */
final class GroupReader {
    private final InputContext context;
    private final GroupRecord record;
    private final int[] needed;
    private final InputSettings.Timing timing;
    private final FrameKeeper keeper;
    private final Timeline timeline;
    private final float[] gathered;
    private double lastId;

    GroupReader(InputContext context, GroupRecord record, int[] needed, Chunker.Sink sink) {
        this(
                context,
                record,
                needed,
                new FrameKeeper(needed.length, context.plan().settings().timing(), record.origins(), sink));
    }

    GroupReader(InputContext context, GroupRecord record, int[] needed, FrameKeeper keeper) {
        this.context = context;
        this.record = record;
        this.needed = needed;
        timing = context.plan().settings().timing();
        this.keeper = keeper;
        timeline = new Timeline(
                record.origins(),
                record.spacings(),
                record.notices(),
                record::nextPlace,
                keeper,
                needed.length,
                timing,
                context.schema().atoms() > 0);
        gathered = new float[needed.length];
    }

    void read(InputPlan.Group group) {
        for (InputPlan.Slice slice : group.slices()) {
            Formats.Opened file = context.open(slice.file()).needing(needed);
            int parts = file.recording().parts();
            if (parts == 0) {
                throw new InputException(file.file() + " holds no frames."
                        + (file.schema().topology().isPresent()
                                ? " It is a topology: give it as withTopology()."
                                : " Leave it out."));
            }
            record.origins().beginFile(slice.file());
            FileSink sink = new FileSink(slice.file(), file);
            for (int part = slice.fromPart(); part < Math.min(parts, slice.toPart()); part++) {
                sink.newTrajectory();
                file.read(part, sink);
            }
            sink.finish();
        }
        keeper.finish();
    }

    private final class FileSink implements FrameSink {
        private final int index;
        private final Formats.Opened file;
        private final String name;
        private final FileColumns columns;
        private final boolean plain;
        private final double[] firstBiases;
        private Clock clock = Clock.NONE;
        private boolean starting = true;
        private boolean biased;
        private long rows;
        private long idChanges;
        private double step = Double.NaN;

        FileSink(int index, Formats.Opened file) {
            this.index = index;
            this.file = file;
            name = file.file().toString();
            columns = FileColumns.of(context, needed, file, record.notices());
            firstBiases = new double[columns.biases().length];
            plain = columns.id() < 0 && columns.time() < 0 && columns.step() < 0 && columns.biases().length == 0;
        }

        @Override
        public void frame(float[] values, int offset, double time) {
            double reading = plain && rows > 0 ? reading(time) : inspect(at -> values[offset + at], time);
            if (columns.inOrder()) {
                pass(values, offset, reading);
                return;
            }
            int[] picks = columns.picks();
            for (int slot = 0; slot < picks.length; slot++) {
                gathered[slot] = values[offset + picks[slot]];
            }
            pass(gathered, 0, reading);
        }

        @Override
        public void frame(double[] values, int offset, double time) {
            double reading = plain && rows > 0 ? reading(time) : inspect(at -> values[offset + at], time);
            int[] picks = columns.picks();
            for (int slot = 0; slot < picks.length; slot++) {
                gathered[slot] = (float) values[offset + picks[slot]];
            }
            pass(gathered, 0, reading);
        }

        @Override
        public void step(long number) {
            step = (double) number;
        }

        @Override
        public void newTrajectory() {
            starting = true;
        }

        @Override
        public void warn(String message) {
            record.notices().warnAbout(name, message);
        }

        void finish() {
            if (rows == 0) {
                record.notices().warn("no frames", () -> name + " holds no whole frame.");
                return;
            }
            if (idChanges > 2 && 4 * idChanges > 3 * rows) {
                throw new InputException("In " + name + " the column '" + timing.trajectoryColumn()
                        + "' changes on nearly every row. Sort the rows by trajectory and then by time, or name"
                        + " another withTrajectoryColumn().");
            }
            timeline.endFile(name);
        }

        private double reading(double time) {
            return clock == Clock.PICOSECONDS ? time : clock == Clock.STEP ? step : Double.NaN;
        }

        /** Looks at the columns that are no CVs, and gives the row's time or step. */
        private double inspect(IntToDoubleFunction row, double time) {
            if (rows == 0) {
                clock = chooseClock(time);
                timeline.beginFile(index, clock);
            }
            for (int k = 0; k < firstBiases.length; k++) {
                int at = columns.biases()[k];
                double bias = row.applyAsDouble(at);
                if (rows == 0 || Double.isNaN(firstBiases[k])) {
                    firstBiases[k] = bias;
                } else if (Math.abs(bias - firstBiases[k]) > 0) {
                    record.notices().biasVaries(columnAt(at));
                }
                if (!biased && Math.abs(bias) > 0) {
                    biased = true;
                    warnOfBias(columnAt(at));
                }
            }
            if (columns.id() >= 0) {
                noteId(row.applyAsDouble(columns.id()));
            }
            return switch (clock) {
                case TIME -> row.applyAsDouble(columns.time());
                case STEP -> columns.step() < 0 ? step : row.applyAsDouble(columns.step());
                case PICOSECONDS, NONE -> reading(time);
            };
        }

        private String columnAt(int position) {
            return file.schema()
                    .columns()
                    .get(position - file.schema().columnStart())
                    .name();
        }

        private Clock chooseClock(double time) {
            if (timing.times() == InputSettings.Times.IGNORED) {
                return Clock.NONE;
            }
            if (!Double.isNaN(time) && timing.timeColumn() == null) {
                return Clock.PICOSECONDS;
            }
            return columns.time() >= 0
                    ? Clock.TIME
                    : columns.step() >= 0 || !Double.isNaN(step) ? Clock.STEP : Clock.NONE;
        }

        private void noteId(double id) {
            if (Double.isNaN(id)) {
                throw new InputException(name + ", row " + rows + " (counting from 0): the trajectory column '"
                        + timing.trajectoryColumn() + "' is NaN or missing. Fill it in.");
            }
            if (id != lastId) {
                starting = true;
                idChanges++;
                lastId = id;
            }
        }

        private void warnOfBias(String column) {
            record.notices()
                    .warn(
                            "bias",
                            () -> name + ": the bias column '" + column
                                    + "' is not zero, so the run is biased. Its rates need Bias.ofColumns(), which undoes the bias.");
        }

        private boolean startsAClone() {
            List<String> files = context.plan().files();
            Path folder = index == 0 ? null : Path.of(files.get(index - 1)).getParent();
            int first = index - 1;
            while (first > 0
                    && folder != null
                    && !folder.equals(Path.of(files.get(index)).getParent())
                    && folder.equals(Path.of(files.get(first - 1)).getParent())) {
                first--;
            }
            return first < index - 1
                    && !Reading.isUpTo(context.options(), 2)
                    && Objects.equals(
                            Path.of(files.get(first)).getFileName(),
                            Path.of(files.get(index)).getFileName());
        }

        private void pass(float[] values, int offset, double reading) {
            Link link = Link.FOLLOWS;
            if (starting) {
                boolean seam = rows == 0 && idChanges == 0 && record.origins().storedFrames() > 0;
                link = seam && timing.continued() ? startsAClone() ? Link.MAY_CONTINUE : Link.CONTINUES : Link.STARTS;
                starting = false;
            }
            rows++;
            timeline.add(values, offset, reading, link);
        }
    }
}
