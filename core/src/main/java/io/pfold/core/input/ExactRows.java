package io.pfold.core.input;

import io.pfold.spi.FrameSink;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** Hands on each row in the precision that its file has. */
record ExactRows(Consumer<IntToDoubleFunction> rows) implements FrameSink {
    @Override
    public void frame(float[] values, int offset, double time) {
        rows.accept(at -> values[offset + at]);
    }

    @Override
    public void frame(double[] values, int offset, double time) {
        rows.accept(at -> values[offset + at]);
    }

    @Override
    public void newTrajectory() {}

    @Override
    public void warn(String message) {}
}
