package io.pfold.spi;

/**
 * Receives frames from a {@link Recording}. A part starts a trajectory by itself. Arrays may be reused by the caller.
 */
public interface FrameSink {
    /**
     * Takes a frame in single precision.
     *
     * @param values holds {@link Schema#width()} values from {@code offset} on
     * @param offset where the frame starts
     * @param time its time in ps, or NaN if the file gives none
     */
    void frame(float[] values, int offset, double time);

    /**
     * Takes a frame in double precision.
     *
     * @param values holds {@link Schema#width()} values from {@code offset} on
     * @param offset where the frame starts
     * @param time its time in ps, or NaN if the file gives none
     */
    void frame(double[] values, int offset, double time);

    /**
     * Gives the step number of the next frame. Where frames have no time, pfold finds restarts by it.
     *
     * @param step the number
     */
    default void step(long step) {}

    /** Says that the next frame does not follow from the one before. */
    void newTrajectory();

    /**
     * Reports something the user should know, such as a last frame that was cut off.
     *
     * @param message the file, the place and what was done
     */
    void warn(String message);
}
