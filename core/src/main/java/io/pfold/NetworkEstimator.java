package io.pfold;

import io.pfold.core.fit.Goal;
import io.pfold.core.flow.NetworkFlow;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Given;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.InputException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rates between any number of states, with each frame's chance of reaching each of them next. It assumes
 * detailed balance, and is immutable. Threads, progress and cancellation are those of the trajectories' {@link
 * Resources}.
 *
 * <pre>{@code
 * try (Trajectories data = Trajectories.files("COLVAR").withNamedStates(conditions).read()) {
 *     Estimate rate = new NetworkEstimator().fit(data).rate(0, 1);
 * }
 * }</pre>
 */
public final class NetworkEstimator {
    private final Options options;

    /** Makes an estimator with the default settings. */
    public NetworkEstimator() {
        this(Options.of(Goal.COMMITTOR));
    }

    private NetworkEstimator(Options options) {
        this.options = options;
    }

    /**
     * Sets the lag of the fit. Without it, frames that remember their velocities are fitted again at a longer lag.
     *
     * @param lag the frames between the two ends of a pair; 1 by default
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withLag(int lag) {
        return new NetworkEstimator(options.with(copy -> copy.chooseLag(lag)));
    }

    /**
     * Limits the fit of each state.
     *
     * @param iterations the most to run, or 0, the default, for the recipe's own limit
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withIterations(int iterations) {
        return new NetworkEstimator(options.with(copy -> copy.iterations = iterations));
    }

    /**
     * Seeds every random choice.
     *
     * @param seed any number; 1 by default
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withSeed(long seed) {
        return new NetworkEstimator(options.with(copy -> copy.seed = seed));
    }

    /**
     * Sets the time between frames, and with it the unit of the rates.
     *
     * @param dt a positive time; by default that of the files, or else 1
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withDt(double dt) {
        return new NetworkEstimator(options.with(copy -> copy.dt = dt));
    }

    /**
     * Asserts that the trajectories sample equilibrium, so that every weight is 1.
     *
     * @param equilibrium whether they do; not by default
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withEquilibrium(boolean equilibrium) {
        return new NetworkEstimator(options.inEquilibrium(equilibrium));
    }

    /**
     * Gives the weights of the runs, which are otherwise solved for.
     *
     * @param weights one for each trajectory
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withStartWeights(StartWeights weights) {
        return new NetworkEstimator(options.startingAt(weights));
    }

    /**
     * Says that the runs were made under a bias. The results are then those of the unbiased dynamics.
     *
     * @param bias that bias
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withBias(Bias bias) {
        return new NetworkEstimator(options.under(bias));
    }

    /**
     * Chooses the functions of each step.
     *
     * @param family an installed one; Chebyshev polynomials by default
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withBasis(BasisFamily family) {
        return new NetworkEstimator(
                options.with(copy -> copy.basis = family.name()).on(Options.registering(family)));
    }

    /**
     * Runs the fit on a pool of the caller's, in place of the data's threads.
     *
     * @param pool which is not shut down
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withPool(ForkJoinPool pool) {
        return new NetworkEstimator(options.on(copy -> copy.pool = pool));
    }

    /**
     * Sets who hears of progress, notes and warnings.
     *
     * @param listener in place of the data's
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withListener(ProgressListener listener) {
        return new NetworkEstimator(options.on(copy -> copy.observer = new Listening(listener)));
    }

    /**
     * Makes the fit end with a {@link java.util.concurrent.CancellationException} on request.
     *
     * @param cancellation is asked often, from any thread
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withCancellation(BooleanSupplier cancellation) {
        return new NetworkEstimator(options.on(copy -> copy.cancellation = cancellation));
    }

    /**
     * Fits the states that the trajectories have: those of {@link TrajectoryFiles#withNamedStates}, or A and B.
     *
     * @param data the trajectories
     * @return what was found, whose values stay with the frames until they are asked for
     * @throws InputException if the data or the settings cannot be used
     */
    public NetworkResult fit(Trajectories data) {
        return run(data.data, null);
    }

    /**
     * Fits labelled states, which are named by their numbers.
     *
     * @param data the trajectories; any states of their own are ignored
     * @param labels for each frame 0 for no state, or the number of its state, from 1 to 10
     * @return what was found, whose values stay with the frames until they are asked for
     * @throws InputException if the data or the settings cannot be used
     */
    public NetworkResult fit(Trajectories data, TimeSeries labels) {
        return run(data.data, labels.given);
    }

    private NetworkResult run(Dataset data, @Nullable Given labels) {
        Bias bias = options.bias();
        return new NetworkResult(NetworkFlow.fit(
                data,
                labels,
                bias == null ? null : bias.source,
                options.settings(),
                options.weights(),
                options.environment(data)));
    }
}
