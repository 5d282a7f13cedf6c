package io.pfold.core.shard;

import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Copies trajectories that a program holds in arrays into chunks on the heap, and checks them on the way. */
public final class ArrayChunks {
    private final int cvs;
    private final int halo;
    private final List<Chunk> chunks = new ArrayList<>();
    private final Chunker chunker;
    private final float[] row;
    private int trajectory;
    private int frame;

    public ArrayChunks(int cvs, int lag) {
        this.cvs = cvs;
        halo = Chunker.haloFor(lag);
        row = new float[cvs + 1];
        chunker = new Chunker(IntStream.rangeClosed(0, cvs).toArray(), halo, this::keep);
    }

    public void add(float[] values, int state) {
        requireWidth(values.length);
        System.arraycopy(values, 0, row, 0, cvs);
        addRow(state);
    }

    public void add(double[] values, int state) {
        requireWidth(values.length);
        for (int cv = 0; cv < cvs; cv++) {
            row[cv] = (float) values[cv];
        }
        addRow(state);
    }

    public void endTrajectory() {
        if (frame == 0) {
            throw new InputException("Trajectory " + trajectory + " has no frames. Leave it out.");
        }
        chunker.newTrajectory();
        trajectory++;
        frame = 0;
    }

    /** A session on everything that was added, which is at least one trajectory. */
    public Session session(Runner runner) {
        chunker.finish();
        Extent extent = new Extent(chunker.frames(), chunker.trajectories(), cvs, halo);
        return new Session(new LocalShards(chunks, Store.HEAP, runner), extent, runner);
    }

    private void addRow(int state) {
        for (int cv = 0; cv < cvs; cv++) {
            if (!Float.isFinite(row[cv])) {
                throw new InputException(place() + ", column " + cv + " is " + row[cv]
                        + ". Give finite values within the range of a float, or drop the frame.");
            }
        }
        if (state < Series.NEITHER || state > Series.B) {
            throw new InputException(
                    place() + " has the label " + state + ". Use 0 for neither state, 1 for A, 2 for B.");
        }
        row[cvs] = (float) state;
        chunker.add(row, 0);
        frame++;
    }

    private void requireWidth(int width) {
        if (width != cvs) {
            throw new InputException(place() + " has " + width + " CVs, but the first frame has " + cvs
                    + ". Give every frame the same.");
        }
    }

    private String place() {
        return "Trajectory " + trajectory + ", frame " + frame;
    }

    private void keep(Layout layout, float[][] columns) {
        List<StoredColumn> kept = Arrays.stream(columns)
                .map(column -> Store.HEAP.keep(column, layout.frames()))
                .toList();
        chunks.add(new Chunk(layout, (cv, work) -> kept.get(cv).read(work), Map.of(Series.STATE, kept.get(cvs))));
    }
}
