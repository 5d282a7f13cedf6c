package io.pfold;

import io.pfold.core.fit.Choices;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Goal;
import io.pfold.core.flow.MfptFlow;
import io.pfold.core.flow.Outcome;
import io.pfold.core.flow.data.ArrayInput;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds each frame's mean first passage time τ to a state A. The steps are those of {@link CommittorEstimator}, with
 * b(i) = Σ f(i) Ĩ (Δτ + the time that passes), so trajectories may be short and may start anywhere.
 *
 * <pre>{@code
 * MfptResult result = new MfptEstimator().withDt(0.1).fit(trajectories, labels);
 * float[] tau = result.mfpt();
 * }</pre>
 *
 * <p>An estimator is immutable, and any number of threads may fit with it at once.
 */
public final class MfptEstimator {
    private final Options options;

    /** Makes an estimator with the default settings. */
    public MfptEstimator() {
        this(Options.of(Goal.MFPT));
    }

    private MfptEstimator(Options options) {
        this.options = options;
    }

    /**
     * Sets the time between frames, and with it the unit of the result.
     *
     * @param dt a positive time; by default that of the files, or else 1
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withDt(double dt) {
        return with(copy -> copy.dt = dt);
    }

    /**
     * Sets the lag of the fit.
     *
     * @param lag the frames between the two ends of a pair; 1 by default
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withLag(int lag) {
        return with(copy -> copy.chooseLag(lag));
    }

    /**
     * Lets the fit use the past of each trajectory, for CVs that hide part of the state.
     *
     * @param history the longest delay, in frames, up to 2048; 0, the default, for none
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withHistory(int history) {
        return with(copy -> copy.history = history);
    }

    /**
     * Leaves whole trajectories out of the fit. They still get values, and the verdict uses them to find overfitting.
     *
     * @param holdout their share, from 0, the default, up to 1
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withHoldout(double holdout) {
        return with(copy -> copy.holdout = holdout);
    }

    /**
     * Seeds every random choice.
     *
     * @param seed any number; 1 by default
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * Limits the fit.
     *
     * @param iterations the most iterations to run, or 0, the default, for the recipe's own limit
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withIterations(int iterations) {
        return with(copy -> copy.iterations = iterations);
    }

    /**
     * Chooses the backend. The vector one needs {@code --add-modules jdk.incubator.vector}.
     *
     * @param backend {@code auto}, the default, {@code vector} or {@code scalar}
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withBackend(String backend) {
        return new MfptEstimator(options.onBackend(backend));
    }

    /**
     * Chooses the backend, in place of that of the trajectories' resources.
     *
     * @param backend the backend
     * @return a copy that differs in this alone
     */
    public MfptEstimator withBackend(Backend backend) {
        return withBackend(Choices.key(backend));
    }

    /**
     * Runs on the caller's pool, which is left running. The result has the same bits on any number of threads.
     *
     * @param pool the pool; by default each fit makes its own, with a thread for each core, and ends it
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withPool(ForkJoinPool pool) {
        return on(copy -> copy.pool = pool);
    }

    /**
     * Follows the progress.
     *
     * @param listener hears of it, on the thread that calls {@code fit}
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withListener(ProgressListener listener) {
        return on(copy -> copy.observer = new Listening(listener));
    }

    /**
     * Lets another thread cancel. Interrupting the thread that calls {@code fit} cancels too.
     *
     * @param cancellation asked many times a second, from several threads, whether to give up
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withCancellation(BooleanSupplier cancellation) {
        return on(copy -> copy.cancellation = cancellation);
    }

    /**
     * Fits evenly spaced frames.
     *
     * @param trajectories the CVs by trajectory, frame and CV; trajectories may differ in length
     * @param labels by trajectory and frame: 1 in A, and 0 or 2 outside it
     * @return the times and their validation
     * @throws io.pfold.spi.InputException if the data or the settings cannot be used
     * @throws java.util.concurrent.CancellationException if the fit was cancelled
     */
    public MfptResult fit(double[][][] trajectories, int[][] labels) {
        return fitArrays(trajectories, labels, null);
    }

