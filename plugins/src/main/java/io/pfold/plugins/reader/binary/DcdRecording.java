package io.pfold.plugins.reader.binary;

import io.pfold.plugins.reader.io.BinaryFile;
import io.pfold.plugins.reader.io.Boxes;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.spi.FrameSink;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a DCD file. They are counted by the file's length, since the header's count is often wrong.
 *
 * @param marker bytes in the length that stands before and after each record
 * @param free the atoms that frames after the first hold, or null for all
 * @param shapeMatrix whether the cell is CHARMM's symmetric matrix
 * @param nm the file's unit of length
 */
record DcdRecording(
        Path file,
        Schema schema,
        ByteOrder order,
        int marker,
        long start,
        int @Nullable [] free,
        boolean hasCell,
        boolean hasFourth,
        boolean shapeMatrix,
        boolean byCpptraj,
        double nm,
        long firstStep,
        long interval,
        double stepPs)
        implements Recording {
    private static final int CELL_BYTES = 48;

    private static final int[] MATRIX = {0, 1, 3, 1, 2, 4, 3, 4, 5};

    /** Returns a record's content, having checked both its markers. */
    static ByteBuffer payload(BinaryFile in, long at, int marker, long length) throws IOException {
        ByteBuffer record = in.at(at, length + 2L * marker);
        long opening = marker == 4 ? record.getInt() : record.getLong();
        int end = record.position() + (int) length;
        if (opening != length || (marker == 4 ? record.getInt(end) : record.getLong(end)) != length) {
            throw in.damaged(at, "a record of " + length + " bytes should start here");
        }
        return record;
    }

    @Override
    public void read(int part, FrameSink sink) throws IOException {
        float[] frame = new float[schema.width()];
        float[][] axes = new float[3][schema.atoms()];
        double[] cell = new double[6];
        try (BinaryFile in = BinaryFile.inBulk(file)) {
            in.order(order);
            long at = start;
            for (long index = 0; at < in.size(); index++) {
                int[] moving = index == 0 ? null : free;
                int count = moving == null ? schema.atoms() : moving.length;
                long axisBytes = 4L * count + 2L * marker;
                long cellBytes = hasCell ? CELL_BYTES + 2L * marker : 0;
                long frameBytes = cellBytes + (hasFourth ? 4 : 3) * axisBytes;
                if (!in.holds(at, frameBytes) || in.isZeroFrom(at)) {
                    sink.warn(Limits.cutOff(file, index));
                    return;
                }
                if (hasCell) {
                    payload(in, at, marker, CELL_BYTES).asDoubleBuffer().get(cell);
                    box(cell, frame);
                }
                for (int k = 0; k < 3; k++) {
                    payload(in, at + cellBytes + k * axisBytes, marker, 4L * count)
                            .asFloatBuffer()
                            .get(axes[k], 0, count);
                }
                if (moving == null) {
                    interleave(axes[0], axes[1], axes[2], frame);
                } else {
                    place(axes, moving, frame);
                }
                sink.frame(frame, 0, (firstStep + index * interval) * stepPs);
                at += frameBytes;
            }
        }
    }

    /** With fixed atoms, a frame needs the first one. */
    @Override
    public Optional<Recording> from(long frame) {
        long frameBytes =
                (hasCell ? CELL_BYTES + 2L * marker : 0) + (hasFourth ? 4 : 3) * (4L * schema.atoms() + 2L * marker);
        return free != null
                ? Optional.empty()
                : Optional.of(new DcdRecording(
                        file,
                        schema,
                        order,
                        marker,
                        start + frame * frameBytes,
                        null,
                        hasCell,
                        hasFourth,
                        shapeMatrix,
                        byCpptraj,
                        nm,
                        firstStep + frame * interval,
                        interval,
                        stepPs));
    }

    private void interleave(float[] x, float[] y, float[] z, float[] frame) {
        float scale = (float) nm;
        for (int i = 0, at = 0; i < x.length; i++, at += 3) {
            frame[at] = x[i] * scale;
            frame[at + 1] = y[i] * scale;
            frame[at + 2] = z[i] * scale;
        }
    }

    private void place(float[][] axes, int[] atoms, float[] frame) {
        for (int k = 0; k < 3; k++) {
            for (int i = 0; i < atoms.length; i++) {
                frame[3 * atoms[i] + k] = axes[k][i] * (float) nm;
            }
        }
    }

    /**
     * Nothing flags the convention: the record is a matrix, or A, gamma, B, beta, alpha, C in cosines or degrees.
     * cpptraj may also give the lengths and then the angles, and gives cosines under any version number.
     */
    private void box(double[] s, float[] frame) {
        int at = schema.boxStart();
        double least = Math.min(s[1], Math.min(s[3], s[4]));
        double most = Math.max(s[1], Math.max(s[3], s[4]));
        if (byCpptraj && !shapeMatrix && Math.min(s[3], s[4]) > 1) {
            Boxes.fromDegrees(s[0] * nm, s[1] * nm, s[2] * nm, s[3], s[4], s[5], frame, at);
        } else if ((byCpptraj || !shapeMatrix) && least >= -1 && most <= 1) {
            Boxes.fromCosines(s[0] * nm, s[2] * nm, s[5] * nm, s[4], s[3], s[1], frame, at);
        } else if (!shapeMatrix && least > 0 && most < 180) {
            Boxes.fromDegrees(s[0] * nm, s[2] * nm, s[5] * nm, s[4], s[3], s[1], frame, at);
        } else {
            for (int i = 0; i < MATRIX.length; i++) {
                frame[at + i] = (float) (s[MATRIX[i]] * nm);
            }
        }
    }
}
