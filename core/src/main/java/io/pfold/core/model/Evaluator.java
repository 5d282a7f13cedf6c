package io.pfold.core.model;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Export;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.InputException;
import io.pfold.spi.Spelling;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** One series of a model as a function of CV values in arrays. It works on the caller's thread, and may be shared. */
public final class Evaluator {
    private static final int BLOCK = 2048; // More saves set-up, and takes cache.

    private final SavedModel model;
    private final String series;
    private final Kernel kernel;
    private final Plugins plugins;
    private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

    /** Locked while one is taken or given back. Unlike a linked queue, it allocates nothing for that. */
    private final Deque<Program> programs = new ArrayDeque<>();

    public Evaluator(SavedModel model, String series, Kernel kernel, Plugins plugins) {
        this.model = model;
        this.kernel = kernel;
        this.plugins = plugins;
        this.series = series;
    }

    /** Replays the steps on shards, and so gives the very bits of the fit. Without labels no frame is in a state. */
    public float[] values(float[][] frames, int @Nullable [] labels) {
        model.steps().forEach(step -> StepKinds.of(step).requireFramewise());
        return values(frames, labels, BLOCK);
    }

    /** As {@link #values}, for frames that follow one another, and so for a model with a history too. */
    public float[] trajectory(float[][] frames, int[] labels) {
        return values(frames, labels, frames.length);
    }

    /** Of one frame outside the states. It allocates nothing after its first call. */
    public float value(float[] frame) {
        check(frame, 0);
        Program program;
        synchronized (programs) {
            program = programs.poll();
        }
        if (program == null) {
            model.steps().forEach(step -> StepKinds.of(step).requireFramewise());
            program = new Program(model, series, plugins);
        }
        float value = program.run(frame);
        synchronized (programs) {
            programs.push(program);
        }
        return value;
    }

    private float[] values(float[][] frames, int @Nullable [] labels, int blockSize) {
        if (labels != null && labels.length != frames.length) {
            throw new InputException(
                    "There are " + labels.length + " labels for " + frames.length + " frames. Give one for each.");
        }
        float[] values = new float[frames.length];
        Export export =
                new Export(series, (first, block, count) -> System.arraycopy(block, 0, values, (int) first, count));
        Workspace work = Objects.requireNonNullElseGet(idle.poll(), () -> new Workspace(kernel, plugins));
        for (int from = 0; from < frames.length; from += blockSize) {
            Chunk chunk = chunk(frames, labels, from, Math.min(blockSize, frames.length - from));
            new Shard(chunk, Store.HEAP).visit(model.steps(), export, work);
        }
        idle.add(work);
        return values;
    }

    public double[] gradient(float[] frame) {
        check(frame, 0);
        return Gradient.of(model.steps(), series, frame, plugins);
    }

    private Chunk chunk(float[][] frames, int @Nullable [] labels, int from, int count) {
        float[][] columns = new float[model.cvs().size()][count];
        float[] states = new float[count];
        for (int t = 0; t < count; t++) {
            float[] frame = frames[from + t];
            check(frame, from + t);
            for (int c = 0; c < columns.length; c++) {
                columns[c][t] = frame[c];
            }
            int label = labels == null ? Series.NEITHER : labels[from + t];
            if (label < Series.NEITHER || label > Series.B) {
                throw new InputException(
                        "Label " + (from + t) + " is " + label + ". Use 0 for neither state, 1 for A and 2 for B.");
            }
            states[t] = label;
        }
        return new Chunk(
                new Layout(new int[] {0, count}, count, 0, from, 0),
                (index, work) -> columns[index],
                Map.of(Series.STATE, Store.HEAP.keep(states, count)));
    }

    private void check(float[] frame, int number) {
        if (frame.length != model.cvs().size()) {
            throw new InputException("Frame " + number + " has " + frame.length + " values, but the model takes "
                    + model.cvs().size() + ". Give these, in this order: " + Spelling.list(model.definitions()) + ".");
        }
        for (int c = 0; c < frame.length; c++) {
            if (!Float.isFinite(frame[c])) {
                throw new InputException("In frame " + number + ", "
                        + model.cvs().get(c).definition() + " is " + frame[c] + ". Give finite numbers.");
            }
        }
    }
}
