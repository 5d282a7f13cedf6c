package io.pfold;

import io.pfold.core.fit.Choices;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Goal;
import io.pfold.core.flow.Start;
import io.pfold.core.flow.data.ArrayInput;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.spi.Plugin;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What every estimator holds: the settings of each job, its start, and what it does otherwise than the data's resources say. */
record Options(
        FitSettings fit,
        WeightSettings weights,
        Start start,
        Consumer<Environment> overrides,
        @Nullable Bias bias) {
    static Options of(Goal goal) {
        return new Options(
                FitSettings.DEFAULTS.with(draft -> draft.goal = goal),
                WeightSettings.DEFAULTS,
                Start.AFRESH,
                environment -> {},
                null);
    }

    static String installed(Class<? extends Plugin> kind, String name) {
        return Plugins.installed().require(kind, name).name();
    }

    FitSettings settings() {
        return fit.suiting(weights.equilibrium());
    }

    Options with(Consumer<FitSettings.Draft> change) {
        return new Options(fit.with(change), weights, start, overrides, bias);
    }

    Options weighing(WeightSettings other) {
        return new Options(fit, other, start, overrides, bias);
    }

    Options under(Bias other) {
        return new Options(fit, weights, start, overrides, other);
    }

    Options inEquilibrium(boolean equilibrium) {
        return weighing(new WeightSettings(equilibrium, weights.solver(), weights.startLogs()));
    }

    Options startingAt(StartWeights given) {
        return weighing(new WeightSettings(weights.equilibrium(), weights.solver(), given.logs));
    }

    Options on(Consumer<Environment> change) {
        return new Options(fit, weights, start, overrides.andThen(change), bias);
    }

    /** A name that is taken is refused at once. */
    static Consumer<Environment> registering(Plugin object) {
        Plugins.installed().with(object);
        return copy -> copy.loaded = copy.plugins().with(object);
    }

    Options onBackend(String name) {
        Choices.parse(Backend.class, "backend", name);
        return on(copy -> copy.backend = name);
    }

    Options from(Model model) {
        return new Options(fit, weights, start.from(model.saved(), model.name()), overrides, bias);
    }

    Options keeping(Checkpointing where) {
        return new Options(fit, weights, start.keeping(where.file(), where.resume(), where.restart()), overrides, bias);
    }

    Environment environment(Dataset data) {
        return data.environment().with(overrides);
    }

    Dataset read(Object[][] trajectories, int @Nullable [][] labels) {
        return ArrayInput.read(trajectories, labels, fit.lag(), Environment.DEFAULT.with(overrides));
    }

    Dataset readLabelled(Object[][] trajectories, int[][] labels) {
        return read(trajectories, ArrayInput.present(labels, "The array of labels"));
    }
}
