package io.pfold;

import io.pfold.core.engine.shard.ArrayChunks;
import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.sums.Lengths;
import io.pfold.core.engine.sums.Locate;
import io.pfold.core.engine.sums.RowsAt;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.flow.Output;
import io.pfold.core.flow.SeedFlow;
import io.pfold.core.flow.Summaries;
import io.pfold.core.flow.data.ArrayInput;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.model.SavedModel;
import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Site;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Frames with their CVs and states, ready for any number of fits. They never change. What is past the limit on memory
 * lies in a cache file, which closing frees.
 *
 * <pre>{@code
 * try (Trajectories data = Trajectories.files("md/*.xtc").withTopology("md.gro").withStates(a, b).read()) {
 *     CommittorResult result = new CommittorEstimator().fit(data);
 * }
 * }</pre>
 */
public final class Trajectories implements AutoCloseable {
    final Dataset data;

    Trajectories(Dataset data) {
        this.data = data;
    }

    /**
     * Starts to describe files.
     *
     * @param sources files, folders, patterns, or {@code @list} files with a path on each line
     * @return the description, which reads them
     */
    public static TrajectoryFiles files(String... sources) {
        return new TrajectoryFiles().withSources(List.of(sources));
    }

    /**
     * Starts to take frames one by one, as from a running simulation.
     *
     * @param cvs the name of each CV
     * @return the builder
     */
    public static Builder builder(List<String> cvs) {
        return builder(cvs, new Resources());
    }

    /**
     * Starts to take frames one by one.
     *
     * @param cvs the name of each CV
     * @param resources what the frames, and all work on them, may use
     * @return the builder
     */
    public static Builder builder(List<String> cvs, Resources resources) {
        return new Builder(cvs, resources.environment);
    }

    /**
     * Takes the frames that a site holds, whose CVs are named {@code c1}, {@code c2}…
     *
     * @param site a site that pfold made with frames
     * @param lag that of the first fit, for speed alone
     * @param resources what the work in this process may use
     * @return the trajectories
     */
    public static Trajectories heldBy(Site site, int lag, Resources resources) {
        FitSettings.requireLag(lag);
        return new Trajectories(Dataset.heldBy(Resources.host(site), Chunker.haloFor(lag), resources.environment));
    }

    /** {@return how many frames there are} */
    public long frames() {
        return data.extent().frames();
    }

    /** {@return how many trajectories they form} */
    public long trajectories() {
        return data.extent().trajectories();
    }

    /** {@return the frames of each trajectory, by which an array of all frames can be split} */
    public long[] lengths() {
        return sum(new Lengths()).toLongArray();
    }

    /** {@return each CV's name for people, such as {@code ALA2:N - NME3:H}} */
    public List<String> cvNames() {
        return data.cvs().stream().map(SavedModel.NamedCv::label).toList();
    }

    /** {@return the CVs of each frame, which must be in this process} */
    public FrameValues cvs() {
        return new FrameValues(new Output.Cvs(data));
    }

    /** {@return what a stored frame holds: the atoms or columns of the files, or else the CVs} */
    public Schema schema() {
        FileFrames files = data.files();
        return files != null
                ? files.input().context().schema()
                : Schema.ofColumns(cvNames().stream().map(Column::of).toList());
    }

    /** {@return the files that were read: the trajectories, then any topology and labels} */
    public List<Path> inputFiles() {
        FileFrames files = data.files();
        return files == null ? List.of() : files.input().plan().allFiles();
    }

    /** {@return the keys of {@code summary.json} that describe the input} */
    public Map<String, @Nullable Object> summary() {
        return Summaries.of(data).asMap();
    }

    /**
     * Tells whether it is too early to fit a committor.
     *
     * @param lag that of the fit
     * @return whether both states are visited, but no pair of frames starts outside them
     */
    public boolean staysInStates(int lag) {
        return SeedFlow.staysInStates(data, lag);
    }

    /** {@return whether the files have a bias column that varies, and is no part of the model} */
    public boolean isBiased() {
        return !data.biasColumns().isEmpty();
    }

    /**
     * Says that the bias in the files is part of the model, as a wall can be. Otherwise it fails the verdict.
     *
     * @return the same frames; closing either closes both
     */
    public Trajectories withBiasInModel() {
        return new Trajectories(data.vouchedFor(true, false));
    }

    /**
     * Says that just these biases are part of the model. Only so can one of metadynamics, OPES, VES or ABF be vouched for.
     *
     * @param columns their names
     * @return the same frames
     */
    public Trajectories withBiasInModel(List<String> columns) {
        return new Trajectories(data.withInModel(columns));
    }

    /**
     * Says that every step is one that the dynamics made. Otherwise jumps, as between replicas, fail the verdict.
     *
     * @return the same frames; closing either closes both
     */
    public Trajectories withJumpsAllowed() {
        return new Trajectories(data.vouchedFor(false, true));
    }

