package io.pfold.core.flow.data;

import io.pfold.core.engine.shard.ArrayChunks;
import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Load;
import io.pfold.core.engine.shard.LocalShards;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shards;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.input.BiasSum;
import io.pfold.core.input.Input;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.input.expression.CvCompiler;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.model.SavedModel.NamedCv;
import io.pfold.core.outcome.Summary;
import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.InputException;
import io.pfold.spi.Spelling;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a flow knows of its input, wherever the frames came from and wherever they live. It never changes. */
public final class Dataset implements Cloneable {
    private final Environment environment;
    private final List<NamedCv> cvs;
    private final Extent extent;
    private @Nullable Cuts cuts;
    private @Nullable FileFrames files;
    private TimeStep timeStep = new TimeStep(1, "");
    private InputSettings.States states = InputSettings.States.NONE;
    private boolean hasStates = true;
    private boolean uneven;
    private boolean biasInModel;
    private List<String> inModel = List.of();
    private boolean jumpsAllowed;
    private List<SeriesFile> seriesFiles = List.of();
    private List<Step> loads = List.of();
    private double readSeconds;

    private Dataset(Environment environment, List<NamedCv> cvs, Cuts cuts) {
        this.environment = environment;
        this.cvs = cvs;
        this.cuts = cuts;
        extent = cuts.first().extent();
    }

    /** Reads files, and tells the observer what was found. */
    public static Dataset read(Input input, Environment environment) {
        Stopwatch watch = new Stopwatch();
        FileFrames read = FileFrames.read(input, environment);
        InputSettings settings = input.plan().settings();
        Cuts cuts = new Cuts(
                read.frames(),
                halo -> FileFrames.read(new Input(input.plan().withHalo(halo), environment.plugins()), environment)
                        .frames());
        Dataset data = new Dataset(environment, named(input.features().cvs()), cuts);
        data.files = read;
        data.timeStep = read.timeStep();
        data.states = settings.states();
        data.hasStates = settings.states().areGiven();
        // Step numbers, and files without times, give no intervals.
        data.uneven = settings.timing().uneven() && !read.timeStep().unit().equals(TimeStep.ONE_FRAME.unit());
        data.readSeconds = watch.seconds();
        environment.observer.note("Read " + data + ".");
        read.notices().notes().forEach(environment.observer::note);
        read.notices().warnings().forEach(environment.observer::warn);
        return data;
    }

    /** The frames that a program has added to a store. */
    public static Dataset of(ArrayChunks added, List<String> names, Store store, Environment environment) {
        Cuts cuts = new Cuts(new Added(added.finish(), added.chunks(), store), halo -> {
            ArrayChunks again = environment.read(
                    runner -> runner.reduce(1, (only, work) -> added.cutAgain(halo, work), (a, b) -> a));
            return new Added(again.finish(), again.chunks(), store);
        });
        return new Dataset(environment, columns(names), cuts);
    }

    /** The frames of a site. */
    public static Dataset heldBy(Host host, int halo, Environment environment) {
        Frames frames = host.held(halo);
        return new Dataset(
                environment, columns(Series.numbered("c", frames.extent().cvs())), new Cuts(frames, host::held));
    }

    public Environment environment() {
        return environment;
    }

    public Extent extent() {
        return extent;
    }

    /** The list may be very long, and makes its elements on demand. */
    public List<NamedCv> cvs() {
        return cvs;
    }

    /** Null unless the frames were read from files. */
    public @Nullable FileFrames files() {
        return files;
    }

    /** The time between frames, or its mean. */
    public TimeStep timeStep() {
        return timeStep;
    }

    /** Whether the frames bring their own {@link Series#INTERVAL}. */
    public boolean uneven() {
        return uneven;
    }

    public void requireEvenTimes() {
        if (uneven) {
            throw new InputException("Only passage times take uneven times. Read the files as evenly spaced.");
        }
    }

    /** The columns of a bias that acts on the dynamics and is no part of the model. */
    public List<String> biasColumns() {
        return files == null
                ? List.of()
                : files.notices().biases().stream()
                        .filter(name -> !isInModel(name))
                        .toList();
    }

