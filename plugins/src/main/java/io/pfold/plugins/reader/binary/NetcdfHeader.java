package io.pfold.plugins.reader.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pfold.plugins.reader.io.BinaryFile;
import io.pfold.plugins.reader.io.Numbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The header of a classic NetCDF file: CDF-1, CDF-2 or CDF-5. */
final class NetcdfHeader {
    private static final int CHAR = 2;
    private static final int FLOAT = 5;
    private static final int DOUBLE = 6;
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
    private static final int MOST_ITEMS = 1 << 16;

    /**
     * A variable.
     *
     * @param shape its dimensions, less the record dimension
     * @param real the bytes in a value if it is floating-point, else 0
     * @param bytes the size of one record of it, or of all of it
     */
    record Variable(long[] shape, boolean perRecord, int real, long bytes, long begin, String units, double scale) {}

    private final BinaryFile in;
    private final int version;
    private long at = 4;

    /** The records that the header claims; negative if it does not know. */
    final long records;

    final Map<String, Variable> variables = new HashMap<>();

    NetcdfHeader(BinaryFile in, int version) throws IOException {
        this.in = in;
        this.version = version;
        records = integer(version == 5 ? 8 : 4);
        long[] dimensions = new long[list()];
        for (int i = 0; i < dimensions.length; i++) {
            text(count(MOST_ITEMS));
            dimensions[i] = count(Integer.MAX_VALUE);
        }
        attributes();
        for (int i = list(); i > 0; i--) {
            variables.put(text(count(MOST_ITEMS)), variable(dimensions));
        }
    }

    /** Returns the bytes from one record to the next. */
    long stride() {
        return variables.values().stream()
                .filter(Variable::perRecord)
                .mapToLong(v -> padded(v.bytes()))
                .sum();
    }

    private Variable variable(long[] dimensions) throws IOException {
        long[] shape = new long[count(32)];
        double values = 1;
        for (int i = 0; i < shape.length; i++) {
            shape[i] = dimensions[count(dimensions.length - 1)];
            values *= Math.max(1, shape[i]);
        }
        Map<String, String> attributes = attributes();
        int type = type();
        integer(version == 5 ? 8 : 4);
        long begin = integer(version == 1 ? 4 : 8);
        if (values > 1e12 || begin < 0 || begin > 1L << 60) {
            throw in.damaged(at, "a variable claims an impossible size or place");
        }
        boolean perRecord = shape.length > 0 && shape[0] == 0;
        return new Variable(
                Arrays.copyOfRange(shape, perRecord ? 1 : 0, shape.length),
                perRecord,
                type == FLOAT || type == DOUBLE ? TYPE_BYTES[type] : 0,
                ((long) values) * TYPE_BYTES[type],
                begin,
                attributes.getOrDefault("units", ""),
                Numbers.parse(attributes.getOrDefault("scale_factor", "1")));
    }

    private Map<String, String> attributes() throws IOException {
        Map<String, String> attributes = new HashMap<>();
        for (int i = list(); i > 0; i--) {
            String name = text(count(MOST_ITEMS));
            int type = type();
            int count = count(Integer.MAX_VALUE);
            if (type == CHAR && count <= MOST_ITEMS) {
                attributes.put(name, text(count));
                continue;
            }
            if (count == 1 && type == FLOAT) {
                attributes.put(name, Float.toString(in.at(at, 4).getFloat()));
            } else if (count == 1 && type == DOUBLE) {
                attributes.put(name, Double.toString(in.at(at, 8).getDouble()));
            }
            at += padded((long) count * TYPE_BYTES[type]);
        }
        return attributes;
    }

    private int list() throws IOException {
        integer(4);
        return count(MOST_ITEMS);
    }

    private int type() throws IOException {
        long type = integer(4);
        if (type < 1 || type >= TYPE_BYTES.length) {
            throw in.damaged(at, type + " is no NetCDF type");
        }
        return (int) type;
    }

    private int count(int most) throws IOException {
        long count = integer(version == 5 ? 8 : 4);
        if (count < 0 || count > most) {
            throw in.damaged(at, "the header claims " + count + " where at most " + most + " is possible");
        }
        return (int) count;
    }

    private long integer(int bytes) throws IOException {
        at += bytes;
        return in.integer(at - bytes, bytes);
    }

    private String text(int length) throws IOException {
        ByteBuffer window = in.at(at, length);
        at += padded(length);
        return UTF_8.decode(window.slice(window.position(), length)).toString().trim();
    }

    private static long padded(long bytes) {
        return (bytes + 3) & ~3L;
    }
}