    /**
     * Finds frames in the input.
     *
     * @param frames their numbers, in any order
     * @return where each is stored
     */
    public List<Origin> origins(long... frames) {
        requireWithin(frames, frames());
        FileFrames files = data.files();
        if (files == null) {
            return inOrderOf(frames, Locate::new).stream()
                    .map(place -> new Origin("", place[0], place[1]))
                    .toList();
        }
        return Arrays.stream(frames)
                .mapToObj(files.origins()::ofFrame)
                .map(at -> new Origin(files.input().plan().files().get(at.file()), at.trajectory(), at.frame()))
                .toList();
    }

    /**
     * Reads whole frames back: every atom with the box, or every column.
     *
     * @param frames their numbers, in any order
     * @param sink takes each, as {@link #schema} lays it out, with its place in {@code frames}; it is called from
     *     several threads at once
     */
    public void readFrames(long[] frames, ObjIntConsumer<double[]> sink) {
        requireWithin(frames, frames());
        FileFrames files = data.files();
        if (files == null) {
            List<double[]> rows =
                    inOrderOf(frames, sorted -> new RowsAt(sorted, data.cvs().size()));
            IntStream.range(0, frames.length).forEach(k -> sink.accept(rows.get(k), k));
            return;
        }
        FileFrames.readBack(files.input().context(), files.origins(), frames, data.environment(), sink);
    }

    /** Frees the cache file, or the site's memory. Results can then no longer read what lay there. */
    @Override
    public void close() {
        data.close();
    }

    @Override
    public String toString() {
        return data.toString();
    }

    static void requireWithin(long[] frames, long count) {
        for (long frame : frames) {
            if (frame < 0 || frame >= count) {
                throw new InputException("There is no frame " + frame + ". They count from 0 to " + (count - 1) + ".");
            }
        }
    }

    private <R> R sum(Pass<R> pass) {
        return data.environment().read(runner -> data.session(runner).run(pass));
    }

    private <T> List<T> inOrderOf(long[] frames, Function<long[], Pass<List<T>>> ofSorted) {
        long[] sorted = Arrays.stream(frames).sorted().toArray();
        List<T> found = sum(ofSorted.apply(sorted));
        return Arrays.stream(frames)
                .mapToObj(frame -> found.get(Arrays.binarySearch(sorted, frame)))
                .toList();
    }

    /** Takes frames one by one, on one thread. Those past the limit on memory go to disk as they come. */
    public static final class Builder implements AutoCloseable {
        private final List<String> names;
        private final Environment environment;
        private final Store store;
        private final ArrayChunks chunks;
        private boolean empty = true;
        private boolean built;

        private Builder(List<String> names, Environment environment) {
            if (names.isEmpty() || new HashSet<>(names).size() < names.size()) {
                throw new InputException(
                        "The CVs are named " + names + ". Give at least one, and each a name of its own.");
            }
            this.names = List.copyOf(names);
            this.environment = environment;
            store = environment.budget.open(environment.threads);
            chunks = new ArrayChunks(names.size(), Chunker.DEFAULT_HALO, store);
        }

        /**
         * Copies the next frame of the current trajectory.
         *
         * @param cvs its CVs
         * @param label 0 for neither state, 1 for A and 2 for B
         * @return this builder
         * @throws InputException if it has another number of CVs, or one that is not finite
         */
        public Builder add(double[] cvs, int label) {
            open().add(ArrayInput.present(cvs, "A frame"), label);
            empty = false;
            return this;
        }

        /**
         * Copies the next frame, in single precision.
         *
         * @param cvs its CVs
         * @param label 0 for neither state, 1 for A and 2 for B
         * @return this builder
         */
        public Builder add(float[] cvs, int label) {
            open().add(ArrayInput.present(cvs, "A frame"), label);
            empty = false;
            return this;
        }

        /**
         * Ends the current trajectory, so that the next frame starts another.
         *
         * @return this builder
         */
        public Builder endTrajectory() {
            open().endTrajectory();
            return this;
        }

        /**
         * Ends the input. Times are in frames, unless an estimator is told the time between them.
         *
         * @return the trajectories, which are to be closed
         */
        public Trajectories build() {
            if (empty || open().inTrajectory()) {
                endTrajectory();
            }
            built = true;
            return new Trajectories(Dataset.of(chunks, names, store, environment));
        }

        /** Drops what has been added, unless it was built. */
        @Override
        public void close() {
            if (!built) {
                built = true;
                store.close();
            }
        }

        private ArrayChunks open() {
            if (built) {
                throw new IllegalStateException("The trajectories are built or closed. Start another builder.");
            }
            return chunks;
        }
    }
}
