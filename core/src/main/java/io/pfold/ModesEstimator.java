package io.pfold;

import io.pfold.core.fit.Choices;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Goal;
import io.pfold.core.fit.modes.ModeSettings;
import io.pfold.core.flow.ModesFlow;
import io.pfold.core.flow.Outcome;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.InputException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Finds the slowest processes of some trajectories when no states are known: the eigenvectors of the equilibrium
 * transfer operator, their relaxation times, and two states for a {@link CommittorEstimator}. The trajectories need not
 * sample equilibrium. It alternates the weights w with Σ w Δf(i) Δf(j) α = μ Σ w f(i) f(j) α, which takes the dynamics
 * to be reversible.
 *
 * <pre>{@code
 * ModesResult slow = new ModesEstimator().withDt(0.1).fit(trajectories);
 * Estimate slowest = slow.timescales().get(0);
 * CommittorResult rates = new CommittorEstimator().withDt(0.1).fit(trajectories, slow.labels());
 * }</pre>
 *
 * <p>An estimator is immutable, and any number of threads may fit with it at once.
 */
public final class ModesEstimator {
    private final Options options;
    private final ModeSettings own;

    /** Makes an estimator with the default settings. */
    public ModesEstimator() {
        this(Options.of(Goal.MODES), ModeSettings.DEFAULTS);
    }

    private ModesEstimator(Options options, ModeSettings own) {
        this.own = own;
        this.options = options;
    }

    /**
     * Sets how many modes to find.
     *
     * @param count from 1 to 10; 2 by default
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withCount(int count) {
        return new ModesEstimator(options, new ModeSettings(count, own.recipe()));
    }

    /**
     * Chooses the recipe.
     *
     * @param recipe {@code auto}, the default, which is stable, or {@code left} or {@code right} for the eigenproblems
     *     of
     *     the appendix of S. V. Krivov, "Non-Parametric Analysis of Non-Equilibrium Simulations"
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withRecipe(String recipe) {
        return new ModesEstimator(
                options,
                new ModeSettings(own.count(), Choices.parse(ModeSettings.Eigenproblem.class, "recipe", recipe)));
    }

    /**
     * Sets the lag of the fit.
     *
     * @param lag the frames between the two ends of a pair; 1 by default
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withLag(int lag) {
        return with(copy -> copy.lag = lag);
    }

    /**
     * Seeds every random choice.
     *
     * @param seed any number; 1 by default
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * Sets the time between frames, and with it the unit of the relaxation times.
     *
     * @param dt a positive time; by default that of the files, or else 1
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withDt(double dt) {
        return with(copy -> copy.dt = dt);
    }

    /**
     * Asserts that the trajectories sample equilibrium, so that every weight is 1.
     *
     * @param equilibrium whether they do; by default the weights are solved for
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withEquilibrium(boolean equilibrium) {
        return new ModesEstimator(options.inEquilibrium(equilibrium), own);
    }

    /**
     * Chooses the backend. The vector one needs {@code --add-modules jdk.incubator.vector}.
     *
     * @param backend {@code auto}, the default, {@code vector} or {@code scalar}
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withBackend(String backend) {
        return new ModesEstimator(options.onBackend(backend), own);
    }

    /**
     * Chooses the backend, in place of that of the trajectories' resources.
     *
     * @param backend the backend
     * @return a copy that differs in this alone
     */
    public ModesEstimator withBackend(Backend backend) {
        return withBackend(Choices.key(backend));
    }

    /**
     * Runs on the caller's pool, which is left running. The result has the same bits on any number of threads.
     *
     * @param pool the pool; by default each fit makes its own, with a thread for each core, and ends it
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withPool(ForkJoinPool pool) {
        return on(copy -> copy.pool = pool);
    }

    /**
     * Follows the progress.
     *
     * @param listener hears of it, on the thread that calls {@code fit}
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withListener(ProgressListener listener) {
        return on(copy -> copy.observer = new Listening(listener));
    }

    /**
     * Lets another thread cancel. Interrupting the thread that calls {@code fit} cancels too.
     *
     * @param cancellation asked many times a second, from several threads, whether to give up
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withCancellation(BooleanSupplier cancellation) {
        return on(copy -> copy.cancellation = cancellation);
    }

    /**
     * Fits.
     *
     * @param trajectories the CVs by trajectory, frame and CV; trajectories may differ in length
     * @return the modes and what follows from them
     * @throws io.pfold.spi.InputException if the data or the settings cannot be used
     * @throws java.util.concurrent.CancellationException if the fit was cancelled
     */
    public ModesResult fit(double[][][] trajectories) {
        return fitArrays(trajectories);
    }

    /**
     * Fits data in single precision.
     *
     * @param trajectories the CVs by trajectory, frame and CV; trajectories may differ in length
     * @return the modes and what follows from them
     * @throws io.pfold.spi.InputException if the data or the settings cannot be used
     * @throws java.util.concurrent.CancellationException if the fit was cancelled
     */
    public ModesResult fit(float[][][] trajectories) {
        return fitArrays(trajectories);
    }

    /**
     * Chooses the basis family.
     *
     * @param family a plugin that the trajectories' resources have; {@code chebyshev} by default
     * @return a copy that differs in this alone
     */
    public ModesEstimator withBasis(BasisFamily family) {
        return with(copy -> copy.basis = family.name()).on(Options.registering(family));
    }

    /**
     * Chooses the recipe.
     *
     * @param recipe {@link ModeRecipe#AUTO} by default
     * @return a copy that differs in this alone
     */
    public ModesEstimator withRecipe(ModeRecipe recipe) {
        return withRecipe(Choices.key(recipe));
    }

    /**
     * Limits the fit.
     *
     * @param iterations the most to run, or 0, the default, for the recipe's own limit
     * @return a copy that differs in this alone
     */
    public ModesEstimator withIterations(int iterations) {
        return with(copy -> copy.iterations = iterations);
    }

    /**
     * Fits frames from files, a running simulation or a cluster.
     *
     * @param data the trajectories
     * @return what was found, whose values stay with the frames until they are asked for
     * @throws InputException if the data or the settings cannot be used
     * @throws CancellationException if the fit was cancelled
     */
    public ModesResult fit(Trajectories data) {
        return new ModesResult(run(data.data), data::lengths);
    }

    private ModesResult fitArrays(Object[][] trajectories) {
        Outcome outcome = run(options.read(trajectories, null)).detached();
        long[] lengths =
                Arrays.stream(trajectories).mapToLong(frames -> frames.length).toArray();
        return new ModesResult(outcome, () -> lengths);
    }

    private Outcome run(Dataset data) {
        return ModesFlow.fit(data, options.settings(), own, options.weights(), options.environment(data));
    }

    private ModesEstimator with(Consumer<FitSettings.Draft> change) {
        return new ModesEstimator(options.with(change), own);
    }

    private ModesEstimator on(Consumer<Environment> change) {
        return new ModesEstimator(options.on(change), own);
    }
}
