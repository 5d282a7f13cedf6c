package io.pfold.plugins.reader.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at text eight bytes at a time. */
final class Words {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = ONES << 7;

    private Words() {}

    /** Returns where a byte first occurs, or {@code to}. */
    static int find(byte[] bytes, int from, int to, byte wanted) {
        return firstBelow(bytes, from, to, wanted, 1);
    }

    /** Returns where the first space or control character is, or {@code to}. */
    static int findControlOrSpace(byte[] bytes, int from, int to) {
        return firstBelow(bytes, from, to, 0, ' ' + 1);
    }

    /** Finds the first byte that is below a limit once the bits of {@code flip} are flipped. */
    private static int firstBelow(byte[] bytes, int from, int to, int flip, int limit) {
        int i = from;
        for (; i < to && i + Long.BYTES <= bytes.length; i += Long.BYTES) {
            long word = (long) WORDS.get(bytes, i) ^ (ONES * flip);
            long below = (word - ONES * limit) & ~word & HIGH_BITS;
            if (below != 0) {
                return Math.min(to, i + (Long.numberOfTrailingZeros(below) >>> 3));
            }
        }
        while (i < to && ((bytes[i] & 0xff) ^ flip) >= limit) {
            i++;
        }
        return Math.min(i, to);
    }

    /** Returns the number that eight digits spell, or -1 if they are not all digits. */
    static int eightDigits(byte[] bytes, int at) {
        long word = (long) WORDS.get(bytes, at);
        long digits = word - ONES * '0';
        if (((digits | (word + ONES * (0x7f - '9'))) & HIGH_BITS) != 0) {
            return -1;
        }
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
        return (int) (fours * 10_000 + (fours >>> 32));
    }
}
