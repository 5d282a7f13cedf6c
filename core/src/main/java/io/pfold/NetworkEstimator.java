package io.pfold;

import io.pfold.core.fit.Settings;
import io.pfold.core.flow.NetworkFlow;
import io.pfold.spi.InputException;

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
    private final Settings settings;

    /** Makes an estimator with the default settings. */
    public NetworkEstimator() {
        this(Settings.DEFAULTS);
    }

    private NetworkEstimator(Settings settings) {
        this.settings = settings;
    }

    /**
     * Sets the lag of the fit.
     *
     * @param lag the frames between the two ends of a pair; 1 by default
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withLag(int lag) {
        return new NetworkEstimator(settings.with(copy -> copy.lag = lag));
    }

    /**
     * Limits the fit of each state.
     *
     * @param iterations the most to run, or 0, the default, for the recipe's own limit
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withIterations(int iterations) {
        return new NetworkEstimator(settings.with(copy -> copy.iterations = iterations));
    }

    /**
     * Seeds every random choice.
     *
     * @param seed any number; 1 by default
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withSeed(long seed) {
        return new NetworkEstimator(settings.with(copy -> copy.seed = seed));
    }

    /**
     * Sets the time between frames, and with it the unit of the rates.
     *
     * @param dt a positive time; by default that of the files, or else 1
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withDt(double dt) {
        return new NetworkEstimator(settings.with(copy -> copy.dt = dt));
    }

    /**
     * Asserts that the trajectories sample equilibrium, so that every weight is 1.
     *
     * @param equilibrium whether they do; not by default
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withEquilibrium(boolean equilibrium) {
        return new NetworkEstimator(settings.with(copy -> copy.equilibrium = equilibrium));
    }

    /**
     * Gives the weights of the runs, which are otherwise solved for.
     *
     * @param weights one for each trajectory
     * @return a copy that differs in this alone
     */
    public NetworkEstimator withStartWeights(StartWeights weights) {
        return new NetworkEstimator(settings.with(copy -> copy.startLogWeights = weights.logs));
    }

    /**
     * Fits the states that the trajectories have: those of {@link TrajectoryFiles#withNamedStates}, or A and B.
     *
     * @param data the trajectories
     * @return what was found, whose values stay with the frames until they are asked for
     * @throws InputException if the data or the settings cannot be used
     */
    public NetworkResult fit(Trajectories data) {
        return new NetworkResult(NetworkFlow.fit(data.data, null, settings, data.data.environment()));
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
        return new NetworkResult(NetworkFlow.fit(data.data, labels.given, settings, data.data.environment()));
    }
}
