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
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads GROMACS's full-precision trajectories, passing over records that hold only velocities or forces. */
public final class TrrReader implements TrajectoryReader {
    private static final int MAGIC = 1993;
    private static final int FIXED_BYTES = 76;
    private static final int BOX = 8;
    private static final int VIRIAL = 9;
    private static final int PRESSURE = 10;
    private static final int X = 13;
    private static final int V = 14;
    private static final int F = 15;
    private static final int ATOMS = 16;

    @Override
    public String name() {
        return "trr";
    }

    @Override
    public String description() {
        return "GROMACS coordinates in single or double precision";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of());
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        return Heads.match(head.length >= 4 && ByteBuffer.wrap(head).getInt() == MAGIC, fileName, ".trr");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        return GromacsRecording.open(file, (in, at) -> frame(file, in, at));
    }

    private static @Nullable Frame frame(Path file, BinaryFile in, long at) throws IOException {
        if (!in.holds(at, FIXED_BYTES + Double.BYTES)) {
            return null;
        }
        ByteBuffer header = in.at(at, FIXED_BYTES + Double.BYTES);
        int[] words = new int[FIXED_BYTES / 4];
        header.asIntBuffer().get(words);
        if (words[0] != MAGIC) {
            throw in.damaged(at, "a TRR record should start here");
        }
        int atoms = Limits.atoms(file, words[ATOMS]);
        int real = words[BOX] != 0 ? words[BOX] / 9 : Math.max(words[X], Math.max(words[V], words[F])) / (3 * atoms);
        long bytes = FIXED_BYTES + 2L * real;
        for (int block : new int[] {BOX, VIRIAL, PRESSURE, X, V, F}) {
            long expected = (long) real * (block < X ? 9 : 3 * atoms);
            if ((real != Float.BYTES && real != Double.BYTES) || (words[block] != 0 && words[block] != expected)) {
                throw in.damaged(at, "the sizes of this record's blocks do not fit " + atoms + " atoms");
            }
            bytes += words[block];
        }
        int timeAt = header.position() + FIXED_BYTES;
        double time = real == Float.BYTES ? Times.widen(header.getFloat(timeAt)) : header.getDouble(timeAt);
        return new Frame(
                bytes,
                words[X] == 0 ? 0 : atoms,
                words[ATOMS + 1],
                time,
                real,
                words[BOX] != 0,
                words[BOX] + words[VIRIAL] + words[PRESSURE]);
    }

    private record Frame(long bytes, int atoms, int step, double time, int real, boolean hasBox, int matrixBytes)
            implements GromacsRecording.Entry {
        @Override
        public void decode(BinaryFile in, long at, float[] frame, int wanted) throws IOException {
            long blocks = at + FIXED_BYTES + 2L * real;
            if (hasBox) {
                in.reals(blocks, real, frame, 3 * atoms, Schema.BOX_VALUES);
            } else {
                Arrays.fill(frame, 3 * atoms, frame.length, 0);
            }
            in.reals(blocks + matrixBytes, real, frame, 0, 3 * wanted);
        }
    }
}