    /**
     * Fits evenly spaced frames, in single precision.
     *
     * @param trajectories the CVs by trajectory, frame and CV; trajectories may differ in length
     * @param labels by trajectory and frame: 1 in A, and 0 or 2 outside it
     * @return the times and their validation
     * @throws io.pfold.spi.InputException if the data or the settings cannot be used
     * @throws java.util.concurrent.CancellationException if the fit was cancelled
     */
    public MfptResult fit(float[][][] trajectories, int[][] labels) {
        return fitArrays(trajectories, labels, null);
    }

    /**
     * Fits frames at any times.
     *
     * @param trajectories the CVs by trajectory, frame and CV; trajectories may differ in length
     * @param labels by trajectory and frame: 1 in A, and 0 or 2 outside it
     * @param times by trajectory and frame, increasing within each trajectory; they replace the time between frames
     * @return the times and their validation
     * @throws io.pfold.spi.InputException if the data or the settings cannot be used
     * @throws java.util.concurrent.CancellationException if the fit was cancelled
     */
    public MfptResult fit(double[][][] trajectories, int[][] labels, double[][] times) {
        return fitArrays(trajectories, labels, times);
    }

    /**
     * Fits frames at any times, in single precision.
     *
     * @param trajectories the CVs by trajectory, frame and CV; trajectories may differ in length
     * @param labels by trajectory and frame: 1 in A, and 0 or 2 outside it
     * @param times by trajectory and frame, increasing within each trajectory; they replace the time between frames
     * @return the times and their validation
     * @throws io.pfold.spi.InputException if the data or the settings cannot be used
     * @throws java.util.concurrent.CancellationException if the fit was cancelled
     */
    public MfptResult fit(float[][][] trajectories, int[][] labels, double[][] times) {
        return fitArrays(trajectories, labels, times);
    }

    /**
     * Chooses the basis family.
     *
     * @param family a plugin that the trajectories' resources have; {@code chebyshev} by default
     * @return a copy that differs in this alone
     */
    public MfptEstimator withBasis(BasisFamily family) {
        return with(copy -> copy.basis = family.name()).on(Options.registering(family));
    }

    /**
     * Chooses the envelope that focuses a step on a region.
     *
     * @param envelope a plugin that the trajectories' resources have; {@code exponential} by default
     * @return a copy that differs in this alone
     */
    public MfptEstimator withEnvelope(Envelope envelope) {
        return with(copy -> copy.envelope = envelope.name()).on(Options.registering(envelope));
    }

    /**
     * Improves on an earlier fit, as when there are new trajectories.
     *
     * @param model its model, whose CVs must be among those of the data
     * @return a copy that differs in this alone
     */
    public MfptEstimator withStartFrom(Model model) {
        return new MfptEstimator(options.from(model));
    }

    /**
     * Keeps a checkpoint, and perhaps goes on from it.
     *
     * @param checkpointing where, and whether to resume
     * @return a copy that differs in this alone
     */
    public MfptEstimator withCheckpoint(Checkpointing checkpointing) {
        return new MfptEstimator(options.keeping(checkpointing));
    }

    /**
     * Gives the weights of the runs. They set the level of the times behind a high barrier; elsewhere none are needed.
     *
     * @param weights one for each trajectory
     * @return a copy that differs in this alone
     */
    public MfptEstimator withStartWeights(StartWeights weights) {
        return new MfptEstimator(options.startingAt(weights));
    }

    /**
     * Fits frames from files, a running simulation or a cluster.
     *
     * @param data the trajectories
     * @return what was found, whose values stay with the frames until they are asked for
     * @throws InputException if the data or the settings cannot be used
     * @throws CancellationException if the fit was cancelled
     */
    public MfptResult fit(Trajectories data) {
        return new MfptResult(run(data.data));
    }

    private MfptResult fitArrays(Object[][] trajectories, int[][] labels, double @Nullable [][] times) {
        Dataset data = options.readLabelled(trajectories, labels);
        return new MfptResult(run(times == null ? data : data.timed(ArrayInput.intervals(trajectories, times)))
                .detached());
    }

    private Outcome run(Dataset data) {
        return MfptFlow.fit(data, options.settings(), options.weights(), options.start(), options.environment(data));
    }

    private MfptEstimator with(Consumer<FitSettings.Draft> change) {
        return new MfptEstimator(options.with(change));
    }

    private MfptEstimator on(Consumer<Environment> change) {
        return new MfptEstimator(options.on(change));
    }
}
