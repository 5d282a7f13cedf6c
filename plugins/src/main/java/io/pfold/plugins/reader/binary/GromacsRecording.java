package io.pfold.plugins.reader.binary;

import io.pfold.plugins.reader.io.BinaryFile;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The frames of an XTC or TRR file: records of varying length, each with its own header.
 *
 * @param timed false if the writer put the same time on every frame
 * @param perStep the time of a step, or NaN
 */
record GromacsRecording(Path file, Format format, Schema schema, boolean timed, double perStep) implements Recording {
    private static final int TIMES_COMPARED = 3;
    private static final int MOST_COMPARED = 5000;

    /** Reads the header of a record. */
    interface Format {
        /** Returns null if the file ends inside the header. */
        @Nullable
        Entry entry(BinaryFile in, long at) throws IOException;
    }

    /** A record whose header has been read. */
    interface Entry {
        long bytes();

        /** Returns 0 if it has no coordinates. */
        int atoms();

        double time();

        int step();

        void decode(BinaryFile in, long at, float[] frame) throws IOException;
    }

    static Recording open(Path file, Format format) throws IOException {
        try (BinaryFile in = new BinaryFile(file, BinaryFile.HEADER)) {
            in.magic(2);
            List<Entry> first = new ArrayList<>();
            long at = 0;
            Entry entry;
            while ((first.size() < TIMES_COMPARED || isCoarse(first)) && (entry = whole(format, in, at)) != null) {
                if (entry.atoms() > 0) {
                    first.add(entry);
                }
                at += entry.bytes();
            }
            if (first.isEmpty()) {
                throw new InputException(file + ": holds no whole frame of coordinates. Check that the run wrote any.");
            }
            boolean timed = first.size() == 1
                    || first.stream()
                            .anyMatch(other -> other.time() != first.get(0).time());
            Entry last = first.get(first.size() - (first.size() > 2 && !isEven(first) ? 2 : 1));
            return new GromacsRecording(
                    file,
                    format,
                    Schema.ofAtoms(first.get(0).atoms()),
                    timed,
                    StepClock.perStep(
                            first.get(0).time(),
                            last.time(),
                            Integer.toUnsignedLong(last.step() - first.get(0).step())));
        }
    }

    /** Whether more frames would give the time of a step more closely. */
    private static boolean isCoarse(List<Entry> first) {
        double last = first.get(first.size() - 1).time();
        return last > 1
                && first.size() < MOST_COMPARED
                && isEven(first)
                && last - first.get(0).time() < StepClock.FINE * Math.ulp((float) last);
    }

    private static boolean isEven(List<Entry> first) {
        int steps = first.get(1).step() - first.get(0).step();
        return steps > 0
                && first.get(first.size() - 1).step()
                                - first.get(first.size() - 2).step()
                        == steps;
    }

    private static @Nullable Entry whole(Format format, BinaryFile in, long at) throws IOException {
        Entry entry = in.isZeroFrom(at) ? null : format.entry(in, at);
        return entry != null && in.holds(at, entry.bytes()) ? entry : null;
    }

    @Override
    public void read(int part, FrameSink sink) throws IOException {
        float[] frame = new float[schema.width()];
        try (BinaryFile in = new BinaryFile(file, BinaryFile.STREAM)) {
            long frames = 0;
            StepClock clock = new StepClock(perStep);
            for (long at = 0; at < in.size(); ) {
                Entry entry = whole(format, in, at);
                if (entry == null) {
                    sink.warn(Limits.cutOff(file, frames));
                    return;
                }
                if (entry.atoms() > 0) {
                    if (entry.atoms() != schema.atoms()) {
                        throw in.damaged(
                                at, "this frame has " + entry.atoms() + " atoms and the first has " + schema.atoms());
                    }
                    entry.decode(in, at, frame);
                    sink.frame(frame, 0, timed ? clock.next(entry.step(), entry.time()) : Double.NaN);
                    frames++;
                }
                at += entry.bytes();
            }
        }
    }
}
