package io.pfold.core.flow.data;

import io.pfold.core.engine.shard.ArrayChunks;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Store;
import io.pfold.spi.InputException;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.lang.reflect.Array;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Trajectories and their labels, as an estimator is given them. */
public final class ArrayInput {
    private ArrayInput() {}

    /** Copies and checks frames, each a {@code float[]} or a {@code double[]}. Null labels stand for no states. */
    public static Dataset read(Object[][] trajectories, int @Nullable [][] labels, int lag, Environment environment) {
        if (present(trajectories, "The array of trajectories").length == 0
                || present(trajectories[0], "Trajectory 0").length == 0) {
            throw new InputException("There is no first frame. Give at least one trajectory, and none that is empty.");
        }
        if (labels != null) {
            requireEach("label", "There are", labels.length, trajectories.length, "trajectories");
        }
        int cvs = Array.getLength(present(trajectories[0][0], "Trajectory 0, frame 0"));
        ArrayChunks chunks = new ArrayChunks(cvs, lag);
        for (int i = 0; i < trajectories.length; i++) {
            if (Thread.currentThread().isInterrupted() || environment.cancellation.getAsBoolean()) {
                throw new CancellationException("The work was cancelled.");
            }
            Object[] frames = present(trajectories[i], "Trajectory " + i);
            int[] states = labels == null ? new int[frames.length] : present(labels[i], "The array of labels " + i);
            requireEach("label", "Trajectory " + i + " has", states.length, frames.length, "frames");
            for (int t = 0; t < frames.length; t++) {
                if (frames[t] instanceof float[] single) {
                    chunks.add(single, states[t]);
                } else if (frames[t] instanceof double[] precise) {
                    chunks.add(precise, states[t]);
                } else {
                    throw absent("Trajectory " + i + ", frame " + t);
                }
            }
            chunks.endTrajectory();
        }
        return Dataset.of(chunks, Series.numbered("c", cvs), Store.HEAP, environment);
    }

    /** The time from each frame to the next, trajectory after trajectory, with 0 at the last frame of each. */
    public static float[] intervals(Object[][] trajectories, double[][] times) {
        requireEach("time", "There are", times.length, trajectories.length, "trajectories");
        FloatArrayList intervals = new FloatArrayList();
        for (int i = 0; i < times.length; i++) {
            int given = present(times[i], "The array of times " + i).length;
            requireEach("time", "Trajectory " + i + " has", given, trajectories[i].length, "frames");
            for (int t = 1; t < given; t++) {
                float interval = (float) (times[i][t] - times[i][t - 1]);
                if (!(interval > 0 && Float.isFinite(interval))) {
                    throw new InputException("Trajectory " + i + ", frame " + t + " has the time " + times[i][t]
                            + ", after " + times[i][t - 1] + ". Give finite times that increase.");
                }
                intervals.add(interval);
            }
            intervals.add(0);
        }
        return intervals.toFloatArray();
    }

    public static <T> T present(@Nullable T array, String what) {
        if (array == null) {
            throw absent(what);
        }
        return array;
    }

    private static InputException absent(String what) {
        return new InputException(what + " is null. Fill it in, or leave it out.");
    }

    private static void requireEach(String value, String subject, int given, int present, String things) {
        if (given != present) {
            throw new InputException(subject + " " + present + " " + things + " but " + value + "s for " + given
                    + ". Give one " + value + " for each frame of each trajectory.");
        }
    }
}
