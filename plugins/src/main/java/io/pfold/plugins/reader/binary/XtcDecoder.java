package io.pfold.plugins.reader.binary;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Unpacks one XTC frame. Atoms come in groups: an anchor stored in full, then followers stored as small differences.
 * Three integers are packed as one number, (x sy + y) sz + z, in 8-bit pieces with the lowest first.
 */
final class XtcDecoder {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    /** Three numbers below entry i fit in i bits. The format fixes these values, irregular as they are. */
    private static final int[] RANGES = {
        0, 0, 0, 0, 0, 0, 0, 0, 0, 8, 10, 12, 16, 20, 25, 32, 40, 50, 64, 80, 101, 128, 161, 203, 256, 322, 406, 512,
        645, 812, 1024, 1290, 1625, 2048, 2580, 3250, 4096, 5060, 6501, 8192, 10321, 13003, 16384, 20642, 26007, 32768,
        41285, 52015, 65536, 82570, 104031, 131072, 165140, 208063, 262144, 330280, 416127, 524287, 660561, 832255,
        1048576, 1321122, 1664510, 2097152, 2642245, 3329021, 4194304, 5284491, 6658042, 8388607, 10568983, 13316085,
        16777216
    };

    private static final int FIRST_LEVEL = 9;
    private static final int LARGEST_PACKED_SPAN = 0xffffff;

    /** One load gives this many bits, wherever in a byte they start. */
    private static final int WORD_BITS = 56;

    private final ByteBuffer header;
    private final byte[] bytes;
    private final long endBit;
    private long bit;
    private int x;
    private int y;
    private int z;

    /** Takes a buffer that stands at the frame's precision, and whose array has a word to spare after the stream. */
    XtcDecoder(ByteBuffer header, int streamStart, int streamBytes) {
        this.header = header;
        this.bytes = header.array();
        this.bit = 8L * (header.arrayOffset() + streamStart);
        this.endBit = bit + 8L * streamBytes;
    }

    /** Writes the coordinates in nm of at least the first {@code wanted} atoms, and returns false if the frame is damaged. */
    boolean decode(float[] out, int atoms, int wanted) {
        float scale = 1 / header.getFloat();
        int lowX = header.getInt();
        int lowY = header.getInt();
        int lowZ = header.getInt();
        long spanX = header.getInt() + 1L - lowX;
        long spanY = header.getInt() + 1L - lowY;
        long spanZ = header.getInt() + 1L - lowZ;
        int level = header.getInt();
        if (!(scale > 0 && Float.isFinite(scale)) || spanX < 1 || spanY < 1 || spanZ < 1) {
            return false;
        }
        boolean separate = (spanX | spanY | spanZ) > LARGEST_PACKED_SPAN;
        long high = Math.multiplyHigh(spanX * spanY, spanZ);
        int anchorBits = high != 0 ? Long.SIZE + bitLength(high) : bitLength(spanX * spanY * spanZ);
        int followers = 0;
        for (int at = 0, end = 3 * atoms; at < 3 * wanted; ) {
            if (separate) {
                x = (int) bits(bitLength(spanX));
                y = (int) bits(bitLength(spanY));
                z = (int) bits(bitLength(spanZ));
            } else {
                triple(anchorBits, (int) spanY, (int) spanZ);
            }
            int atomX = lowX + x;
            int atomY = lowY + y;
            int atomZ = lowZ + z;
            int change = 0;
            if (bits(1) == 1) {
                int code = (int) bits(5);
                followers = code / 3;
                change = code % 3 - 1;
            }
            if (at + 3 * followers >= end || (followers > 0 && (level < FIRST_LEVEL || level >= RANGES.length))) {
                return false;
            }
            // The first follower comes before its anchor, which puts a water's oxygen first.
            put(out, followers == 0 ? at : at + 3, atomX * scale, atomY * scale, atomZ * scale);
            for (int j = 0; j < followers; j++) {
                int range = RANGES[level];
                triple(level, range, range);
                atomX += x - range / 2;
                atomY += y - range / 2;
                atomZ += z - range / 2;
                put(out, j == 0 ? at : at + 3 * j + 3, atomX * scale, atomY * scale, atomZ * scale);
            }
            at += 3 * followers + 3;
            level += change;
        }
        return bit <= endBit;
    }

    private static void put(float[] out, int at, float x, float y, float z) {
        out[at] = x;
        out[at + 1] = y;
        out[at + 2] = z;
    }

    private static int bitLength(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    /** Returns the next bits at the top of a word. Past the end it returns anything, and the frame is refused later. */
    private long take(int count) {
        long word = (long) WORDS.get(bytes, (int) (Math.min(bit, endBit) >>> 3)) << (bit & 7);
        bit += count;
        return word;
    }

    private long bits(int count) {
        return take(count) >>> (Long.SIZE - count);
    }

    /** Reads a number that is stored lowest piece first. */
    private long pieces(int count) {
        long word = take(count);
        int whole = count & ~7;
        long top = (word << whole) >>> 1 >>> (63 - (count & 7));
        return (Long.reverseBytes(word) & ((1L << whole) - 1)) | (top << whole);
    }

    private void triple(int count, int sizeY, int sizeZ) {
        if (count < Integer.SIZE) {
            int value = (int) pieces(count);
            int rest = value / sizeZ;
            z = value - rest * sizeZ;
            x = rest / sizeY;
            y = rest - x * sizeY;
            return;
        }
        long rest;
        if (count <= WORD_BITS) {
            long value = pieces(count);
            rest = value / sizeZ;
            z = (int) (value - rest * sizeZ);
        } else {
            // Up to 72 bits: long division, the upper part first.
            long lower = pieces(Integer.SIZE);
            long upper = pieces(count - Integer.SIZE);
            long carried = ((upper % sizeZ) << Integer.SIZE) | lower;
            rest = ((upper / sizeZ) << Integer.SIZE) + carried / sizeZ;
            z = (int) (carried % sizeZ);
        }
        long quotient = rest / sizeY;
        x = (int) quotient;
        y = (int) (rest - quotient * sizeY);
    }
}
