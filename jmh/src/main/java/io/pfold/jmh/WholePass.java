package io.pfold.jmh;

import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.engine.shard.ArrayChunks;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.CountFrames;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.ProductScores;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Preconditions;
import io.pfold.core.fit.Problem;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A whole pass that multiplies tiles, on the paper's model: pairs, basis, product, merge. */
public class WholePass extends Timed {
    private static final int VALUES = 12_500_000;
    private static final int FRAMES = 11;

    /**
     * The widest step on a block of 50 CVs; and on 300 CVs the step on all together, the Newton step of the starts'
     * weights, and the screen of products.
     */
    @Param({"wide", "joint", "starts", "products"})
    public String shape;

    @Param({"vector", "scalar"})
    public String backend;

    @Param({"1", "2"})
    public int threads;

    private ForkJoinPool pool;
    private Session session;
    private Pass<?> pass;
    private long fma;

    @Setup
    public void prepare() {
        Plugins plugins = Plugins.installed();
        int cvs = shape.equals("wide") ? 50 : 300;
        int runs = VALUES / FRAMES / cvs;
        ModelSystem system =
                (ModelSystem) plugins.require(Simulator.class, "radial").configure(Map.of("dim", "" + cvs));
        ArrayChunks chunks = new ArrayChunks(system.schema().width(), 1);
        for (int i = 0; i < runs; i++) {
            system.run(system.start(i), FRAMES, runs + i, frame -> chunks.add(frame, system.state(frame)));
            chunks.endTrajectory();
        }
        pool = new ForkJoinPool(threads);
        session = chunks.session(new Runner(pool, Kernels.select(backend, System.err::println), plugins, () -> false));
        Problem problem = Preconditions.check(session, FitSettings.DEFAULTS);
        session.take(new Seed(Series.R, 0, 1, 0.3f));
        session.take(new Seed(Series.WEIGHT, 1, 1, 1));
        pass = describe(problem, new CvSampler(session, problem.folds(), 1).likeliest(cvs), runs);
    }

    /** Only useful multiply-adds count, so a symmetric matrix counts half. */
    private Pass<?> describe(Problem problem, List<Variable> cvs, int runs) {
        long pairs = session.run(new CountFrames(problem.pairing())).freePairs();
        Variable r = Variable.unit(Series.R);
        Basis.Builder builder = Basis.builder(problem.family(), !shape.equals("starts"));
        return switch (shape) {
            case "wide" -> sums(Bases.wide(builder, r, cvs, 1, 4), problem.form(), problem.pairing(), pairs);
            case "joint" ->
                sums(
                        Bases.shifts(builder, r, r, cvs, 1),
                        new Form(Form.Side.DROP, Form.Side.DROP, Form.Target.CHANGE, Series.R, null),
                        problem.pairing().with(Pairing.Rule.SEGMENTS),
                        pairs);
            case "starts" -> {
                cvs.forEach(cv -> builder.add(cv, 1));
                yield sums(
                        builder.build(),
                        new Form(Form.Side.DROP, Form.Side.DROP, Form.Target.VALUE, Series.R, Series.WEIGHT),
                        problem.pairing().with(Pairing.Rule.FROM_START),
                        (long) Pairing.START_PAIRS * runs);
            }
            default -> {
                fma = pairs * cvs.size() * (cvs.size() + 1);
                yield new ProductScores(cvs, problem.form(), problem.pairing(), 1);
            }
        };
    }

    private Pass<?> sums(Basis basis, Form form, Pairing pairing, long pairs) {
        fma = pairs * basis.size() * (basis.size() + 1) / (form.symmetric() ? 2 : 1);
        return new BasisSums(basis, form, pairing);
    }

    @TearDown
    public void end() {
        pool.shutdown();
    }

    @Benchmark
    public Object sum(Work work) {
        work.fma += fma;
        return session.run(pass);
    }
}
