package io.pfold.core.input.timeline;

import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.input.files.InputSettings;
import java.util.stream.IntStream;

/** Applies the stride to rows whose trajectories are settled, records where they came from, and feeds the chunker. */
public final class FrameKeeper {
    private final int slots;
    private final int stride;
    private final boolean uneven;
    private final Origins origins;
    private final Rows chunker;
    /** With uneven times a frame waits here for the next, which gives its interval. */
    private final float[] held;

    private boolean holding;
    private double heldTime;
    private boolean starting = true;
    private int toSkip;

    /** Takes the rows that are kept. */
    public interface Rows {
        void add(float[] row, int offset);

        void newTrajectory();

        void finish();
    }

    private record Chunks(Chunker chunker) implements Rows {
        @Override
        public void add(float[] row, int offset) {
            chunker.add(row, offset);
        }

        @Override
        public void newTrajectory() {
            chunker.newTrajectory();
        }

        @Override
        public void finish() {
            chunker.finish();
        }
    }

    public FrameKeeper(int slots, InputSettings.Timing timing, Origins origins, Chunker.Sink sink) {
        this(
                slots,
                timing,
                origins,
                new Chunks(new Chunker(
                        IntStream.range(0, timing.uneven() ? slots + 1 : slots).toArray(), timing.halo(), sink)));
    }

    public FrameKeeper(int slots, InputSettings.Timing timing, Origins origins, Rows chunker) {
        this.slots = slots;
        this.origins = origins;
        stride = timing.stride();
        uneven = timing.uneven();
        held = new float[uneven ? slots + 1 : 0];
        this.chunker = chunker;
    }

    /** Makes the next row start a trajectory. */
    void cut() {
        release(0);
        chunker.newTrajectory();
        starting = true;
        toSkip = 0;
    }

    /** Takes a row that holds the slots in order. Its time is NaN if it has none. */
    void add(float[] row, int offset, double time) {
        if (toSkip > 0) {
            toSkip--;
            origins.skipRow();
            return;
        }
        toSkip = stride - 1;
        origins.keepRow(starting);
        starting = false;
        if (uneven) {
            release(Double.isNaN(time - heldTime) ? stride : time - heldTime);
            System.arraycopy(row, offset, held, 0, slots);
            heldTime = time;
            holding = true;
        } else {
            chunker.add(row, offset);
        }
    }

    public void finish() {
        release(0);
        chunker.finish();
        origins.closePiece();
    }

    private void release(double interval) {
        if (holding) {
            held[slots] = (float) interval;
            chunker.add(held, 0);
            holding = false;
        }
    }
}
