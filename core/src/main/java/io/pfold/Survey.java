package io.pfold;

import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputContext;
import io.pfold.core.input.Inventory;
import io.pfold.core.input.expression.CvCompiler;
import io.pfold.core.input.files.InputPlan;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What some files hold. The first file's header has been read; the first count that is asked for reads them all.
 */
public final class Survey {
    private final Environment environment;
    private final InputContext context;
    private @Nullable Inventory inventory;

    Survey(InputPlan plan, Environment environment) {
        this.environment = environment;
        context = new InputContext(plan, environment.plugins());
    }

    /** {@return the name of the first file's reader} */
    public String format() {
        return context.format();
    }

    /** {@return the trajectory files, in the order of their frames} */
    public List<String> files() {
        return context.plan().files();
    }

    /** {@return the topology that was named, or found beside the trajectories} */
    public Optional<String> topology() {
        return Optional.ofNullable(context.plan().topology());
    }

    /** {@return the atoms or columns of a frame} */
    public Schema schema() {
        return context.schema();
    }

    /** {@return a table's columns, as an expression must write them} */
    public List<String> columns() {
        return schema().columns().stream()
                .map(column -> CvCompiler.quote(column.name()))
                .toList();
    }

    /**
     * Compiles the CVs and states.
     *
     * @return how many CVs there are
     * @throws InputException if one does not fit the files
     */
    public int countCvs() {
        return new Input(context.plan(), environment.plugins()).features().cvs().size();
    }

    /** {@return how many frames are stored} */
    public long storedFrames() {
        return inventory().origins().storedFrames();
    }

    /** {@return how many frames a fit would keep} */
    public long frames() {
        return inventory().origins().frames();
    }

    /** {@return how many trajectories they form} */
    public long trajectories() {
        return inventory().origins().trajectories();
    }

    /** {@return the time between kept frames; 1 if it is not known} */
    public double dt() {
        return inventory().timeStep().value();
    }

    /** {@return its unit: {@code frames} if the time is not known, and empty if only the unit is not} */
    public String timeUnit() {
        return inventory().timeStep().unit();
    }

    /** {@return what was chosen or assumed in finding the files} */
    public List<String> notes() {
        return context.plan().notices().notes();
    }

    /** {@return what could spoil a result} */
    public List<String> warnings() {
        return inventory().notices().warnings();
    }

    /**
     * Reads whole frames.
     *
     * @param frames their numbers among the kept frames, in any order
     * @param sink takes each, as {@link #schema} lays it out, with its place in {@code frames}; it is called from
     *     several threads at once
     */
    public void readFrames(long[] frames, ObjIntConsumer<double[]> sink) {
        Trajectories.requireWithin(frames, frames());
        FileFrames.readBack(inventory().context(), inventory().origins(), frames, environment, sink);
    }

    @Override
    public String toString() {
        return "Survey[" + format() + ": " + Spelling.list(files()) + "]";
    }

    private synchronized Inventory inventory() {
        if (inventory == null) {
            inventory = environment.read(runner -> Inventory.of(context.plan().settings(), runner));
        }
        return inventory;
    }
}
