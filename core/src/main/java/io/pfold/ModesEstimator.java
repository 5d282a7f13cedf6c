package io.pfold;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.modes.ModeAnalysis;
import io.pfold.core.modes.ModeFit;
import io.pfold.core.modes.ModeSettings;
import io.pfold.core.shard.Export;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Finds the slowest processes of some trajectories when no states are known: the eigenvectors of the equilibrium transfer
 * operator, their relaxation times, and two states for a {@link CommittorEstimator}. The trajectories need not sample
 * equilibrium. It alternates the weights w with Σ w Δf(i) Δf(j) α = μ Σ w f(i) f(j) α, which takes the dynamics to be
 * reversible.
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
    private final ModeSettings settings;

    /** Makes an estimator with the default settings. */
    public ModesEstimator() {
        this(new Options(), ModeSettings.DEFAULT_COUNT, FitSettings.DEFAULTS.recipe());
    }

    private ModesEstimator(Options options, int count, String recipe) {
        this.options = options;
        settings = new ModeSettings(
                count, recipe, options.lag, options.iterations, options.seed, options.basis, options.equilibrium);
    }

    /**
     * Sets how many modes to find.
     *
     * @param count from 1 to 10; 2 by default
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withCount(int count) {
        return new ModesEstimator(options, count, settings.recipe());
    }

    /**
     * Chooses the recipe.
     *
     * @param recipe {@code auto}, the default, which is stable, or {@code left} or {@code right} for the eigenproblems of
     *     the appendix of S. V. Krivov, "Non-Parametric Analysis of Non-Equilibrium Simulations"
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withRecipe(String recipe) {
        return new ModesEstimator(options, settings.count(), recipe);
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
     * @param dt a positive time; 1 by default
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
        return with(copy -> copy.equilibrium = equilibrium);
    }

    /**
     * Chooses the backend. The vector one needs {@code --add-modules jdk.incubator.vector}.
     *
     * @param backend {@code auto}, the default, {@code vector} or {@code scalar}
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withBackend(String backend) {
        return with(copy -> copy.backend = backend);
    }

    /**
     * Runs on the caller's pool, which is left running. The result has the same bits on any number of threads.
     *
     * @param pool the pool; by default each fit makes its own, with a thread for each core, and ends it
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withPool(ForkJoinPool pool) {
        return with(copy -> copy.pool = pool);
    }

    /**
     * Follows the progress.
     *
     * @param listener hears of it, on the thread that calls {@code fit}
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withListener(ProgressListener listener) {
        return with(copy -> copy.listener = listener);
    }

    /**
     * Lets another thread cancel. Interrupting the thread that calls {@code fit} cancels too.
     *
     * @param cancellation asked many times a second, from several threads, whether to give up
     * @return an estimator that differs in this alone
     */
    public ModesEstimator withCancellation(BooleanSupplier cancellation) {
        return with(copy -> copy.cancellation = cancellation);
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
        int[][] labels = blankLabels(trajectories);
        return fit(ArrayInput.of(trajectories, labels), labels);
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
        int[][] labels = blankLabels(trajectories);
        return fit(ArrayInput.of(trajectories, labels), labels);
    }

    private ModesResult fit(ArrayInput<?> input, int[][] labels) {
        return options.run(runner -> {
            Session session = input.session(runner, options.lag);
            ModeAnalysis analysis =
                    ModeFit.run(session, settings, options.listener).analyse(number -> "trajectory " + number);
            float[] states = Export.toArray(session, analysis.states().series());
            int frame = 0;
            for (int[] trajectory : labels) {
                for (int t = 0; t < trajectory.length; t++) {
                    trajectory[t] = (int) states[frame++];
                }
            }
            return new ModesResult(
                    settings.series().stream()
                            .map(mode -> Export.toArray(session, mode))
                            .toList(),
                    Export.toArray(session, Series.WEIGHT),
                    labels,
                    analysis,
                    options.dt);
        });
    }

    private static int[][] blankLabels(Object[][] trajectories) {
        return Arrays.stream(trajectories).map(frames -> new int[frames.length]).toArray(int[][]::new);
    }

    private ModesEstimator with(Consumer<Options> change) {
        return new ModesEstimator(options.with(change), settings.count(), settings.recipe());
    }
}
