package io.pfold.core.fit;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import io.pfold.core.engine.sums.SquaredDistance;
import io.pfold.spi.Envelope;

/** The recipe of the paper's 50-dimensional example, with its stopping rule ‖r − r₋₁₀₀‖ < 0.3. */
public final class PaperRecipe implements Recipe {
    private static final int MIXED_DEGREE = 6; // This and the next four are the paper's.
    private static final int OWN_DEGREE = 16;
    private static final float ENVELOPE_WIDTH = 0.005f;
    private static final int LOOK_BACK = 100;
    private static final double TOLERANCE = 0.3;
    private static final String EARLIER = "r.earlier";

    private final StepSolver solver;
    private final CvSampler sampler;
    private final String envelope;

    public PaperRecipe(StepSolver solver, CvSampler sampler, String envelope) {
        this.solver = solver;
        this.sampler = sampler.outsideStates();
        this.envelope = envelope;
    }

    @Override
    public int limit() {
        return 40_000;
    }

    @Override
    public int scoreEvery() {
        return 20;
    }

    @Override
    public boolean iterate(int iteration, double score) {
        Session session = solver.session();
        String series = solver.problem().series();
        if (iteration % LOOK_BACK == 1) {
            session.take(new Copy(EARLIER, series));
        }
        update(iteration, MIXED_DEGREE, OWN_DEGREE);
        return iteration % LOOK_BACK == 0
                && session.run(new SquaredDistance(
                                series, EARLIER, solver.problem().folds()))
                        < TOLERANCE * TOLERANCE;
    }

    /** One iteration's four updates: in (r, y) for a random CV y, then in r near 1, near 0 and everywhere. */
    public void update(int iteration, int mixedDegree, int ownDegree) {
        Variable r = solver.self();
        Variable y = sampler.scales()
                .plain(sampler.random(iteration).nextInt(sampler.size()))
                .get(0);
        solver.dampedStep(Bases.deep(solver.newBasis(), r, y, mixedDegree));
        solver.step(near(r.source(), 1, -ENVELOPE_WIDTH, ownDegree));
        solver.step(near(r.source(), 0, ENVELOPE_WIDTH, ownDegree));
        solver.step(Bases.polynomial(solver.newBasis(), r, ownDegree));
    }

    /** Scaled to where the envelope is not zero: the same span, but one that single precision can tell apart. */
    private Basis near(Source r, float end, float width, int degree) {
        Window window = new Window(envelope, r.series(), end, width);
        Envelope shape = solver.session().runner().plugins().require(Envelope.class, envelope);
        Variable local = new Variable(r, Math.max(0, window.low(shape)), Math.min(1, window.high(shape)));
        return Bases.polynomial(solver.newBasis(), local, degree).within(window);
    }
}
