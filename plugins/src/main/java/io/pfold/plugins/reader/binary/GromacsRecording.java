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
 */
record GromacsRecording(Path file, Format format, Schema schema, boolean timed) implements Recording {
    private static final int TIMES_COMPARED = 3;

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

        void decode(BinaryFile in, long at, float[] frame) throws IOException;
    }

    static Recording open(Path file, Format format) throws IOException {
        try (BinaryFile in = new BinaryFile(file, BinaryFile.HEADER)) {
            in.magic(2);
            List<Entry> first = new ArrayList<>();
            long at = 0;
            Entry entry;
            while (first.size() < TIMES_COMPARED && (entry = whole(format, in, at)) != null) {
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
            return new GromacsRecording(
                    file, format, Schema.ofAtoms(first.get(0).atoms()), timed);
        }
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
                    sink.frame(frame, 0, timed ? entry.time() : Double.NaN);
                    frames++;
                }
                at += entry.bytes();
            }
        }
    }
}
