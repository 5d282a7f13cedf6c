package io.pfold.jmh;

import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.Preconditions;
import io.pfold.core.fit.Problem;
import io.pfold.core.fit.Settings;
import io.pfold.core.kernel.Kernels;
import io.pfold.core.plugin.Plugins;
import io.pfold.core.shard.ArrayChunks;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Bases;
import io.pfold.core.step.Basis;
import io.pfold.core.step.Seed;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.BasisSums;
import io.pfold.core.sums.CountFrames;
import io.pfold.core.sums.Systems;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulator;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A whole pass of the default recipe's widest step on a quarter of the paper's example: pairs, basis, product, merge.
 */
public class WidePass extends Timed {
    private static final int TRAJECTORIES = 22_727;
    private static final int FRAMES = 11;

    @Param({"vector", "scalar"})
    public String backend;

    @Param({"1", "2"})
    public int threads;

    private ForkJoinPool pool;
    private Session session;
    private BasisSums pass;
    private long fma;

    @Setup
    public void prepare() {
        Plugins plugins = Plugins.installed();
        ModelSystem system =
                (ModelSystem) plugins.require(Simulator.class, "radial").configure(Map.of());
        ArrayChunks chunks = new ArrayChunks(system.schema().width(), 1);
        for (int i = 0; i < TRAJECTORIES; i++) {
            system.run(system.start(i), FRAMES, TRAJECTORIES + i, frame -> chunks.add(frame, system.state(frame)));
            chunks.endTrajectory();
        }
        pool = new ForkJoinPool(threads);
        session = chunks.session(new Runner(pool, Kernels.select(backend, System.err::println), plugins, () -> false));
        Problem problem = Preconditions.check(session, Settings.DEFAULTS);
        session.take(new Seed(Series.R, 0, 1, 0.3f));
        Basis basis = Bases.wide(
                Basis.builder(problem.family(), true),
                Variable.unit(Series.R),
                new CvSampler(session, problem.folds(), 1).deal(1, 50).get(0),
                1,
                4);
        pass = new BasisSums(basis, problem.form(), problem.pairing());
        fma = session.run(new CountFrames(problem.pairing())).freePairs() * basis.size() * (basis.size() + 1);
    }

    @TearDown
    public void end() {
        pool.shutdown();
    }

    @Benchmark
    public Systems sum(Work work) {
        work.fma += fma;
        return session.run(pass);
    }
}
