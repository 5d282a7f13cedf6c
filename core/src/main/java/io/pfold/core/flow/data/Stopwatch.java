package io.pfold.core.flow.data;

/** Times a stage of a job, from its own making. */
public final class Stopwatch {
    private final long start = System.nanoTime();

    /** To the millisecond. */
    public double seconds() {
        return Math.rint((System.nanoTime() - start) / 1e6) / 1e3;
    }
}
