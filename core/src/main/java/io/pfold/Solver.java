package io.pfold;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.modes.ModeSettings;
import io.pfold.core.flow.SingleSteps;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.Workers;
import io.pfold.spi.InputException;

/**
 * The paper's updates one at a time, for those with recipes of their own. Each sums a small system over all pairs,
 * solves it, and changes a series; nothing validates it. At first r is ½ outside the states, and every weight is 1.
 * One thread uses a solver, and closes it to end its workers.
 */
public final class Solver implements AutoCloseable {

    private final Environment environment;
    private final Workers workers;
    private final SingleSteps solver;

    private Solver(Dataset data, FitSettings settings) {
        environment = data.environment();
        workers = environment.workers();
        try {
            solver = new SingleSteps(data, settings, workers.runner());
        } catch (RuntimeException refused) {
            workers.close();
            throw refused;
        }
    }

    private SingleSteps steps() {
        workers.adopt();
        return solver;
    }

    /**
     * Starts.
     *
     * @param data the trajectories
     * @param lag the frames between the two ends of a pair
     * @return the solver
     */
    public static Solver on(Trajectories data, int lag) {
        return new Solver(data.data, FitSettings.DEFAULTS.with(draft -> draft.lag = lag));
    }

    /**
     * Improves the committor: r += Ĩ Σ α(j) f(j), clipped to [0, 1].
     *
     * @param equations those that give α
     * @param basis the functions f
     * @return this solver
     */
    public Solver step(Equations equations, Basis basis) {
        steps().committor(FitSettings.EquationSet.valueOf(equations.name()), basis.shape, false);
        return this;
    }

    /**
     * Improves the committor with a ridge of 10⁻³ of the diagonal, which tames the few extreme frames of a raw CV.
     *
     * @param equations those that give α
     * @param basis the functions f
     * @return this solver
     */
    public Solver dampedStep(Equations equations, Basis basis) {
        steps().committor(FitSettings.EquationSet.valueOf(equations.name()), basis.shape, true);
        return this;
    }

    /**
     * Improves the weights by NPNEw, so that Σ w Δf = 0 and Σ w is the number of pairs. A negative weight becomes 0.
     *
     * @param basis the functions f, without an envelope
     * @return this solver
     */
    public Solver weightStep(Basis basis) {
        steps().weights(everywhere(basis));
        return this;
    }

    /**
     * Replaces the modes by the slowest left eigenvectors within a basis. To improve them, put them into the next
     * basis.
     *
     * @param basis the functions, without an envelope
     * @param count how many modes, up to 10
     * @return their relaxation times in frames, slowest first; fewer if the basis holds fewer
     */
    public double[] eigenvectorStep(Basis basis, int count) {
        ModeSettings.requireCount(count);
        return steps().modes(everywhere(basis), count);
    }

    /**
     * Draws a CV as {@link Recipe#PAPER} does with the default seed.
     *
     * @param iteration counted from 1
     * @return the CV of that iteration
     */
    public Variable randomCv(int iteration) {
        return Variable.cv(steps().drawCv(iteration));
    }

    /** {@return Δr² = (1/k) Σ (Δr)² as it stands} */
    public double dr2() {
        return steps().dr2();
    }

    /**
     * Copies a variable.
     *
     * @param variable which
     * @return its value at each frame, trajectory after trajectory
     */
    public float[] values(Variable variable) {
        return steps().values(variable.source);
    }

    /** {@return the committor so far, as a function of the CVs} */
    public Model model() {
        return new Model(steps().model(), "The model", environment);
    }

    /**
     * Makes a variable of the program's own. A committor that depends on one has no {@link #model}.
     *
     * @param values one for each frame, trajectory after trajectory
     * @return the variable, for this solver alone
     */
    public Variable variable(float[] values) {
        return new Variable(steps().add(TimeSeries.of(values).given));
    }

    /**
     * Sums the equations of a step without taking it.
     *
     * @param equations which
     * @param basis the functions
     * @return the system
     */
    public LinearSystem system(Equations equations, Basis basis) {
        return new LinearSystem(steps().system(FitSettings.EquationSet.valueOf(equations.name()), basis.shape));
    }

    /**
     * Adds a combination of functions to the committor outside the states, and keeps it from 0 to 1.
     *
     * @param basis the functions
     * @param coefficients one for each, as from a {@link LinearSystem} that the program has solved in its own way
     * @return this solver
     */
    public Solver take(Basis basis, double[] coefficients) {
        steps().take(basis.shape, coefficients);
        return this;
    }

    @Override
    public void close() {
        workers.close();
    }

    private static SingleSteps.Shape everywhere(Basis basis) {
        if (basis.shape.window() != null) {
            throw new InputException("Steps on weights and modes need the constant function. Leave out the envelope.");
        }
        return basis.shape;
    }
}
