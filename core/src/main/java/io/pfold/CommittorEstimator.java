package io.pfold;

import io.pfold.core.fit.Choices;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Goal;
import io.pfold.core.flow.CommittorFlow;
import io.pfold.core.flow.CommittorSettings;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.kinetics.committor.Rates;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.outcome.Region;
import io.pfold.core.outcome.Results;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Finds the committor of some trajectories, with the rates and a verdict, by the non-parametric method of S. V. Krivov,
 * "Non-Parametric Analysis of Non-Equilibrium Simulations", arXiv:2102.03950 (2021).
 * Each step solves A α = b, with A(i, j) = −Σ f(i) Ĩ Δ[f(j) Ĩ]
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
    private final CommittorSettings own;

    /** Makes an estimator with the default settings. */
    public CommittorEstimator() {
        this(Options.of(Goal.COMMITTOR), CommittorSettings.DEFAULTS);
    }

    private CommittorEstimator(Options options, CommittorSettings own) {
        this.own = own;
        this.options = options;
    }

    /**
     * Chooses the recipe.
     *
     * @param recipe {@code auto}, the default, which needs no tuning, or {@code paper}, as published
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withRecipe(String recipe) {
        return with(copy -> copy.recipe = Choices.parse(FitSettings.RecipeName.class, "recipe", recipe));
    }

    /**
     * Chooses the equations of a step.
     *
     * @param equations {@code npneq}, the default; its {@code cautious} form; or {@code npq}, for equilibrium data
     *     only, which is
     *     the default for them
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withEquations(String equations) {
        return with(
                copy -> copy.equations = Choices.parse(FitSettings.EquationSet.class, "set of equations", equations));
    }

    /**
     * Sets the lag of the fit. Without it, frames that remember their velocities are fitted again at a longer lag,
     * and that fit is kept if its verdict is better.
     *
     * @param lag the frames between the two ends of a pair; 1 by default
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withLag(int lag) {
        return new CommittorEstimator(options.with(copy -> copy.chooseLag(lag)), own);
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
        return with(copy -> copy.basis = Options.installed(BasisFamily.class, basis));
    }

    /**
     * Chooses the envelope that focuses a step on a region.
     *
     * @param envelope a plugin's name; {@code exponential} by default
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withEnvelope(String envelope) {
        return with(copy -> copy.envelope = Options.installed(Envelope.class, envelope));
    }

    /**
     * Sets the time between frames, and with it the unit of the rates.
     *
     * @param dt a positive time; by default that of the files, or else 1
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
        return new CommittorEstimator(options.inEquilibrium(equilibrium), own);
    }

    /**
     * Stops after the fit, with no weights, rates or verdict.
     *
     * @param fitOnly whether to; not by default
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withFitOnly(boolean fitOnly) {
        return new CommittorEstimator(options, own.withFitOnly(fitOnly));
    }

    /**
     * Chooses the backend. The vector one needs {@code --add-modules jdk.incubator.vector}.
     *
     * @param backend {@code auto}, the default, {@code vector} or {@code scalar}
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withBackend(String backend) {
        return new CommittorEstimator(options.onBackend(backend), own);
    }

    /**
     * Chooses the backend, in place of that of the trajectories' resources.
     *
     * @param backend the backend
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withBackend(Backend backend) {
        return withBackend(Choices.key(backend));
    }

    /**
     * Runs on the caller's pool, which is left running. The result has the same bits on any number of threads.
     *
     * @param pool the pool; by default each fit makes its own, with a thread for each core, and ends it
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withPool(ForkJoinPool pool) {
        return on(copy -> copy.pool = pool);
    }

    /**
     * Follows the progress.
     *
     * @param listener hears of it, on the thread that calls {@code fit}
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withListener(ProgressListener listener) {
        return on(copy -> copy.observer = new Listening(listener));
    }

    /**
     * Lets another thread cancel. Interrupting the thread that calls {@code fit} cancels too.
     *
     * @param cancellation asked many times a second, from several threads, whether to give up
     * @return an estimator that differs in this alone
     */
    public CommittorEstimator withCancellation(BooleanSupplier cancellation) {
        return on(copy -> copy.cancellation = cancellation);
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
        return fitArrays(trajectories, labels);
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
        return fitArrays(trajectories, labels);
    }

    /**
     * Chooses the basis family.
     *
     * @param family a plugin that the trajectories' resources have; {@code chebyshev} by default
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withBasis(BasisFamily family) {
        return new CommittorEstimator(
                options.with(copy -> copy.basis = family.name()).on(Options.registering(family)), own);
    }

    /**
     * Chooses the envelope that focuses a step on a region.
     *
     * @param envelope a plugin that the trajectories' resources have; {@code exponential} by default
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withEnvelope(Envelope envelope) {
        return new CommittorEstimator(
                options.with(copy -> copy.envelope = envelope.name()).on(Options.registering(envelope)), own);
    }

    /**
     * Improves on an earlier fit, as when there are new trajectories.
     *
     * @param model its model, whose CVs must be among those of the data
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withStartFrom(Model model) {
        return new CommittorEstimator(options.from(model), own);
    }

    /**
     * Keeps a checkpoint, and perhaps goes on from it.
     *
     * @param checkpointing where, and whether to resume
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withCheckpoint(Checkpointing checkpointing) {
        return new CommittorEstimator(options.keeping(checkpointing), own);
    }

    /**
     * Chooses the recipe.
     *
     * @param recipe {@link Recipe#AUTO} by default
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withRecipe(Recipe recipe) {
        return withRecipe(Choices.key(recipe));
    }

    /**
     * Chooses the equations of a step.
     *
     * @param equations {@link Equations#NPNEQ} by default, or {@link Equations#NPQ} at equilibrium
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withEquations(Equations equations) {
        return withEquations(Choices.key(equations));
    }

    /**
     * Chooses how equilibrium is recovered.
     *
     * @param weighting {@link Weighting#AUTO} by default
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withWeights(Weighting weighting) {
        WeightSettings now = options.weights();
        return new CommittorEstimator(
                options.weighing(new WeightSettings(
                        now.equilibrium(), WeightSettings.Functions.valueOf(weighting.name()), now.startLogs())),
                own);
    }

    /**
     * Adds the rates between two values of the committor to the summary and the report.
     *
     * @param from the value that stands for A
     * @param to the value that stands for B, with 0 ≤ {@code from} &lt; {@code to} ≤ 1
     * @return a copy that gives these rates too
     */
    public CommittorEstimator withBetween(double from, double to) {
        Rates.requireEnds(from, to);
        return new CommittorEstimator(options, own.with(new Region(from, to)));
    }

    /**
     * Has energies shown in a molar unit as well as in kT. It undoes no bias: see {@link #withBias}.
     *
     * @param kelvin the temperature of the runs
     * @param unit {@code kj/mol}, {@code kcal/mol} or {@code ev}
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withTemperature(double kelvin, String unit) {
        StartWeights.thermalEnergy(kelvin);
        if (!unit.matches("(?i)kj/mol|kcal/mol|ev")) {
            throw new InputException("The unit of energy is '" + unit + "'. Choose kj/mol, kcal/mol or ev.");
        }
        return new CommittorEstimator(options, own.with(new Results.Thermal(kelvin, unit.toLowerCase(Locale.ROOT))));
    }

    /**
     * Asks for the figures of binding, for one pair of molecules.
     *
     * @param state the bound one: {@code A} or {@code B}
     * @param volume that in which the unbound pair moves, in nm³; NaN for the box of the first frame
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withBound(String state, double volume) {
        if (!state.matches("[ABab]") || volume <= 0 || Double.isInfinite(volume)) {
            throw new InputException("The bound state is '" + state + "' and the volume " + volume
                    + ". Give A or B, and a positive volume.");
        }
        return new CommittorEstimator(
                options, own.with(new CommittorSettings.Bound(state.equalsIgnoreCase("A"), volume)));
    }

    /**
     * Adds a quantity whose equilibrium mean and free energy the result gives.
     *
     * @param name of letters, digits and underscores
     * @param values one for each frame
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withObservable(String name, TimeSeries values) {
        return new CommittorEstimator(options, own.observing(TrajectoryFiles.observableName(name), values.given));
    }

    /**
     * Gives the weights of the runs, which are otherwise learned.
     *
     * @param weights one for each trajectory
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withStartWeights(StartWeights weights) {
        return new CommittorEstimator(options.startingAt(weights), own);
    }

    /**
     * Says that the runs were made under a bias. The results are then those of the unbiased dynamics.
     *
     * @param bias that bias
     * @return a copy that differs in this alone
     */
    public CommittorEstimator withBias(Bias bias) {
        return new CommittorEstimator(options.under(bias), own);
    }

    /** {@return the lag of the fit, in frames} */
    public int lag() {
        return options.settings().lag();
    }

    /**
     * Gives the rates and the verdict for a coordinate that was made elsewhere. The result's model takes that
     * coordinate as its one CV.
     *
     * @param data the trajectories, with their states
     * @param coordinate its value at each frame
     * @param calibrate whether to judge the best function of it, as is always done unless it runs from 0 in A to 1 in B
     * @return the coordinate as a committor, and what follows from it
     * @throws InputException if the data or the coordinate cannot be used
     */
    public CommittorResult analyze(Trajectories data, TimeSeries coordinate, boolean calibrate) {
        Bias bias = options.bias();
        CommittorFlow flow = flow(data.data);
        return new CommittorResult(
                bias == null
                        ? flow.analyze(data.data, coordinate.given, calibrate, options.settings())
                        : flow.analyze(data.data, bias.source, coordinate.given, calibrate, options.settings()));
    }

    /**
     * Fits frames from files, a running simulation or a cluster.
     *
     * @param data the trajectories
     * @return what was found, whose values stay with the frames until they are asked for
     * @throws InputException if the data or the settings cannot be used
     * @throws CancellationException if the fit was cancelled
     */
    public CommittorResult fit(Trajectories data) {
        return new CommittorResult(run(data.data));
    }

    private CommittorResult fitArrays(Object[][] trajectories, int[][] labels) {
        CommittorFlow.Found found = run(options.readLabelled(trajectories, labels));
        return new CommittorResult(new CommittorFlow.Found(found.outcome().detached(), found.analysis()));
    }

    private CommittorFlow.Found run(Dataset data) {
        Bias bias = options.bias();
        return bias == null
                ? flow(data).fit(data, options.settings(), options.start())
                : flow(data).fit(data, bias.source, options.settings(), options.start());
    }

    private CommittorFlow flow(Dataset data) {
        return new CommittorFlow(options.weights(), own, options.environment(data));
    }

    private CommittorEstimator with(Consumer<FitSettings.Draft> change) {
        return new CommittorEstimator(options.with(change), own);
    }

    private CommittorEstimator on(Consumer<Environment> change) {
        return new CommittorEstimator(options.on(change), own);
    }
}
