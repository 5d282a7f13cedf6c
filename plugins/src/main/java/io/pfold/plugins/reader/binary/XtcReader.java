package io.pfold.plugins.reader.binary;

import io.pfold.plugins.reader.io.BinaryFile;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Times;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads GROMACS's compressed coordinates. */
public final class XtcReader implements TrajectoryReader {
    private static final int MAGIC = 1995;
    private static final int LARGE_MAGIC = 2023;
    private static final int HEADER_BYTES = 56;
    private static final int LENGTH_AT = 88;
    private static final int MOST_UNCOMPRESSED = 9;
    private static final int MOST_BYTES_AN_ATOM = 13;

    @Override
    public String name() {
        return "xtc";
    }

    @Override
    public String description() {
        return "GROMACS compressed coordinates";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of());
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        int magic = head.length < 4 ? 0 : ByteBuffer.wrap(head).getInt();
        return Heads.match(magic == MAGIC || magic == LARGE_MAGIC, fileName, ".xtc");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return GromacsRecording.open(file, (in, at) -> frame(file, in, at));
    }

    private static @Nullable Frame frame(Path file, BinaryFile in, long at) throws IOException {
        if (!in.holds(at, HEADER_BYTES)) {
            return null;
        }
        ByteBuffer header = in.at(at, HEADER_BYTES);
        int start = header.position();
        int magic = header.getInt(start);
        if ((magic != MAGIC && magic != LARGE_MAGIC) || header.getInt(start + 4) != header.getInt(start + 52)) {
            throw in.damaged(at, "an XTC frame should start here");
        }
        int atoms = Limits.atoms(file, header.getInt(start + 4));
        int step = header.getInt(start + 8);
        double time = Times.widen(header.getFloat(start + 12));
        if (atoms <= MOST_UNCOMPRESSED) {
            return new Frame(atoms, step, time, HEADER_BYTES, 12 * atoms);
        }
        int lengthBytes = magic == MAGIC ? 4 : 8;
        if (!in.holds(at + LENGTH_AT, lengthBytes)) {
            return null;
        }
        long length = in.integer(at + LENGTH_AT, lengthBytes);
        // An atom takes from 2 to 102 bits.
        if (length < atoms / 4 || length > 16L * atoms) {
            throw in.damaged(at, atoms + " atoms cannot take " + length + " bytes");
        }
        return new Frame(atoms, step, time, LENGTH_AT + lengthBytes, (int) length);
    }

    private record Frame(int atoms, int step, double time, int dataStart, int dataBytes)
            implements GromacsRecording.Entry {
        @Override
        public long bytes() {
            return dataStart + ((dataBytes + 3L) & ~3L);
        }

        @Override
        public void decode(BinaryFile in, long at, float[] frame, int wanted) throws IOException {
            // The group of the last wanted atom has up to ten more.
            int streamBytes = (int) Math.min(dataBytes, MOST_BYTES_AN_ATOM * (wanted + 11L));
            ByteBuffer data = in.at(at, dataStart + streamBytes);
            int start = data.position();
            for (int i = 0; i < Schema.BOX_VALUES; i++) {
                frame[3 * atoms + i] = data.getFloat(start + 16 + 4 * i);
            }
            data.position(start + HEADER_BYTES);
            if (atoms <= MOST_UNCOMPRESSED) {
                data.asFloatBuffer().get(frame, 0, 3 * atoms);
            } else if (!new XtcDecoder(data, start + dataStart, streamBytes).decode(frame, atoms, wanted)) {
                throw in.damaged(at, "the compressed coordinates of this frame make no sense");
            }
        }
    }
}
