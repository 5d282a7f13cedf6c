package io.pfold.core.input.files;

import io.pfold.spi.FrameSink;
import io.pfold.spi.Schema;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Passes frames of atoms on, with no box where the file has only a placeholder or the user wants none. */
final class BoxFilter implements FrameSink {
    /** In nm. Programs write a cube of 1 Å for a system without a box. */
    private static final double PLACEHOLDER = 0.1001;

    private final FrameSink sink;
    private final int boxStart;
    private final int width;
    private final boolean never;

    BoxFilter(FrameSink sink, Schema schema, boolean never) {
        this.sink = sink;
        this.never = never;
        boxStart = schema.boxStart();
        width = schema.width();
    }

    @Override
    public void frame(float[] values, int offset, double time) {
        if (drops(at -> values[offset + at])) {
            float[] copy = Arrays.copyOfRange(values, offset, offset + width);
            Arrays.fill(copy, boxStart, boxStart + Schema.BOX_VALUES, 0);
            sink.frame(copy, 0, time);
        } else {
            sink.frame(values, offset, time);
        }
    }

    @Override
    public void frame(double[] values, int offset, double time) {
        if (drops(at -> values[offset + at])) {
            double[] copy = Arrays.copyOfRange(values, offset, offset + width);
            Arrays.fill(copy, boxStart, boxStart + Schema.BOX_VALUES, 0);
            sink.frame(copy, 0, time);
        } else {
            sink.frame(values, offset, time);
        }
    }

    @Override
    public void step(long step) {
        sink.step(step);
    }

    @Override
    public void newTrajectory() {
        sink.newTrajectory();
    }

    @Override
    public void warn(String message) {
        sink.warn(message);
    }

    private boolean drops(IntToDoubleFunction frame) {
        double longest = 0;
        for (int at = boxStart; at < boxStart + Schema.BOX_VALUES; at++) {
            longest = Math.max(longest, Math.abs(frame.applyAsDouble(at)));
        }
        // A box that is infinite along one vector alone is damaged, and is refused later.
        boolean blank = !Double.isFinite(longest)
                && !(Math.abs(frame.applyAsDouble(boxStart)) > 0 && Double.isFinite(frame.applyAsDouble(boxStart)));
        return longest != 0 && (never || blank || longest <= PLACEHOLDER);
    }
}
