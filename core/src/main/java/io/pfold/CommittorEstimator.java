package io.pfold;

import io.pfold.core.analysis.Analyser;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.AnalysisSettings;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.Fitter;
import io.pfold.core.model.SavedModel;
import io.pfold.core.shard.Export;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.spi.InputException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Finds the committor of some trajectories, with the rates and a verdict, by the non-parametric method of S. V. Krivov,
 * "Non-Parametric Analysis of Non-Equilibrium Simulations". Each step solves A α = b, with A(i, j) = −Σ f(i) Ĩ Δ[f(j) Ĩ]
 * and b(i) = Σ f(i) Ĩ Δr, and adds Ĩ Σ α(j) f(j) to r, where Ĩ is 0 in A and B.
 *
 * <pre>{@code
 * CommittorResult result = new CommittorEstimator().withDt(0.1).fit(trajectories, labels);
 * float[] q = result.committor();
 * Estimate mfpt = result.kinetics().mfptAb();
 * }</pre>
 *
 * <p>An estimator is immutable, and any number of threads may fit with it at once. A fit copies the CVs in single
 * precision, and takes time in proportion to the frames and to the CVs.
 */
public final class CommittorEstimator {
    private final Options options;

    /** Makes an estimator with the default settings. */
    public CommittorEstimator() {
        this(new Options());
    }

    private CommittorEstimator(Options options) {
        this.options = options;
    }

    /**
     * Chooses the recipe.
     *
     * @param recipe {@code auto}, the default, which needs no tuning, or {@code paper}, as published
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withRecipe(String recipe) {
        return with(copy -> copy.recipe = recipe);
    }

    /**
     * Chooses the equations of a step.
     *
     * @param equations {@code npneq}, the default; its {@code cautious} form; or {@code npq}, for equilibrium data only, which is
     *     the default for them
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withEquations(String equations) {
        return with(copy -> copy.equations = equations);
    }

    /**
     * Sets the lag of the fit.
     *
     * @param lag the frames between the two ends of a pair; 1 by default
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withLag(int lag) {
        return with(copy -> copy.lag = lag);
    }

    /**
     * Lets the fit use the past of each trajectory, for CVs that hide part of the state.
     *
     * @param history the longest delay, in frames, up to 2048; 0, the default, for none
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withHistory(int history) {
        return with(copy -> copy.history = history);
    }

    /**
     * Limits the fit.
     *
     * @param iterations the most iterations to run, or 0, the default, for the recipe's own limit
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withIterations(int iterations) {
        return with(copy -> copy.iterations = iterations);
    }

    /**
     * Leaves whole trajectories out of the fit. They still get values, and a score of their own.
     *
     * @param holdout their share, from 0, the default, up to 1
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withHoldout(double holdout) {
        return with(copy -> copy.holdout = holdout);
    }

    /**
     * Seeds every random choice.
     *
     * @param seed any number; 1 by default
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * Chooses the basis family.
     *
     * @param basis a plugin's name; {@code chebyshev} by default
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withBasis(String basis) {
        return with(copy -> copy.basis = basis);
    }

    /**
     * Chooses the envelope that focuses a step on a region.
     *
     * @param envelope a plugin's name; {@code exponential} by default
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withEnvelope(String envelope) {
        return with(copy -> copy.envelope = envelope);
    }

    /**
     * Sets the time between frames, and with it the unit of the rates.
     *
     * @param dt a positive time; 1 by default
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withDt(double dt) {
        return with(copy -> copy.dt = dt);
    }

    /**
     * Asserts that the trajectories sample equilibrium, so that every weight is 1.
     *
     * @param equilibrium whether they do; by default pfold finds out
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withEquilibrium(boolean equilibrium) {
        return with(copy -> copy.equilibrium = equilibrium);
    }

    /**
     * Stops after the fit, with no weights, rates or verdict.
     *
     * @param fitOnly whether to; not by default
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withFitOnly(boolean fitOnly) {
        return with(copy -> copy.fitOnly = fitOnly);
    }

    /**
     * Chooses the backend. The vector one needs {@code --add-modules jdk.incubator.vector}.
     *
     * @param backend {@code auto}, the default, {@code vector} or {@code scalar}
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withBackend(String backend) {
        return with(copy -> copy.backend = backend);
    }

    /**
     * Runs on the caller's pool, which is left running. The result has the same bits on any number of threads.
     *
     * @param pool the pool; by default each fit makes its own, with a thread for each core, and ends it
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withPool(ForkJoinPool pool) {
        return with(copy -> copy.pool = pool);
    }

    /**
     * Follows the progress.
     *
     * @param listener hears of it, on the thread that calls {@code fit}
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withListener(ProgressListener listener) {
        return with(copy -> copy.listener = listener);
    }

    /**
     * Lets another thread cancel. Interrupting the thread that calls {@code fit} cancels too.
     *
     * @param cancellation asked many times a second, from several threads, whether to give up
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withCancellation(BooleanSupplier cancellation) {
        return with(copy -> copy.cancellation = cancellation);
    }

    /**
     * Fits.
     *
     * @param trajectories the CVs by trajectory, frame and CV; trajectories may differ in length
     * @param labels the states by trajectory and frame: 0 for neither, 1 for A, 2 for B
     * @return the committor and what follows from it
     * @throws InputException if the data or the settings cannot be used
     * @throws java.util.concurrent.CancellationException if the fit was cancelled
     */
    public CommittorResult fit(double[][][] trajectories, int[][] labels) {
        return fit(ArrayInput.of(trajectories, labels));
    }

    /**
     * Fits data in single precision.
     *
     * @param trajectories the CVs by trajectory, frame and CV; trajectories may differ in length
     * @param labels the states by trajectory and frame: 0 for neither, 1 for A, 2 for B
     * @return the committor and what follows from it
     * @throws InputException if the data or the settings cannot be used
     * @throws java.util.concurrent.CancellationException if the fit was cancelled
     */
    public CommittorResult fit(float[][][] trajectories, int[][] labels) {
        return fit(ArrayInput.of(trajectories, labels));
    }

    private CommittorResult fit(ArrayInput<?> input) {
        return options.run(runner -> fit(input.session(runner, options.lag), options.settings()));
    }

    private CommittorResult fit(Session session, AnalysisSettings settings) {
        FitOutcome outcome = Fitter.run(session, settings.fit(), options.listener);
        SavedModel saved = SavedModel.ofArrays(
                session.steps(), SavedModel.Output.COMMITTOR, session.extent().cvs(), options.dt, options.lag);
        Analysis analysis = options.fitOnly
                ? null
                : Analyser.run(session, settings, outcome, number -> "trajectory " + number, options.listener);
        return new CommittorResult(
                Export.toArray(session, Series.R),
                analysis == null ? new float[0] : Export.toArray(session, Series.WEIGHT),
                outcome,
                analysis,
                session.runner().kernel().name(),
                new Model(saved, session.runner().kernel(), session.runner().plugins()));
    }

    private CommittorEstimator with(Consumer<Options> change) {
        return new CommittorEstimator(options.with(change));
    }
}
