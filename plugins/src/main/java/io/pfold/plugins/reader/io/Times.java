package io.pfold.plugins.reader.io;

import java.util.Locale;

/** Converts times to picoseconds. */
public final class Times {
    private Times() {}

    /** Returns the picoseconds in a unit such as {@code ns} or {@code femtoseconds}, or NaN if it is no unit of time. */
    public static double unit(String name) {
        return switch (name.strip().toLowerCase(Locale.ROOT).replaceFirst("sec(onds?)?$", "s")) {
            case "fs", "femtos" -> 1e-3;
            case "ps", "picos" -> 1;
            case "ns", "nanos" -> 1e3;
            case "us", "\u00b5s", "\u03bcs", "\\mus", "\\xm\\f{}s", "micros" -> 1e6;
            case "ms", "millis" -> 1e9;
            case "s" -> 1e12;
            default -> Double.NaN;
        };
    }

    /** Returns the short decimal that a single-precision time was rounded from, so that 0.1f becomes 0.1. */
    public static double widen(float time) {
        for (double scale = 1; scale <= 1e6; scale *= 10) {
            double decimal = Math.rint(time * scale) / scale;
            if ((float) decimal == time) {
                return decimal;
            }
        }
        return time;
    }
}
