package io.pfold.core.input;

import io.pfold.core.engine.shard.Parallel;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.input.files.Formats;
import io.pfold.core.input.timeline.Origins.Origin;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads chosen frames back from the input files, whole: every atom with the box, or every column. */
public final class StoredFrames {
    /** Takes a frame, laid out as the input's schema says. It is called from several threads at once. */
    @FunctionalInterface
    public interface Sink {
        void accept(int index, double[] frame);
    }

    private static final long VALUES_WORTH_A_SKIP = 100_000; // Fewer would reopen files too often.

    private StoredFrames() {}

    /** One may be asked for more than once. Each file is read once, as far as its last wanted frame. */
    public static void stream(InputContext context, List<Origin> wanted, Runner runner, Sink sink) {
        TreeMap<Integer, List<Integer>> byFile = IntStream.range(0, wanted.size())
                .boxed()
                .sorted(Comparator.comparingLong(index -> wanted.get(index).row()))
                .collect(Collectors.groupingBy(index -> wanted.get(index).file(), TreeMap::new, Collectors.toList()));
        Parallel.map(runner, List.copyOf(byFile.entrySet()), entry -> {
            context.plan().requireUnchanged(entry.getKey());
            Formats.Opened file = context.open(entry.getKey());
            int[] positions = positions(context.schema(), file);
            List<Integer> order = entry.getValue();
            long near = file.from(0).isPresent()
                    ? VALUES_WORTH_A_SKIP / file.schema().width()
                    : Long.MAX_VALUE;
            for (int from = 0, to = 1; from < order.size(); from = to++) {
                while (to < order.size()
                        && wanted.get(order.get(to)).row()
                                        - wanted.get(order.get(to - 1)).row()
                                <= near) {
                    to++;
                }
                new Picker(positions, wanted, order.subList(from, to), sink).pick(file);
            }
            return file;
        });
    }

    /** Where a file keeps each value of the first file's schema; −1 for a column that it lacks. */
    private static int[] positions(Schema first, Formats.Opened file) {
        List<String> names = FileColumns.names(file.schema());
        if (first.atoms() != file.schema().atoms()) {
            throw changed(file, "it has " + file.schema().atoms() + " atoms");
        }
        boolean byName = !FileColumns.isUnnamed(first) && !FileColumns.isUnnamed(file.schema());
        return byName && !names.equals(FileColumns.names(first))
                ? FileColumns.names(first).stream().mapToInt(names::indexOf).toArray()
                : IntStream.range(0, first.width())
                        .map(at -> at < file.schema().width() ? at : -1)
                        .toArray();
    }

    static InputException changed(Formats.Opened file, String how) {
        return new InputException(
                file.file() + " has changed since it was fitted: " + how + ". Restore it, or fit again.");
    }

    private static final class Picker implements FrameSink {
        private final int[] positions;
        private final List<Origin> wanted;
        private final List<Integer> order;
        private final Sink sink;
        private int done;
        private long row;

        Picker(int[] positions, List<Origin> wanted, List<Integer> order, Sink sink) {
            this.positions = positions;
            this.wanted = wanted;
            this.order = order;
            this.sink = sink;
        }

        @Override
        public void frame(float[] values, int offset, double time) {
            offer(at -> values[offset + at]);
        }

        @Override
        public void frame(double[] values, int offset, double time) {
            offer(at -> values[offset + at]);
        }

        void pick(Formats.Opened file) {
            long first = wanted.get(order.get(0)).row();
            Optional<Formats.Opened> rest = file.from(first);
            row = rest.isPresent() ? first : 0;
            try {
                long[] rows = order.stream()
                        .mapToLong(index -> wanted.get(index).row())
                        .toArray();
                rest.orElseGet(() -> file.only(each -> Arrays.binarySearch(rows, each) >= 0))
                        .readAll(this);
            } catch (Enough enough) {
                return;
            }
            throw changed(
                    file, "it ends before frame " + wanted.get(order.get(done)).row());
        }

        private void offer(IntToDoubleFunction values) {
            while (wanted.get(order.get(done)).row() == row) {
                sink.accept(
                        order.get(done),
                        Arrays.stream(positions)
                                .mapToDouble(at -> at < 0 ? Double.NaN : values.applyAsDouble(at))
                                .toArray());
                if (++done == order.size()) {
                    throw new Enough();
                }
            }
            row++;
        }

        @Override
        public void newTrajectory() {}

        @Override
        public void warn(String message) {}
    }

    /** The only way to stop a reader early. */
    static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Enough() {
            super(null, null, false, false);
        }
    }
}
