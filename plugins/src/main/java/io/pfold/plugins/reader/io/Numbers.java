package io.pfold.plugins.reader.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses numbers from bytes, as C and Fortran write them, without regard to locale. */
public final class Numbers {
    private static final long INVALID_BITS = 0x7ff8_0000_0bad_0badL;

    /** What text that is no number parses to: a NaN that only {@link #isInvalid} tells from a written one. */
    public static final double INVALID = Double.longBitsToDouble(INVALID_BITS);

    private static final int LONGEST = 400;
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** Fortran writes D for E, and drops the letter before an exponent of three digits. */
    private static final Pattern FORTRAN =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[dDqQ]([-+]?\\d+)|(?<=\\.\\d{1,40})([-+]\\d{3}))");

    private Numbers() {}

    /** Tells whether a parse failed. */
    public static boolean isInvalid(double value) {
        return Double.doubleToRawLongBits(value) == INVALID_BITS;
    }

    /** Parses text with a decimal point. */
    public static double parse(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return parse(bytes, 0, bytes.length, '.');
    }

    /** Parses a range of bytes, which may be padded with spaces, to the nearest double or {@link #INVALID}. */
    public static double parse(byte[] bytes, int from, int to, char mark) {
        while (from < to && bytes[from] == ' ') {
            from++;
        }
        while (from < to && bytes[to - 1] == ' ') {
            to--;
        }
        if (from == to || to - from > LONGEST) {
            return INVALID;
        }
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        int i = first;
        int point = -1;
        long mantissa = 0;
        for (; i < to; i++) {
            int digit = bytes[i] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = 10 * mantissa + digit;
            } else if (bytes[i] == mark && point < 0) {
                point = i;
                for (int eight; i + 8 < to && (eight = Words.eightDigits(bytes, i + 1)) >= 0; i += 8) {
                    mantissa = 100_000_000 * mantissa + eight;
                }
            } else {
                break;
            }
        }
        int digits = i - first - (point < 0 ? 0 : 1);
        int written = i == to ? 0 : exponent(bytes, i, to);
        if (digits == 0 || written == Integer.MIN_VALUE) {
            return unusual(bytes, from, to, mark);
        }
        int exponent = written - (point < 0 ? 0 : i - point - 1);
        if (digits <= 15 && Math.abs(exponent) < POWERS.length) {
            // Both factors are exact, so the one rounding is correct.
            double value = exponent < 0 ? mantissa / POWERS[-exponent] : mantissa * POWERS[exponent];
            return negative ? -value : value;
        }
        if (digits <= 19 && exponent < 0 && -exponent < POWERS.length) {
            double value = quotient(mantissa, POWERS[-exponent]);
            if (!Double.isNaN(value)) {
                return negative ? -value : value;
            }
        }
        if (mark == '.' && (i == to || (bytes[i] | 0x20) == 'e')) {
            return JavaDoubleParser.parseDouble(bytes, from, to - from);
        }
        byte[] plain = Arrays.copyOfRange(bytes, from, to);
        if (point >= 0) {
            plain[point - from] = '.';
        }
        if (i < to) {
            plain[i - from] = 'e';
        }
        return JavaDoubleParser.parseDouble(plain);
    }

    /**
     * The nearest double to an unsigned number over an exact divisor, or NaN if it is too near a tie to tell. The library
     * falls back on big integers for numbers of 19 digits that are almost a double, which is what numpy.savetxt writes.
     */
    private static double quotient(long unsigned, double divisor) {
        double high = (double) (unsigned >>> 11) * 2048;
        double rough = high / divisor;
        double rest = (Math.fma(-rough, divisor, high) + (double) (unsigned & 2047)) / divisor;
        double value = rough + rest * (1 - 0x1p-40);
        return value == rough + rest * (1 + 0x1p-40) ? value : Double.NaN;
    }

    private static int exponent(byte[] bytes, int from, int to) {
        int letter = bytes[from] | 0x20;
        if ((letter != 'e' && letter != 'd') || from + 1 == to) {
            return Integer.MIN_VALUE;
        }
        boolean negative = bytes[from + 1] == '-';
        int i = negative || bytes[from + 1] == '+' ? from + 2 : from + 1;
        int value = 0;
        if (i == to) {
            return Integer.MIN_VALUE;
        }
        for (; i < to; i++) {
            if (bytes[i] < '0' || bytes[i] > '9') {
                return Integer.MIN_VALUE;
            }
            value = Math.min(10 * value + bytes[i] - '0', 100_000);
        }
        return negative ? -value : value;
    }

    private static double unusual(byte[] bytes, int from, int to, char mark) {
        String text = new String(bytes, from, to - from, UTF_8);
        String typed = text.replace('\u2212', '-').replace('\u00a0', ' ').replace('\u202f', ' ');
        if (!typed.equals(text)) {
            byte[] plain = typed.getBytes(UTF_8);
            return parse(plain, 0, plain.length, mark);
        }
        boolean negative = text.charAt(0) == '-';
        String word = text.substring(negative || text.charAt(0) == '+' ? 1 : 0);
        if (word.equalsIgnoreCase("nan") || word.equals("nan(ind)")) {
            return Double.NaN;
        }
        if (word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity")) {
            return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        Matcher fortran = FORTRAN.matcher(text.replace(mark, '.'));
        if (!fortran.matches()) {
            return INVALID;
        }
        return Double.parseDouble(
                fortran.group(1) + "e" + Objects.requireNonNullElse(fortran.group(2), fortran.group(3)));
    }
}