    /** The same frames, with the user's word that these bias columns are part of the model. */
    public Dataset withInModel(List<String> columns) {
        columns.stream()
                .filter(name -> !columnNames().contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException("withBiasInModel() names '" + name + "', which is no column of the input."
                            + Spelling.suggestion(name, columnNames()) + " Name a bias column.");
                });
        Dataset other = copy();
        other.inModel = Stream.concat(inModel.stream(), columns.stream()).toList();
        return other;
    }

    private List<String> columnNames() {
        return files == null
                ? List.of()
                : files.input().context().schema().columns().stream()
                        .map(Column::name)
                        .toList();
    }

    public boolean jumpsAllowed() {
        return jumpsAllowed;
    }

    /** How many stored frames make one. */
    public int stride() {
        return files == null ? 1 : files.input().plan().settings().timing().stride();
    }

    /** The same frames, with the user's word that a bias is part of the model, or that jumps are real. */
    public Dataset vouchedFor(boolean bias, boolean jumps) {
        Dataset other = copy();
        other.biasInModel |= bias;
        other.jumpsAllowed |= jumps;
        return other;
    }

    public boolean hasStates() {
        return hasStates;
    }

    /** How the states of files were given. */
    public InputSettings.States states() {
        return states;
    }

    public double readSeconds() {
        return readSeconds;
    }

    /** That of a site, as it holds the frames with this halo. */
    public Optional<Summary.Machine> machine(int halo) {
        return cuts == null ? Optional.empty() : cuts.at(halo).machine();
    }

    /** A fresh session on the frames as they were first cut. */
    public Session session(Runner runner) {
        return sessionWithHalo(runner, extent.halo());
    }

    /** A fresh session whose bits depend on the frames and the lag alone. */
    public Session session(Runner runner, int lag) {
        return sessionWithHalo(runner, Chunker.haloFor(lag));
    }

    public Session sessionWithHalo(Runner runner, int halo) {
        if (cuts == null) {
            throw new IllegalStateException(
                    "A fit of arrays keeps no frames. Fit Trajectories to go on working with them.");
        }
        Frames frames = cuts.at(halo);
        Session session = new Session(frames.shards(seriesFiles, runner.plugins()), frames.extent(), runner);
        if (!hasStates) {
            session.take(new Fill(Series.STATE, Series.NEITHER));
        }
        loads.forEach(session::take);
        return session;
    }

    /** The same frames with one more series. {@code what} names it in a message. */
    public Dataset with(String series, Given given, String what) {
        Dataset more = copy();
        if (given.values() == null
                && files != null
                && files.input().plan().settings().series().containsKey(given.source())) {
            more.load(new Scratch.Of(new Copy(series, given.source())));
        } else if (files != null && given.values() == null) {
            more.seriesFiles = Stream.concat(
                            seriesFiles.stream(), Stream.of(new SeriesFile(series, given.source(), what)))
                    .toList();
        } else {
            more.load(given.load(series, what, extent.frames(), environment.plugins()));
        }
        return more;
    }

    /** The same frames with the sum of the input's own bias columns as a series. */
    public Dataset withOwnBias() {
        if (files == null
                || files.input().context().schema().columns().stream()
                        .noneMatch(column -> column.role() == Column.Role.BIAS)) {
            throw new InputException("The input has no bias column. Give the bias of each frame with withBias().");
        }
        Dataset more = copy();
        more.seriesFiles =
                Stream.concat(seriesFiles.stream(), Stream.of(ownBias())).toList();
        return more;
    }

    /** The input's bias columns, but for those that are part of the model. */
    public SeriesFile ownBias() {
        return new SeriesFile(
                SeriesFile.BIAS,
                SeriesFile.INPUT,
                "The bias in",
                columnNames().stream().filter(this::isInModel).toList());
    }

    private boolean isInModel(String column) {
        return inModel.contains(column) || (biasInModel && !BiasSum.samples(column, columnNames()));
    }

    /** The same frames, on which every session first takes this step. */
    public Dataset after(Scratch step) {
        Dataset more = copy();
        more.load(step);
        return more;
    }

    /** The same files and states, read again with other CVs. */
    public Dataset readAgain(Input input) {
        Dataset other = read(input, environment);
        other.states = states;
        other.hasStates = hasStates;
        other.loads = loads;
        other.biasInModel = biasInModel;
        other.inModel = inModel;
        other.jumpsAllowed = jumpsAllowed;
        other.seriesFiles = seriesFiles;
        return other;
    }

    /** The same frames with other states, which a summary says came from a file of this name. */
    public Dataset labelled(Load labels, @Nullable String recordedAs) {
        Dataset other = copy();
        other.load(labels);
        other.hasStates = true;
        other.states = new InputSettings.States(null, null, recordedAs);
        return other;
    }

    /** The same frames, each so long before the next. */
    public Dataset timed(float[] intervals) {
        Dataset other = with(Series.INTERVAL, new Given(intervals, ""), "The time");
        double total = IntStream.range(0, intervals.length)
                .mapToDouble(t -> intervals[t])
                .sum();
        other.timeStep = new TimeStep(total / (double) (intervals.length - extent.trajectories()), "");
        other.uneven = true;
        return other;
    }

    /** The same frames, evenly spaced as the settings say, if they do. */
    public Dataset timed(FitSettings settings) {
        Dataset other = copy();
        if (settings.hasDt() && !uneven) {
            other.timeStep = new TimeStep(settings.dt(), "");
        }
        return other;
    }

    /** The description alone, so that the frames can be let go. */
    public Dataset withoutFrames() {
        Dataset other = copy();
        other.cuts = null;
        other.loads = List.of();
        return other;
    }

    public Descriptions describe() {
        return new Descriptions(this);
    }

    /** Has some work done before the frames are closed, if their cache goes with them and the work is still referred to. */
    public void beforeClosing(Runnable rescue) {
        if (cuts != null) {
            cuts.beforeClosing(rescue);
        }
    }

    public void close() {
        if (cuts != null) {
            cuts.close();
        }
    }

    @Override
    public String toString() {
        return describe().toString();
    }

    public static List<NamedCv> named(List<Cv> made) {
        return new AbstractList<>() {
            @Override
            public NamedCv get(int index) {
                Cv cv = made.get(index);
                return new NamedCv(cv.definition(), cv.label());
            }

            @Override
            public int size() {
                return made.size();
            }
        };
    }

    private void load(Step step) {
        loads = Stream.concat(loads.stream(), Stream.of(step)).toList();
    }

    private Dataset copy() {
        try {
            return (Dataset) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    private static List<NamedCv> columns(List<String> names) {
        return names.stream()
                .map(name -> new NamedCv(CvCompiler.quote(name), name))
                .toList();
    }

    private record Added(Extent extent, List<Chunk> chunks, Store store) implements Frames {
        @Override
        public Shards shards(List<SeriesFile> series, Plugins plugins) {
            return new LocalShards(chunks, store.forSession());
        }

        @Override
        public boolean hasSpilled() {
            return store.bytesOnDisk() > 0;
        }

        @Override
        public void close() {
            store.close();
        }
    }
}
