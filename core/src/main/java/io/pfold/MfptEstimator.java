package io.pfold;

import io.pfold.core.analysis.MfptAnalyser;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Fitter;
import io.pfold.core.fit.Goal;
import io.pfold.core.fit.MfptRecipe;
import io.pfold.core.model.SavedModel;
import io.pfold.core.shard.Export;
import io.pfold.core.shard.Load;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
        this(new Options().with(copy -> copy.goal = Goal.MFPT));
    }

    private MfptEstimator(Options options) {
        this.options = options;
    }

    /**
     * Sets the time between frames, and with it the unit of the result.
     *
     * @param dt a positive time; 1 by default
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
        return with(copy -> copy.lag = lag);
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
        return with(copy -> copy.backend = backend);
    }

    /**
     * Runs on the caller's pool, which is left running. The result has the same bits on any number of threads.
     *
     * @param pool the pool; by default each fit makes its own, with a thread for each core, and ends it
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withPool(ForkJoinPool pool) {
        return with(copy -> copy.pool = pool);
    }

    /**
     * Follows the progress.
     *
     * @param listener hears of it, on the thread that calls {@code fit}
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withListener(ProgressListener listener) {
        return with(copy -> copy.listener = listener);
    }

    /**
     * Lets another thread cancel. Interrupting the thread that calls {@code fit} cancels too.
     *
     * @param cancellation asked many times a second, from several threads, whether to give up
     * @return an estimator that differs in this alone
     */
    public MfptEstimator withCancellation(BooleanSupplier cancellation) {
        return with(copy -> copy.cancellation = cancellation);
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
        return fit(ArrayInput.of(trajectories, labels), null);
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
        return fit(ArrayInput.of(trajectories, labels), null);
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
        return fit(ArrayInput.of(trajectories, labels), times);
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
        return fit(ArrayInput.of(trajectories, labels), times);
    }

    private MfptResult fit(ArrayInput<?> input, double @Nullable [][] times) {
        FitSettings settings = options.settings().fit();
        return options.run(runner -> {
            Session session = input.session(runner, settings.lag());
            double dt = options.dt;
            if (times == null) {
                MfptRecipe.prepare(session, dt);
            } else {
                dt = prepare(session, input.intervals(times));
            }
            Fitter.run(session, settings, options.listener);
            SavedModel saved = SavedModel.ofArrays(
                    session.steps(), SavedModel.Output.MFPT, session.extent().cvs(), dt, settings.lag());
            return new MfptResult(
                    Export.toArray(session, Series.R),
                    MfptAnalyser.run(session, settings, dt, number -> "trajectory " + number),
                    new Model(saved, runner.kernel(), runner.plugins()));
        });
    }

    /** Returns the mean interval. */
    private static double prepare(Session session, float[] intervals) {
        session.take(new Load(
                Series.INTERVAL, (first, count, out) -> System.arraycopy(intervals, (int) first, out, 0, count)));
        MfptRecipe.prepare(session);
        double total = IntStream.range(0, intervals.length)
                .mapToDouble(t -> intervals[t])
                .sum();
        return total / (double) (intervals.length - session.extent().trajectories());
    }

    private MfptEstimator with(Consumer<Options> change) {
        return new MfptEstimator(options.with(change));
    }
}
