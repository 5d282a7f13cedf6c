package io.pfold;

import io.pfold.core.analysis.AnalysisSettings;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Goal;
import io.pfold.core.kernel.Kernel;
import io.pfold.core.kernel.Kernels;
import io.pfold.core.plugin.Plugins;
import io.pfold.core.shard.Runner;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An estimator's settings. They change only on a fresh copy, before an estimator's final field publishes it. */
final class Options {
    String recipe = FitSettings.DEFAULTS.recipe();

    @Nullable
    String equations;

    int lag = FitSettings.DEFAULTS.lag();
    Goal goal = Goal.COMMITTOR;
    int history;
    int iterations;
    double holdout;
    long seed = FitSettings.DEFAULTS.seed();
    String basis = FitSettings.DEFAULTS.basis();
    String envelope = FitSettings.DEFAULTS.envelope();
    double dt = 1;
    boolean equilibrium;
    boolean fitOnly;
    String backend = "auto";

    @Nullable
    ForkJoinPool pool;

    ProgressListener listener = progress -> {};
    BooleanSupplier cancellation = () -> false;

    Options() {}

    Options(Options other) {
        recipe = other.recipe;
        equations = other.equations;
        lag = other.lag;
        goal = other.goal;
        history = other.history;
        iterations = other.iterations;
        holdout = other.holdout;
        seed = other.seed;
        basis = other.basis;
        envelope = other.envelope;
        dt = other.dt;
        equilibrium = other.equilibrium;
        fitOnly = other.fitOnly;
        backend = other.backend;
        pool = other.pool;
        listener = other.listener;
        cancellation = other.cancellation;
    }

    /** The library's one way to speak: the platform's logger. */
    static Kernel kernel(String backend) {
        return Kernels.select(backend, notice -> System.getLogger("io.pfold").log(System.Logger.Level.WARNING, notice));
    }

    /** A changed copy, which has been checked. */
    Options with(Consumer<Options> change) {
        Options copy = new Options(this);
        change.accept(copy);
        copy.settings();
        return copy;
    }

    /** Checks the settings. */
    AnalysisSettings settings() {
        String chosen = FitSettings.equationsFor(equations, equilibrium && history == 0);
        FitSettings fit =
                new FitSettings(recipe, chosen, lag, iterations, holdout, seed, basis, envelope, goal, history);
        return new AnalysisSettings(fit, dt, equilibrium, "auto");
    }

    /** Does some work on the caller's pool, or on one whose threads have ended on return. */
    <R> R run(Function<Runner, R> work) {
        Kernel kernel = kernel(backend);
        Thread caller = Thread.currentThread();
        BooleanSupplier cancelled = () -> caller.isInterrupted() || cancellation.getAsBoolean();
        if (pool != null) {
            return work.apply(new Runner(pool, kernel, Plugins.installed(), cancelled));
        }
        try (OwnPool own = new OwnPool()) {
            return work.apply(new Runner(own.pool(), kernel, Plugins.installed(), cancelled));
        }
    }
}
