package io.pfold.core.input.files;

import io.pfold.spi.InputException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time between frames. Its unit is that of every time and rate that follows from it.
 *
 * @param unit such as {@code ps}; {@code frames} if the time is unknown; empty if the user gave a bare number
 */
public record TimeStep(double value, String unit) implements Serializable {
    public static final TimeStep ONE_FRAME = new TimeStep(1, "frames");

    private static final Map<String, Double> PICOSECONDS =
            Map.of("fs", 1e-3, "ps", 1.0, "ns", 1e3, "us", 1e6, "ms", 1e9, "s", 1e12);
    private static final Pattern WRITTEN = Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?)\\s*([a-z]*)");

    /** Reads {@code 0.1} or {@code 2ps}. */
    public static TimeStep parse(String text) {
        Matcher parts = WRITTEN.matcher(text.strip().toLowerCase(Locale.ROOT).replaceAll("[\u00b5\u03bc]", "u"));
        if (parts.matches() && (parts.group(2).isEmpty() || PICOSECONDS.containsKey(parts.group(2)))) {
            double value = Double.parseDouble(parts.group(1));
            if (value > 0 && Double.isFinite(value)) {
                return new TimeStep(value, parts.group(2));
            }
        }
        throw new InputException("withDt() is '" + text + "'. Give a positive number, alone or with one of the units"
                + " fs, ps, ns, us, ms and s, as in withDt(2ps).");
    }

    /** In ps, or NaN if the unit is not one of time. */
    public double picoseconds() {
        return value * PICOSECONDS.getOrDefault(unit, Double.NaN);
    }

    public TimeStep times(int factor) {
        return new TimeStep(
                BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(factor)).doubleValue(), unit);
    }

    @Override
    public String toString() {
        return value == 1 && unit.equals(ONE_FRAME.unit) ? "1 frame" : (brief(value) + " " + unit).strip();
    }

    /** A number for a message, without the digits that rounding left. */
    public static String brief(double number) {
        return Double.isFinite(number)
                ? new BigDecimal(number, new MathContext(number == Math.rint(number) ? 15 : 7))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(number);
    }
}
