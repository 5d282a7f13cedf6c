package io.pfold.core.fit;

import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.algebra.RidgeSolver.Solution;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Together;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Interpolate;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Reshape;
import io.pfold.core.engine.step.Update;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.HatSums;
import io.pfold.core.engine.sums.Histogram;
import io.pfold.core.engine.sums.KnotPlacement;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.SquaredChange;
import io.pfold.core.engine.sums.StepSizes;
import io.pfold.core.engine.sums.Systems;
import java.util.List;

/** Takes single steps on a problem: sum, solve, record. Recipes decide which bases to offer it. */
public final class StepSolver {
    public static final int KNOTS = 20; // Of a broken line. More bend it more freely, on fewer pairs each.
    private static final long FRAMES_A_FUNCTION = 250; // Fewer is faster, and misjudges more steps.
    private static final long FRAMES_A_STEERED_FUNCTION = 800; // Fewer is faster, and steers worse.
    private static final int LEAST_STRIDE = 8; // A denser trial would save too little.
    private static final int MOST_STRIDE = 32; // A thinner one would miss rare regions.

    private final Session session;
    private final Problem problem;
    private final Pairing oneFold;

    public StepSolver(Session session, Problem problem) {
        this.session = session;
        this.problem = problem;
        oneFold = problem.pairing().with(problem.folds().merged());
    }

    public Session session() {
        return session;
    }

    public Problem problem() {
        return problem;
    }

    /** The same under the equations for equilibrium, NPq. */
    StepSolver symmetric() {
        Form form = problem.form();
        return new StepSolver(
                session,
                new Problem(
                        new Form(Form.Side.DROP, Form.Side.DROP, form.target(), form.series(), form.weights()),
                        problem.pairing().with(Pairing.Rule.SEGMENTS),
                        problem.low(),
                        problem.high(),
                        problem.family()));
    }

    public Basis.Builder newBasis() {
        return Basis.builder(problem.family(), true);
    }

    /** The series being improved, as a variable. */
    public Variable self() {
        Source source = Source.series(problem.series());
        return Float.isFinite(problem.high()) ? new Variable(source, problem.low(), problem.high()) : scaled(source);
    }

    /** A source scaled by its range outside the states. */
    public Variable scaled(Source source) {
        return session.run(new Ranges(List.of(source), problem.folds(), true)).get(0);
    }

    /** Δr² over the fitted pairs. */
    public double score() {
        return session.run(new SquaredChange(
                problem.series(),
                problem.pairing().with(Pairing.Rule.SEGMENTS),
                problem.form().weights()));
    }

    /** The paper's step: solved on all pairs, and always taken. */
    public Solution step(Basis basis) {
        Solution solution = new RidgeSolver(session.run(new BasisSums(basis, problem.form(), oneFold))).solve();
        take(basis, solution);
        return solution;
    }

    /** The same for a basis in a raw CV, whose few extreme frames would otherwise be thrown to and fro for ever. */
    public void dampedStep(Basis basis) {
        take(basis, new RidgeSolver(session.run(new BasisSums(basis, problem.form(), oneFold))).solveDamped());
    }

    /** The step that does best on left-out folds. It is not yet taken. */
    public Solution propose(Basis basis) {
        return new RidgeSolver(session.run(new BasisSums(basis, problem.form(), problem.pairing())))
                .crossValidate(session.runner());
    }

    /** The same for a small correction, for which a large sample of the pairs gives A closely enough. */
    Solution proposeSlight(Basis basis) {
        int stride = stride(FRAMES_A_STEERED_FUNCTION, basis);
        return stride < 2 ? propose(basis) : propose(basis, stride);
    }

    /** The sums of several bases in one pass. The gain lies in b, while A only steers, so with plenty of pairs a sample serves for A. */
    List<Systems> sumRoughly(List<Basis> bases) {
        return session.run(new Together<>(bases.stream()
                .<Pass<Systems>>map(basis -> new BasisSums(
                        basis, problem.form(), problem.pairing(), roughStride(basis), roughStride(basis) > 1))
                .toList()));
    }

    /** 1 if those sums take every pair. */
    int roughStride(Basis basis) {
        int stride = stride(FRAMES_A_FUNCTION, basis);
        return stride < LEAST_STRIDE || basis.window() != null ? 1 : stride;
    }

    private int stride(long framesAFunction, Basis basis) {
        return (int) Math.min(MOST_STRIDE, session.extent().frames() / (framesAFunction * basis.size()));
    }

    private Solution propose(Basis basis, int stride) {
        return new RidgeSolver(session.run(new BasisSums(basis, problem.form(), problem.pairing(), stride, true)))
                .crossValidate(session.runner());
    }

    public void take(Basis basis, Solution solution) {
        session.take(new Update(problem.series(), basis, solution.coefficients(), problem.low(), problem.high()));
    }

    public Solution propose(Knots knots) {
        return new RidgeSolver(session.run(new HatSums(knots, problem.form(), problem.pairing())))
                .crossValidate(session.runner());
    }

    public void take(Knots knots, Solution solution) {
        session.take(new Reshape(problem.series(), knots, solution.coefficients(), problem.low(), problem.high()));
    }

    /** Solves for the best broken line on all pairs, and takes it. */
    public Solution step(Knots knots) {
        Solution solution = new RidgeSolver(session.run(new HatSums(knots, problem.form(), oneFold))).solveClosely();
        take(knots, solution);
        return solution;
    }

    /** Makes a series that goes as the slope of the one being improved, from 0 to 1. */
    public Variable slope(int knotCount) {
        Knots knots = knots(self(), knotCount);
        String name = problem.series() + ".slope";
        session.take(new Interpolate(name, knots, new StepSizes(knots, problem.pairing()).measure(session)));
        return new Variable(Source.series(name), -1, 1);
    }

    /** Knots along a variable, at about so many of its quantiles outside the states and as many even steps. */
    public Knots knots(Variable variable, int count) {
        boolean isCommittor = variable.source().series().equals(problem.series()) && Float.isFinite(problem.high());
        Axis axis = isCommittor ? new Axis.Squeezed() : KnotPlacement.axis(variable);
        double[] counts = session.run(new Histogram(variable.source(), axis, problem.folds(), true));
        return new Knots(variable.source(), axis, KnotPlacement.quantilesAndSteps(axis, counts, count));
    }
}
