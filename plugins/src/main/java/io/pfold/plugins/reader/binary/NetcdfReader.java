package io.pfold.plugins.reader.binary;

import io.pfold.plugins.reader.io.BinaryFile;
import io.pfold.plugins.reader.io.Boxes;
import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Times;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads AMBER's NetCDF trajectories and restart files. */
public final class NetcdfReader implements TrajectoryReader {
    /** Values never written hold NetCDF's fill value, about 10^37. */
    private static final double UNWRITTEN = 9e36;

    @Override
    public String name() {
        return "netcdf";
    }

    @Override
    public String description() {
        return "AMBER NetCDF coordinates";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of());
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        return Heads.match(version(head) > 0, fileName, ".nc", ".ncdf", ".netcdf", ".ncrst");
    }

    private static int version(byte[] head) {
        return head.length >= 4 && Heads.has(head, 0, "CDF") && (head[3] == 1 || head[3] == 2 || head[3] == 5)
                ? head[3]
                : 0;
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        try (BinaryFile in = new BinaryFile(file, BinaryFile.HEADER)) {
            byte[] magic = in.magic(4);
            if (Heads.has(magic, 1, "HDF")) {
                throw new InputException(
                        file + ": is NetCDF-4 (HDF5), not classic NetCDF. Convert it with nccopy -k cdf5.");
            }
            if (version(magic) == 0) {
                throw in.damaged(0, "a NetCDF file starts with CDF");
            }
            NetcdfHeader header = new NetcdfHeader(in, version(magic));
            NetcdfHeader.Variable xyz = header.variables.get("coordinates");
            if (xyz == null || xyz.real() == 0 || xyz.shape().length != 2 || xyz.shape()[1] != 3) {
                throw new InputException(
                        file + ": has no variable coordinates(frame, atom, 3). Give an AMBER trajectory.");
            }
            int atoms = Limits.atoms(file, xyz.shape()[0]);
            long start = header.variables.values().stream()
                    .filter(NetcdfHeader.Variable::perRecord)
                    .mapToLong(NetcdfHeader.Variable::begin)
                    .min()
                    .orElse(0);
            long present = xyz.perRecord() ? (in.size() - start) / header.stride() : 1;
            // A writer that was killed may not have counted its records.
            long frames = header.records > 0 ? Math.min(header.records, present) : present;
            if (frames < 1 || !in.holds(xyz.begin(), xyz.bytes())) {
                throw new InputException(
                        file + ": holds no whole frame of " + atoms + " atoms. Check that the run wrote any.");
            }
            boolean cut = xyz.perRecord() && (header.records > frames || start + frames * header.stride() < in.size());
            NetcdfHeader.Variable time = optional(header, "time", 1);
            if (time != null
                    && frames > 1
                    && value(in, time, header.stride(), 0, 0) == value(in, time, header.stride(), frames - 1, 0)
                    && value(in, time, header.stride(), 0, 0) == value(in, time, header.stride(), 1, 0)) {
                time = null;
            }
            return new Frames(
                    file,
                    Schema.ofAtoms(atoms),
                    frames,
                    cut,
                    header.stride(),
                    xyz,
                    time,
                    optional(header, "cell_lengths", 3),
                    optional(header, "cell_angles", 3));
        }
    }

    private static NetcdfHeader.@Nullable Variable optional(NetcdfHeader header, String name, int values) {
        NetcdfHeader.Variable variable = header.variables.get(name);
        return variable != null && variable.bytes() == (long) values * variable.real() ? variable : null;
    }

    private static double value(BinaryFile in, NetcdfHeader.Variable variable, long stride, long frame, int index)
            throws IOException {
        ByteBuffer data = in.at(
                variable.begin() + (variable.perRecord() ? frame * stride : 0) + (long) index * variable.real(),
                variable.real());
        double value = variable.real() == Float.BYTES ? Times.widen(data.getFloat()) : data.getDouble();
        return value > UNWRITTEN ? Double.NaN : value * variable.scale();
    }

    private static double nanometres(NetcdfHeader.Variable length) {
        String units = length.units().toLowerCase(Locale.ROOT);
        return units.startsWith("nanomet") || units.equals("nm") ? 1 : Boxes.ANGSTROM;
    }

    private record Frames(
            Path file,
            Schema schema,
            long frames,
            boolean cut,
            long stride,
            NetcdfHeader.Variable xyz,
            NetcdfHeader.@Nullable Variable time,
            NetcdfHeader.@Nullable Variable lengths,
            NetcdfHeader.@Nullable Variable angles)
            implements Recording {
        @Override
        public void read(int part, FrameSink sink) throws IOException {
            float[] frame = new float[schema.width()];
            float scale = (float) (xyz.scale() * nanometres(xyz));
            double timeUnit = time == null || time.units().isEmpty() ? 1 : Times.unit(time.units());
            int values = schema.boxStart();
            try (BinaryFile in = new BinaryFile(file, (int) Math.min(BinaryFile.STREAM, 64 * Math.max(stride, 64)))) {
                for (long k = 0; k < frames; k++) {
                    double ps = time == null ? Double.NaN : value(in, time, stride, k, 0) * timeUnit;
                    in.reals(xyz.begin() + k * stride, xyz.real(), frame, 0, values);
                    if (frame[0] > UNWRITTEN || frame[values - 1] > UNWRITTEN) {
                        if (k < frames - 1) {
                            throw in.damaged(xyz.begin() + k * stride, "frame " + k + " was never written");
                        }
                        sink.warn(Limits.cutOff(file, k));
                        return;
                    }
                    for (int i = 0; i < values; i++) {
                        frame[i] *= scale;
                    }
                    box(in, k, frame);
                    sink.frame(frame, 0, ps);
                }
            }
            if (cut) {
                sink.warn(Limits.cutOff(file, frames));
            }
        }

        private void box(BinaryFile in, long k, float[] frame) throws IOException {
            if (lengths == null) {
                return;
            }
            double[] cell = new double[6];
            for (int i = 0; i < 3; i++) {
                double length = value(in, lengths, stride, k, i) * nanometres(lengths);
                double angle = angles == null ? 90 : value(in, angles, stride, k, i);
                cell[i] = length > 0 ? length : 0;
                cell[3 + i] = angle > 0 ? Boxes.cosine(angle) : 0;
            }
            Boxes.fromCosines(cell[0], cell[1], cell[2], cell[3], cell[4], cell[5], frame, schema.boxStart());
        }
    }
}
