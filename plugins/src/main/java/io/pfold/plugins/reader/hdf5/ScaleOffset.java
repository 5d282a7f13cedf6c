package io.pfold.plugins.reader.hdf5;

import io.jhdf.filter.Filter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * HDF5's scale-offset filter, which WESTPA uses and jHDF lacks: each value is packed in a few bits, above the least.
 */
final class ScaleOffset implements Filter {
    private static final int HEADER_BYTES = 21;
    private static final int LEAST_AT = 5;

    /** The places of the filter's parameters. */
    private static final int DECIMALS = 1;

    private static final int COUNT = 2;
    private static final int IS_REAL = 3;
    private static final int SIZE = 4;
    private static final int IS_BIG_ENDIAN = 6;
    private static final int HAS_FILL = 7;
    private static final int FILL = 8;

    @Override
    public int getId() {
        return 6;
    }

    @Override
    public String getName() {
        return "scaleoffset";
    }

    @Override
    public byte[] decode(byte[] packed, int[] parameters) {
        ByteBuffer header = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
        int bits = header.getInt(0);
        int size = parameters[SIZE];
        int count = parameters[COUNT];
        if (size < 1
                || size > Long.BYTES
                || bits < 0
                || bits > Byte.SIZE * size
                || count > Hdf5File.MOST_VALUES / size
                || (long) count * bits > Byte.SIZE * (packed.length - (long) HEADER_BYTES)) {
            throw new IllegalArgumentException("A packed chunk is damaged");
        }
        long least = header.getLong(LEAST_AT);
        long fill = Integer.toUnsignedLong(parameters[FILL]) | (long) parameters[FILL + 1] << Integer.SIZE;
        double scale = Math.pow(10, parameters[DECIMALS]);
        byte[] plain = new byte[count * size];
        for (int k = 0; k < count; k++) {
            long value;
            if (bits == Byte.SIZE * size) {
                value = Long.reverseBytes(unpack(packed, (long) k * bits, bits) << (Long.SIZE - bits));
            } else {
                long above = unpack(packed, (long) k * bits, bits);
                value = parameters[HAS_FILL] == 1 && above == (1L << bits) - 1
                        ? fill
                        : parameters[IS_REAL] == 0
                                ? least + above
                                : size == Float.BYTES
                                        ? Float.floatToRawIntBits(
                                                (float) above / (float) scale + Float.intBitsToFloat((int) least))
                                        : Double.doubleToRawLongBits(
                                                (double) above / scale + Double.longBitsToDouble(least));
            }
            for (int b = 0; b < size; b++) {
                plain[k * size + (parameters[IS_BIG_ENDIAN] == 1 ? size - 1 - b : b)] =
                        (byte) (value >>> (Byte.SIZE * b));
            }
        }
        return plain;
    }

    private static long unpack(byte[] packed, long from, int bits) {
        long value = 0;
        for (long at = from; at < from + bits; at++) {
            value = (value << 1)
                    | ((packed[HEADER_BYTES + (int) (at / Byte.SIZE)] >> (7 - (int) (at % Byte.SIZE))) & 1);
        }
        return value;
    }
}
