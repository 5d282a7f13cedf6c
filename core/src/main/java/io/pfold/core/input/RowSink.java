package io.pfold.core.input;

import io.pfold.spi.FrameSink;

/** A sink for the side jobs that take rows in one precision and care for no times. */
abstract class RowSink implements FrameSink {
    private final float[] narrowed;

    RowSink(int width) {
        narrowed = new float[width];
    }

    @Override
    public final void frame(double[] values, int offset, double time) {
        for (int i = 0; i < narrowed.length; i++) {
            narrowed[i] = (float) values[offset + i];
        }
        frame(narrowed, 0, time);
    }

    @Override
    public void newTrajectory() {}

    @Override
    public void warn(String message) {}
}
