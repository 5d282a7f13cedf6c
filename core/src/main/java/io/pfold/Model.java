package io.pfold;

import io.pfold.core.kernel.Kernel;
import io.pfold.core.model.Evaluator;
import io.pfold.core.model.SavedModel;
import io.pfold.core.plugin.Plugins;
import io.pfold.spi.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;

/**
 * A fitted committor, or mean first passage time, as a function of its CVs. It is immutable, and any number of threads may use it at once.
 *
 * <p>A frame is one value for each of {@link #cvs()}, in that order. A value outside the range of the fit is clamped to
 * it. CV values do not say whether a frame is in A or B, so a frame counts as outside both unless it has a label.
 * A model that was fitted with a history is no function of one frame, and refuses all but {@link #evaluateTrajectory}.
 */
public final class Model {
    private final SavedModel saved;
    private final Evaluator evaluator;

    Model(SavedModel saved, Kernel kernel, Plugins plugins) {
        this.saved = saved;
        evaluator = new Evaluator(saved, kernel, plugins);
    }

    /**
     * Reads a model. Its plugins are sought with the thread's context class loader.
     *
     * @param path a model file, or a run folder that holds {@code model.pfold}
     * @return the model
     * @throws InputException if the file is missing, damaged or of a newer format, or needs a plugin that is absent
     */
    public static Model load(Path path) {
        Plugins plugins = Plugins.installed();

        return new Model(SavedModel.read(path, plugins), Options.kernel("auto"), plugins);
    }

    /**
     * Writes the model. The file appears whole or not at all, and replaces any of that name.
     *
     * @param file where to write
     * @throws IOException if it cannot be written
     */
    public void save(Path file) throws IOException {
        Path partial = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID() + ".partial");
        try {
            Files.write(partial, saved.toBytes(), StandardOpenOption.CREATE_NEW);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** {@return the definitions of the CVs that a frame consists of, such as {@code distance(5,17)} or {@code c3}} */
    public List<String> cvs() {
        return saved.definitions();
    }

    /**
     * Evaluates one frame outside the states.
     *
     * @param frame its CVs
     * @return the committor
     * @throws InputException if the frame has another length than {@link #cvs()}, or a value that is not finite
     */
    public float evaluate(float[] frame) {
        return evaluator.values(new float[][] {frame}, null)[0];
    }

    /**
     * Evaluates frames outside the states. For many frames this is far quicker than a call for each.
     *
     * @param frames the CVs of each frame
     * @return the committor of each
     * @throws InputException as for one frame
     */
    public float[] evaluate(float[][] frames) {
        return evaluator.values(frames, null);
    }

    /**
     * Evaluates frames of which some may be in a state.
     *
     * @param frames the CVs of each frame
     * @param labels for each frame 1 if it is in A, 2 if it is in B, and else 0
     * @return the committor of each: 0 in A and 1 in B
     * @throws InputException as for one frame, or if the labels are not one of 0, 1 and 2 for each frame
     */
    public float[] evaluate(float[][] frames, int[] labels) {
        return evaluator.values(frames, labels);
    }

    /**
     * Evaluates the frames of one trajectory, each with its past.
     *
     * @param frames the CVs of each frame, in order and as far apart as in the fit
     * @param labels for each frame 1 if it is in A, 2 if it is in B, and else 0
     * @return the value of each
     * @throws InputException if a frame or a label is not as {@link #evaluate(float[][], int[])} needs it
     */
    public float[] evaluateTrajectory(float[][] frames, int[] labels) {
        return evaluator.trajectory(frames, labels);
    }

    /**
     * Differentiates the committor at a frame outside the states. The function is smooth but for kinks, where this gives
     * the slope on one side. It is level along a CV that is clamped.
     *
     * @param frame its CVs
     * @return the derivative with respect to each CV
     * @throws InputException as {@link #evaluate(float[])} does
     */
    public double[] gradient(float[] frame) {
        return evaluator.gradient(frame);
    }
}
