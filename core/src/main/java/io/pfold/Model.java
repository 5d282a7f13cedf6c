package io.pfold;

import io.pfold.core.flow.ApplyFlow;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.input.Input;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.model.Evaluator;
import io.pfold.core.model.SavedModel;
import io.pfold.core.model.WholeFile;
import io.pfold.core.model.plumed.PlumedExport;
import io.pfold.spi.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A fitted committor, mean first passage time or set of modes, as a function of its CVs.
 * It is immutable, and any number of threads may use it at once.
 *
 * <p>A frame is one value for each of {@link #cvs()}, in that order. A value outside the range of the fit is clamped to
 * it. CV values do not say whether a frame is in A or B, so a frame counts as outside both unless it has a label.
 * A model that was fitted with a history is no function of one frame, and refuses all but {@link #evaluateTrajectory}.
 */
public final class Model {
    private final SavedModel saved;
    private final String name;
    private final Environment environment;
    private volatile @Nullable Evaluator evaluator;

    Model(SavedModel saved, String name, Environment environment) {
        this.saved = saved;
        this.name = name;
        this.environment = environment;
    }

    /**
     * Reads a model. Its plugins are sought with the thread's context class loader.
     *
     * @param path a model file, or a run folder that holds {@code model.pfold}
     * @return the model
     * @throws InputException if the file is missing, damaged or of a newer format, or needs a plugin that is absent
     */
    public static Model load(Path path) {
        return load(path, new Resources());
    }

    /**
     * Reads a model that is to use other threads or plugins.
     *
     * @param path a model file, or a run folder that holds {@code model.pfold}
     * @param resources what it may use
     * @return the model
     */
    public static Model load(Path path, Resources resources) {
        Plugins plugins = resources.environment.plugins();
        return new Model(
                SavedModel.read(path, plugins),
                SavedModel.locate(path).toString(),
                resources.environment.with(copy -> copy.loaded = plugins));
    }

    /**
     * Writes the model. The file appears whole or not at all, and replaces any of that name.
     *
     * @param file where to write
     * @throws IOException if it cannot be written
     */
    public void save(Path file) throws IOException {
        WholeFile.write(file, saved.toBytes());
    }

    /**
     * Writes the bytes of a model file.
     *
     * @param stream is left open
     * @throws IOException if it fails
     */
    public void writeTo(OutputStream stream) throws IOException {
        stream.write(saved.toBytes());
    }

    /**
     * Reads what {@link #writeTo} or {@link #save} wrote.
     *
     * @param stream is read to its end, and left open
     * @param resources with any plugins that the model needs
     * @return the model
     * @throws IOException if the stream fails
     * @throws InputException if it holds no model, or one that needs a plugin which is not there
     */
    public static Model readFrom(InputStream stream, Resources resources) throws IOException {
        Plugins plugins = resources.environment.plugins();
        return new Model(
                SavedModel.read(stream, "The stream", plugins),
                "The model",
                resources.environment.with(copy -> copy.loaded = plugins));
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
        return evaluator().value(frame);
    }

    /**
     * Evaluates frames outside the states. For many frames this is far quicker than a call for each.
     *
     * @param frames the CVs of each frame
     * @return the committor of each
     * @throws InputException as for one frame
     */
    public float[] evaluate(float[][] frames) {
        return evaluator().values(frames, null);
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
        return evaluator().values(frames, labels);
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
        return evaluator().trajectory(frames, labels);
    }

    /**
     * Differentiates the committor at a frame outside the states. The function is smooth but for kinks, where this
     * gives the slope on one side. It is level along a CV that is clamped.
     *
     * @param frame its CVs
     * @return the derivative with respect to each CV
     * @throws InputException as {@link #evaluate(float[])} does
     */
    public double[] gradient(float[] frame) {
        return evaluator().gradient(frame);
    }

    /** {@return how many values it gives a frame: 1, or the number of modes} */
    public int width() {
        return series().size();
    }

    /**
     * Takes one of several modes, since only a model of one value can evaluate a frame.
     *
     * @param index from 0, for the slowest
     * @return the model of that value alone
     */
    public Model select(int index) {
        SavedModel.Output one = new SavedModel.Output(saved.outputs().get(0).name(), List.of(series().get(index)));
        return new Model(new SavedModel(saved.input(), saved.cvs(), List.of(one), saved.steps()), name, environment);
    }

    /** {@return how many steps it replays} */
    public int steps() {
        return saved.steps().size();
    }

    /**
     * Evaluates trajectories that are read already.
     *
     * @param data they have the model's CVs, and perhaps more
     * @return the value of each frame
     * @throws InputException if a CV is missing
     */
    public AppliedResult apply(Trajectories data) {
        return new AppliedResult(new ApplyFlow(saved, name, data.data.environment()).run(data.data, List.of()));
    }

    /**
     * Reads files with the model's CVs, and evaluates them. The stride and the states are those of the fit unless they
     * are given.
     *
     * @param files the files, of the same kind as those of the fit
     * @return the value of each frame; close its {@link Result#data}
     * @throws InputException if the files do not fit the model
     */
    public AppliedResult apply(TrajectoryFiles files) {
        ApplyFlow flow = new ApplyFlow(saved, name, files.environment());
        InputPlan plan = files.plan(flow.complete(files.settings(), files.hasStride()));
        List<String> warnings = flow.check(plan);
        Dataset data = Dataset.read(new Input(plan, files.environment().plugins()), files.environment());
        try {
            return new AppliedResult(flow.run(data, warnings));
        } catch (RuntimeException | Error failure) {
            data.close();
            throw failure;
        }
    }

    /**
     * Exports the model.
     *
     * @return PLUMED input, which sets 0 in A and 1 in B if conditions gave the states
     * @throws InputException if a CV, a state or a step has no translation
     */
    public PlumedInput toPlumed() {
        return toPlumed(true);
    }

    /**
     * Exports the model, with or without its states.
     *
     * @param withStates whether to; without them every frame counts as outside A and B
     * @return PLUMED input
     */
    public PlumedInput toPlumed(boolean withStates) {
        PlumedExport.Result export = PlumedExport.of(saved, environment.plugins(), withStates);
        if (export.paths() > PlumedExport.MOST_PATHS) {
            environment.observer.warn(
                    "PLUMED can print this model, but with a bias on it would take too long to start, since it walks every path through the actions. To bias, export a compact model from AppliedResult.compact().");
        }
        return new PlumedInput(
                export.text(),
                export.actions(),
                export.given(),
                withStates && !saved.input().labelled());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model that && Arrays.equals(saved.toBytes(), that.saved.toBytes());
    }

    @Override
    public int hashCode() {
        return Objects.hash(cvs(), steps());
    }

    @Override
    public String toString() {
        return "Model[" + saved.outputs().get(0).name() + " of " + saved.cvs().size() + " CVs, in " + steps()
                + " steps]";
    }

    SavedModel saved() {
        return saved;
    }

    /** What messages call it. */
    String name() {
        return name;
    }

    private List<String> series() {
        return saved.outputs().get(0).series();
    }

    private Evaluator evaluator() {
        if (width() > 1) {
            throw new InputException(name + " holds " + width() + " modes. Choose one with select(index).");
        }
        Evaluator made = evaluator;
        if (made == null) {
            made = new Evaluator(saved, series().get(0), environment.kernel(), environment.plugins());
            evaluator = made;
        }
        return made;
    }
}
