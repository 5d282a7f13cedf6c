package io.pfold.plugins.reader.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What an array's header says, with its shape seen as (trajectories, frames, columns). Each atom makes three columns.
 *
 * @param kind NumPy's letter: f, i, u or b
 * @param width bytes in one value
 * @param rank dimensions as stored
 * @param dataStart bytes before the first value
 */
record NpyHeader(
        char kind,
        int width,
        ByteOrder order,
        boolean fortran,
        int rank,
        long trajectories,
        long frames,
        int columns,
        int dataStart) {
    static final String MAGIC = "\u0093NUMPY";

    /** Parts hold about this many frames: enough to pay for a task, few enough to share among threads. */
    static final int PART_FRAMES = 1 << 16;

    private static final int LONGEST = 1 << 16;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(f[248]|[iu][1248]|b1)['\"]");
    private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\sL,]*)\\)");
    private static final Pattern LENGTH = Pattern.compile("\\d+");

    /** Reads a header, leaving the stream at the first value. */
    static NpyHeader read(InputStream in, String place) throws IOException {
        byte[] start = in.readNBytes(8);
        if (start.length < 8 || !Heads.has(start, 0, MAGIC) || start[6] < 1 || start[6] > 3) {
            throw new InputException(place + ": not a NumPy array. Write it with numpy.save, and do not gzip it.");
        }
        int lengthBytes = start[6] == 1 ? 2 : 4;
        int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        String text = length < 0 || length > LONGEST ? "" : new String(in.readNBytes(length), ISO_8859_1);
        Matcher type = TYPE.matcher(text);
        Matcher fortran = FORTRAN.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (text.length() != length || !fortran.find() || !shape.find()) {
            throw new InputException(place + ": the array's header is damaged. Save it again.");
        }
        if (!type.find()) {
            throw new InputException(place + ": holds objects, text, named fields or other values that are not plain"
                    + " numbers. Save array.astype(float); for trajectories of different lengths use numpy.savez.");
        }
        double[] lengths = LENGTH.matcher(shape.group(1))
                .results()
                .mapToDouble(m -> Double.parseDouble(m.group()))
                .toArray();
        int rank = lengths.length;
        if (rank > 4
                || (rank == 4 && (lengths[3] != 3 || lengths[2] == 0))
                || Arrays.stream(lengths).reduce(1, (a, b) -> a * Math.max(1, b)) > 1e15) {
            throw new InputException(place + ": cannot use the shape " + Lines.quote(shape.group(1))
                    + ". Save (frames), (frames, CVs), (trajectories, frames, CVs) or (trajectories, frames, atoms, 3),"
                    + " with at most 10^15 values.");
        }
        // No table has one row of so many columns, but labels are often saved so.
        if (rank == 2 && lengths[0] == 1 && lengths[1] > Limits.COLUMNS) {
            lengths = new double[] {lengths[1]};
            rank = 1;
        }
        return new NpyHeader(
                type.group(2).charAt(0),
                type.group(2).charAt(1) - '0',
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                fortran.group(1).equals("True") && rank > 1,
                rank,
                rank >= 3 ? (long) lengths[0] : 1,
                rank == 0 ? 1 : (long) lengths[rank >= 3 ? 1 : 0],
                rank < 2 ? 1 : Limits.columns(place, (long) (rank == 4 ? 3 * lengths[2] : lengths[rank - 1])),
                8 + lengthBytes + length);
    }

    long allFrames() {
        return trajectories * frames;
    }

    int frameBytes() {
        return columns * width;
    }

    long dataBytes() {
        return allFrames() * frameBytes();
    }

    /** Four dimensions are coordinates in nm, without a box. */
    boolean hasAtoms() {
        return rank == 4;
    }

    Schema schema() {
        return hasAtoms()
                ? Schema.ofAtoms(columns / 3)
                : Schema.ofColumns(IntStream.rangeClosed(1, columns)
                        .mapToObj(c -> Column.of("c" + c))
                        .toList());
    }

    /** Returns the value at a byte offset. */
    double value(ByteBuffer data, int at) {
        if (kind == 'f') {
            return width == 8 ? data.getDouble(at) : width == 4 ? data.getFloat(at) : half(data.getShort(at));
        }
        long bits = switch (width) {
            case 1 -> data.get(at);
            case 2 -> data.getShort(at);
            case 4 -> data.getInt(at);
            default -> data.getLong(at);
        };
        double value = (double) bits;
        return kind == 'i' || bits >= 0 ? value : value + Math.scalb(1.0, 8 * width);
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        double fraction = bits & 1023;
        double size = exponent == 0 ? Math.scalb(fraction, -24) : Math.scalb(1024 + fraction, exponent - 25);
        if (exponent == 31) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return bits < 0 ? -size : size;
    }
}
