package io.pfold.core.input.timeline;

import io.pfold.core.input.files.TimeStep;

/** What orders the rows of a file, from the most telling to the least. */
public enum Clock {
    PICOSECONDS("time", "ps"),
    /** A time column whose unit the reader does not know. */
    TIME("time", ""),
    STEP("step", "steps"),
    NONE("", "");

    private final String noun;
    private final String unit;

    Clock(String noun, String unit) {
        this.noun = noun;
        this.unit = unit;
    }

    String noun() {
        return noun;
    }

    String unit() {
        return unit;
    }

    boolean isTime() {
        return this == PICOSECONDS || this == TIME;
    }

    String showReading(double reading) {
        return this == STEP ? TimeStep.brief(reading) : show(reading);
    }

    String show(double interval) {
        return (TimeStep.brief(interval) + " " + unit).strip();
    }
}
