package io.pfold.report.page;

import io.pfold.core.outcome.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers for people. */
public final class Figures {
    public static final String NO_RESULT = "no result";

    private static final String PLAIN = "-0123456789";
    private static final String RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final Pattern POWER = Pattern.compile("(\\w)([" + RAISED + "]+)");

    private Figures() {}

    /** A rate or a time, and its interval in brackets. */
    public static String of(Interval estimate, String unit) {
        return Double.isNaN(estimate.value())
                ? "unknown"
                : !estimate.isResult()
                        ? NO_RESULT
                        : (of(estimate.value(), 3) + " " + unit).strip() + " (" + of(estimate.low(), 3) + " to "
                                + of(estimate.high(), 3) + ")";
    }

    /** A value to so many significant digits, with an exponent only if it is very large or small. */
    public static String of(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "unknown";
        }
        double size = Math.abs(value);
        if (value == 0 || (size >= 1e-4 && size < 1e5)) {
            return new BigDecimal(value, new MathContext(digits)).toPlainString();
        }
        String[] parts =
                String.format(Locale.ROOT, "%." + (digits - 1) + "e", value).split("e", -1);
        return parts[0] + "×10" + translated(Integer.toString(Integer.parseInt(parts[1])), PLAIN, RAISED);
    }

    /** For a terminal that has no superscripts. */
    public static String inAscii(String text) {
        return POWER.matcher(text.replace("×10", "e").replace("µ", "u"))
                .replaceAll(power -> (power.group(1).equals("e") ? "e" : power.group(1) + "^")
                        + translated(power.group(2), RAISED, PLAIN));
    }

    private static String translated(String text, String from, String to) {
        return text.chars()
                .mapToObj(each -> String.valueOf(to.charAt(from.indexOf(each))))
                .collect(Collectors.joining());
    }

    /** The time between frames, without the digits that rounding left. */
    public static String spacing(double dt, String unit) {
        String number =
                new BigDecimal(dt, new MathContext(7)).stripTrailingZeros().toPlainString();
        return (number + " " + (dt == 1 && unit.equals("frames") ? "frame" : unit)).strip();
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }

    public static String percent(Interval share) {
        return percent(share.value()) + " (" + percent(share.low()) + " to " + percent(share.high()) + ")";
    }
}
