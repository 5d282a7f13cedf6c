package io.pfold.core.engine.shard;

import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Takes the frames of a program one by one, checks them, and stores them as chunks. */
public final class ArrayChunks {
    private final int cvs;
    private final int halo;
    private final Store store;
    private final List<Chunk> chunks = new ArrayList<>();
    private final Chunker chunker;
    private final float[] row;
    private long trajectory;
    private long frame;

    /** Keeps them on the heap, cut for a lag. */
    public ArrayChunks(int cvs, int lag) {
        this(cvs, Chunker.haloFor(lag), Store.HEAP);
    }

    public ArrayChunks(int cvs, int halo, Store store) {
        this.cvs = cvs;
        this.halo = halo;
        this.store = store;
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

    public boolean inTrajectory() {
        return frame > 0;
    }

    public void endTrajectory() {
        if (frame == 0) {
            throw new InputException("Trajectory " + trajectory + " has no frames. Leave it out.");
        }
        chunker.newTrajectory();
        trajectory++;
        frame = 0;
    }

    /** Ends the input, and gives its size. */
    public Extent finish() {
        chunker.finish();
        return new Extent(chunker.frames(), chunker.trajectories(), cvs, halo);
    }

    public List<Chunk> chunks() {
        return chunks;
    }

    /** A session on everything that was added, which is at least one trajectory. */
    public Session session(Runner runner) {
        Extent extent = finish();
        return new Session(new LocalShards(chunks, store), extent, runner);
    }

    /** The same frames, cut for another halo. */
    public ArrayChunks cutAgain(int otherHalo, Workspace work) {
        ArrayChunks again = new ArrayChunks(cvs, otherHalo, store);
        float[][] columns = new float[cvs + 1][];
        for (Chunk chunk : chunks) {
            Layout layout = chunk.layout();
            work.reclaim();
            Arrays.setAll(columns, cv -> chunk.cvs().cv(cv, work));
            for (int t = 0, i = 1; t < layout.owned(); t++) {
                for (int cv = 0; cv <= cvs; cv++) {
                    again.row[cv] = columns[cv][t];
                }
                again.chunker.add(again.row, 0);
                if (t + 1 == layout.bounds()[i]) {
                    again.chunker.newTrajectory();
                    i++;
                }
            }
        }
        return again;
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
            throw new InputException(
                    place() + " has " + width + " CVs, but each frame needs " + cvs + ". Give every frame the same.");
        }
    }

    private String place() {
        return "Trajectory " + trajectory + ", frame " + frame;
    }

    /** The states come after the CVs. */
    private void keep(Layout layout, float[][] columns) {
        StoredColumn[] kept = new StoredColumn[cvs + 1];
        Arrays.setAll(
                kept,
                cv -> cv < cvs
                        ? store.keep(columns[cv], layout.frames())
                        : store.keepSeries(columns[cv], layout.frames()));
        chunks.add(new Chunk(layout, (cv, work) -> kept[cv].read(work), Map.of(Series.STATE, kept[cvs])));
    }
}
