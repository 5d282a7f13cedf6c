package io.pfold.core.input.timeline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Where each kept frame lies in the files. Trajectories of one length share an entry, so it stays small.
 *
 * <p>"Stored" counts what the files hold: every row, and the trajectories that the format or the trajectory column
 * marks. "Kept" counts what is left after the stride and the restarts.
 */
public final class Origins implements Serializable {
    private static final long serialVersionUID = 1L;

    /**
     * A stored frame. All numbers count from 0.
     *
     * @param file its index among the plan's files
     * @param trajectory the stored trajectory in that file
     * @param frame the frame in that trajectory
     * @param row the frame in the whole file
     */
    public record Origin(int file, long trajectory, long frame, long row) implements Serializable {
        /** In words, given the plan's files. */
        public String describe(List<String> files) {
            return files.get(file) + (trajectory > 0 ? ", trajectory " + trajectory : "") + ", frame " + frame
                    + " (counting from 0)";
        }
    }

    /** {@code count} consecutive trajectories, or one piece of one, each of {@code length} kept frames. */
    private static final class Run implements Serializable {
        private static final long serialVersionUID = 1L;
        long frame;
        long trajectory;
        long row;
        long storedTrajectory;
        long offset;
        long length;
        long count;
        long rowsApart;

        Run copy() {
            Run copy = new Run();
            copy.frame = frame;
            copy.trajectory = trajectory;
            copy.row = row;
            copy.storedTrajectory = storedTrajectory;
            copy.offset = offset;
            copy.length = length;
            copy.count = count;
            copy.rowsApart = rowsApart;
            return copy;
        }

        boolean absorbs(Run piece) {
            if (piece.length != length
                    || piece.offset != offset
                    || piece.trajectory != trajectory + count
                    || piece.storedTrajectory != storedTrajectory + count
                    || (count > 1 && piece.row != row + count * rowsApart)) {
                return false;
            }
            rowsApart = (piece.row - row) / count++;
            return true;
        }
    }

    private final int stride;
    private final ArrayList<Run> runs = new ArrayList<>();
    private final IntArrayList files = new IntArrayList();
    private final LongArrayList firstRows = new LongArrayList();
    private final LongArrayList firstStoredTrajectories = new LongArrayList();
    private final Run open = new Run();
    private long frames;
    private long trajectories;
    private long rows;
    private long storedTrajectories;
    private long storedTrajectoryStart;

    public Origins(int stride) {
        this.stride = stride;
    }

    public long frames() {
        return frames;
    }

    public long trajectories() {
        return trajectories;
    }

    public long storedFrames() {
        return rows;
    }

    public long storedTrajectories() {
        return storedTrajectories;
    }

    /** Where a frame, numbered as in the outputs, came from. */
    public Origin ofFrame(long frame) {
        Run run = runOf(frame);
        long piece = (frame - run.frame) / run.length;
        long skipped = (frame - run.frame) % run.length * stride;
        return origin(run.row + piece * run.rowsApart + skipped, run.storedTrajectory + piece, run.offset + skipped);
    }

    /** Where a trajectory, numbered as in the shards, starts. */
    public Origin ofTrajectory(long trajectory) {
        return ofFrame(firstFrame(trajectory));
    }

    /** The number of a trajectory's first frame. */
    public long firstFrame(long trajectory) {
        // The first run that reaches it, since a trajectory that crosses files lies in several.
        Run run = runs.get(countAtMost(runs.size(), i -> runs.get(i).trajectory + runs.get(i).count, trajectory));
        return run.frame + (trajectory - run.trajectory) * run.length;
    }

    /** A frame's number among the stored frames of all files. */
    public long storedFrame(long frame) {
        Run run = runOf(frame);
        return run.row + (frame - run.frame) / run.length * run.rowsApart + (frame - run.frame) % run.length * stride;
    }

    /** Where the row that comes next lies. */
    public Origin next() {
        return origin(rows, storedTrajectories - 1, rows - storedTrajectoryStart);
    }

    public void beginFile(int file) {
        addFile(file, rows, storedTrajectories);
    }

    void beginStoredTrajectory() {
        closePiece();
        storedTrajectories++;
        storedTrajectoryStart = rows;
    }

    void skipRow() {
        rows++;
    }

    void keepRow(boolean startsTrajectory) {
        if (startsTrajectory || rows != open.row + open.length * stride) {
            closePiece();
        }
        trajectories += startsTrajectory ? 1 : 0;
        if (open.length++ == 0) {
            open.frame = frames;
            open.trajectory = trajectories - 1;
            open.row = rows;
            open.storedTrajectory = storedTrajectories - 1;
            open.offset = rows - storedTrajectoryStart;
            open.count = 1;
        }
        frames++;
        rows++;
    }

    void closePiece() {
        if (open.length > 0 && (runs.isEmpty() || !runs.get(runs.size() - 1).absorbs(open))) {
            runs.add(open.copy());
        }
        open.length = 0;
    }

    /** Adds the frames of the next group. */
    public void append(Origins later) {
        for (Run run : later.runs) {
            Run shifted = run.copy();
            shifted.frame += frames;
            shifted.trajectory += trajectories;
            shifted.row += rows;
            shifted.storedTrajectory += storedTrajectories;
            runs.add(shifted);
        }
        for (int i = 0; i < later.files.size(); i++) {
            addFile(
                    later.files.getInt(i),
                    rows + later.firstRows.getLong(i),
                    storedTrajectories + later.firstStoredTrajectories.getLong(i));
        }
        frames += later.frames;
        trajectories += later.trajectories;
        rows += later.rows;
        storedTrajectories += later.storedTrajectories;
    }

    private void addFile(int file, long firstRow, long firstStoredTrajectory) {
        if (files.isEmpty() || files.topInt() != file) {
            files.add(file);
            firstRows.add(firstRow);
            firstStoredTrajectories.add(firstStoredTrajectory);
        }
    }

    private Run runOf(long frame) {
        return open.length > 0 && frame >= open.frame
                ? open
                : runs.get(countAtMost(runs.size(), i -> runs.get(i).frame, frame) - 1);
    }

    private Origin origin(long row, long storedTrajectory, long offset) {
        int at = countAtMost(files.size(), firstRows::getLong, row) - 1;
        return new Origin(
                files.getInt(at),
                storedTrajectory - firstStoredTrajectories.getLong(at),
                offset,
                row - firstRows.getLong(at));
    }

    /** How many of some ascending keys are no more than a limit. */
    private static int countAtMost(int size, IntToLongFunction key, long limit) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (key.applyAsLong(middle) <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
