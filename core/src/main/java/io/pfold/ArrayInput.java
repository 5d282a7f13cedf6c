package io.pfold;

import io.pfold.core.shard.ArrayChunks;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Session;
import io.pfold.spi.InputException;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.function.ToIntFunction;

/** Trajectories and their labels, as an estimator is given them. */
final class ArrayInput<F> {
    private interface Adder<F> {
        void add(ArrayChunks chunks, F frame, int label);
    }

    private final F[][] trajectories;
    private final int[][] labels;
    private final int cvs;
    private final Adder<F> adder;

    private ArrayInput(F[][] trajectories, int[][] labels, ToIntFunction<F> width, Adder<F> adder) {
        if (trajectories.length == 0 || trajectories[0].length == 0) {
            throw new InputException("There is no first frame. Give at least one trajectory, and none that is empty.");
        }
        requireEach("label", "There are", labels.length, trajectories.length, "trajectories");
        this.trajectories = trajectories;
        this.labels = labels;
        this.adder = adder;
        cvs = width.applyAsInt(trajectories[0][0]);
    }

    static ArrayInput<double[]> of(double[][][] trajectories, int[][] labels) {
        return new ArrayInput<>(trajectories, labels, frame -> frame.length, ArrayChunks::add);
    }

    static ArrayInput<float[]> of(float[][][] trajectories, int[][] labels) {
        return new ArrayInput<>(trajectories, labels, frame -> frame.length, ArrayChunks::add);
    }

    /** Copies and checks the frames. */
    Session session(Runner runner, int lag) {
        ArrayChunks chunks = new ArrayChunks(cvs, lag);
        for (int i = 0; i < trajectories.length; i++) {
            runner.checkCancellation();
            requireEach("label", "Trajectory " + i + " has", labels[i].length, trajectories[i].length, "frames");
            for (int t = 0; t < labels[i].length; t++) {
                adder.add(chunks, trajectories[i][t], labels[i][t]);
            }
            chunks.endTrajectory();
        }
        return chunks.session(runner);
    }

    /** The time from each frame to the next, trajectory after trajectory, with 0 at the last frame of each. */
    float[] intervals(double[][] times) {
        requireEach("time", "There are", times.length, trajectories.length, "trajectories");
        FloatArrayList intervals = new FloatArrayList();
        for (int i = 0; i < times.length; i++) {
            requireEach("time", "Trajectory " + i + " has", times[i].length, trajectories[i].length, "frames");
            for (int t = 1; t < times[i].length; t++) {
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

    private static void requireEach(String value, String subject, int given, int present, String things) {
        if (given != present) {
            throw new InputException(subject + " " + present + " " + things + " but " + value + "s for " + given
                    + ". Give one " + value + " for each frame of each trajectory.");
        }
    }
}
