package io.pfold;

import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.flow.NetworkFlow;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.input.Input;
import io.pfold.core.input.StateUnits;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.TimeStep;
import io.pfold.spi.InputException;
import io.pfold.spi.Structure;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which files to read, and what to take from them. It is immutable, and has not looked at them yet. */
public final class TrajectoryFiles {
    private final Draft draft;

    private static final class Draft implements Cloneable {
        List<String> sources = List.of();
        Resources resources = new Resources();

        @Nullable
        String topology;

        @Nullable
        String format;

        Map<String, String> options = Map.of();
        List<String> cvs = List.of();
        List<String> periodic = List.of();
        Map<String, String> series = Map.of();
        InputSettings.States states = InputSettings.States.NONE;
        Map<String, Structure> references = Map.of();

        @Nullable
        Path directory;

        @Nullable
        TimeStep dt;

        @Nullable
        Integer stride;

        int lag = 1;

        @Nullable
        String trajectoryColumn;

        @Nullable
        String timeColumn;

        boolean continued;
        boolean ignoredTimes;
        boolean unevenTimes;

        Draft copy() {
            try {
                return (Draft) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    TrajectoryFiles() {
        this(new Draft());
    }

    private TrajectoryFiles(Draft draft) {
        this.draft = draft;
    }

    /**
     * Names other files.
     *
     * @param sources files, folders, patterns, or {@code @list} files with a path on each line
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withSources(List<String> sources) {
        return with(copy -> copy.sources = List.copyOf(sources));
    }

    /**
     * Says what reading, and all later work on the frames, may use.
     *
     * @param resources those
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withResources(Resources resources) {
        return with(copy -> copy.resources = resources);
    }

    /**
     * Names the atoms.
     *
     * @param file a PDB, GRO, PSF or prmtop file
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withTopology(String file) {
        return with(copy -> copy.topology = file);
    }

    /**
     * Chooses the reader, which by default follows from each file's content and name.
     *
     * @param reader a plugin's name
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withFormat(String reader) {
        return with(copy -> copy.format = reader);
    }

    /**
     * Tells the reader something, such as {@code units} = {@code metal}.
     *
     * @param key which option
     * @param value its value
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withReadOption(String key, String value) {
        return with(copy -> {
            copy.options = new TreeMap<>(copy.options);
            copy.options.put(key, value);
        });
    }

    /**
     * Chooses the CVs. The default is a table's columns, or the distances within the solute.
     *
     * @param specs generators, such as {@code distances(name CA)}, and expressions
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withCvs(String... specs) {
        return with(copy -> copy.cvs = List.of(specs));
    }

    /**
     * Marks columns as angles.
     *
     * @param columns each as {@code phi}, for a period of 2π, or as {@code phi=360}
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withPeriodic(String... columns) {
        return with(copy -> copy.periodic = List.of(columns));
    }

    /**
     * Gives both states, in place of any given before.
     *
     * @param a the condition for A, such as {@code distance(1,5) < 0.4}
     * @param b the condition for B
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withStates(String a, String b) {
        return with(copy -> copy.states = new InputSettings.States(a, b, null));
    }

    /**
     * Gives the states of a {@link NetworkEstimator}, in place of any given before.
     *
     * @param conditions by the names of the states, in the order of the map
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withNamedStates(Map<String, String> conditions) {
        NetworkFlow.requireCount(conditions.size());
        return with(copy -> copy.states = new InputSettings.States(null, null, null, conditions));
    }

    /**
     * Chooses the two coordinates over which a committor's report draws the free energy. By default they are the CVs that tell most.
     *
     * @param x an expression, such as {@code dihedral(5,7,9,15)}, which need not be among the CVs
     * @param y another
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withMap(String x, String y) {
        return withSeries(Series.MAP.get(0), x).withSeries(Series.MAP.get(1), y);
    }

    /**
     * Adds a quantity whose equilibrium mean and free energy a committor's result gives.
     *
     * @param name of letters, digits and underscores
     * @param expression such as {@code distance(1,2)}, which need not be among the CVs
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withObservable(String name, String expression) {
        return withSeries(Series.OBSERVED + observableName(name), expression);
    }

    static String observableName(String name) {
        if (!name.matches("[\\p{L}\\d_]{1,64}")) {
            throw new InputException(
                    "An observable is named '" + name + "'. Use up to 64 letters, digits and underscores.");
        }
        return name;
    }

    /**
     * Joins a table of the user's own CVs to each file of coordinates, frame by frame. Their lengths and times must agree.
     *
     * @param sources files or patterns that give one table for each file, in the same order
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withTables(String... sources) {
        return withReadOption(InputPlan.TABLES, String.join("\n", sources));
    }

    private TrajectoryFiles withSeries(String name, String expression) {
        return with(copy -> {
            copy.series = new LinkedHashMap<>(copy.series);
            copy.series.put(name, expression);
        });
    }

    /**
     * Gives the one state of a passage time, in place of any given before.
     *
     * @param a its condition
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withState(String a) {
        return with(copy -> copy.states = new InputSettings.States(a, null, null));
    }

    /**
     * Takes the states from a file, in place of any given before.
     *
     * @param source one number for each frame: 0 for neither state, 1 for A and 2 for B
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withLabels(String source) {
        return with(copy -> copy.states = new InputSettings.States(null, null, source));
    }

    /**
     * Sets the time between stored frames, which by default comes from the files.
     *
     * @param time such as {@code 0.1} or {@code 2ps}
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withDt(String time) {
        return with(copy -> copy.dt = TimeStep.parse(time));
    }

    /**
     * Thins each trajectory.
     *
     * @param stride one frame in so many is kept
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withStride(int stride) {
        return with(copy -> copy.stride = stride);
    }

    /**
     * Says at which lag the frames will be fitted. That is only for speed: a fit at another lag reads the files again.
     *
     * @param lag in kept frames; 1 by default
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withLag(int lag) {
        FitSettings.requireLag(lag);
        return with(copy -> copy.lag = lag);
    }

    /**
     * Splits a table into trajectories.
     *
     * @param column one whose value changes from each to the next
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withTrajectoryColumn(String column) {
        return with(copy -> copy.trajectoryColumn = column);
    }

    /**
     * Says where a table has its times, if not in a column named time.
     *
     * @param column its name, or one such as {@code c2}
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withTimeColumn(String column) {
        return with(copy -> copy.timeColumn = column);
    }

    /**
     * Joins the files.
     *
     * @param continued whether each goes on from the one before
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withContinued(boolean continued) {
        return with(copy -> copy.continued = continued);
    }

    /**
     * Takes rows as evenly spaced, whatever their times or steps say.
     *
     * @param ignored whether to
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withIgnoredTimes(boolean ignored) {
        return with(copy -> copy.ignoredTimes = ignored);
    }

    /**
     * Accepts any interval between frames, which only a {@link MfptEstimator} can use.
     *
     * @param uneven whether to; by default an odd interval starts a new trajectory
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withUnevenTimes(boolean uneven) {
        return with(copy -> copy.unevenTimes = uneven);
    }

    /**
     * Says from where expressions name their reference structures.
     *
     * @param folder by default the current one
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withDirectory(Path folder) {
        return with(copy -> copy.directory = folder);
    }

    /**
     * Takes the reference structures that a model brings, in place of the files of their names.
     *
     * @param model the model
     * @return a copy that differs in this alone
     */
    public TrajectoryFiles withReferences(Model model) {
        return with(copy -> copy.references = model.saved().input().references());
    }

    /** {@return the files, folders and patterns, as they were given} */
    public List<String> sources() {
        return draft.sources;
    }

    /** {@return the CVs that were chosen; none for the default} */
    public List<String> cvs() {
        return draft.cvs;
    }

    /** {@return the conditions that were given for the states: none, A's, or A's and B's} */
    public List<String> conditions() {
        return Stream.of(draft.states.a(), draft.states.b())
                .filter(Objects::nonNull)
                .toList();
    }

    /** {@return whether the time between frames was given} */
    public boolean hasDt() {
        return draft.dt != null;
    }

    /** {@return what reading may use} */
    public Resources resources() {
        return draft.resources;
    }

    /**
     * Reads the frames, and computes their CVs and states.
     *
     * @return the trajectories, which are to be closed
     * @throws InputException if a file or a setting cannot be used
     */
    public Trajectories read() {
        Input input = new Input(plan(settings()), environment().plugins());
        if (draft.directory == null) {
            // A stored run names its directory, and must open with the states that it had.
            StateUnits.check(input, environment().observer::warn);
        }
        return new Trajectories(Dataset.read(input, environment()));
    }

    /**
     * Looks at the files without keeping their frames.
     *
     * @return what they hold
     * @throws InputException if they cannot be found or opened
     */
    public Survey survey() {
        return new Survey(plan(settings()), environment());
    }

    @Override
    public String toString() {
        return "TrajectoryFiles" + draft.sources;
    }

    Environment environment() {
        return draft.resources.environment;
    }

    boolean hasStride() {
        return draft.stride != null;
    }

    InputPlan plan(InputSettings settings) {
        InputPlan plan = environment().read(runner -> InputPlan.of(settings, runner));
        return draft.directory == null ? plan : plan.from(draft.directory);
    }

    InputSettings settings() {
        InputSettings.Times times = draft.ignoredTimes
                ? InputSettings.Times.IGNORED
                : draft.unevenTimes ? InputSettings.Times.UNEVEN : InputSettings.Times.EVEN;
        return new InputSettings(
                new InputSettings.Files(draft.sources, draft.topology, draft.format, draft.options),
                draft.cvs,
                draft.periodic,
                new InputSettings.Timing(
                        draft.dt,
                        Objects.requireNonNullElse(draft.stride, 1),
                        Chunker.haloFor(draft.lag),
                        draft.trajectoryColumn,
                        draft.continued,
                        times,
                        draft.timeColumn),
                draft.states,
                draft.references,
                draft.series);
    }

    private TrajectoryFiles with(Consumer<Draft> change) {
        Draft copy = draft.copy();
        change.accept(copy);
        TrajectoryFiles changed = new TrajectoryFiles(copy);
        changed.settings();
        return changed;
    }
}
