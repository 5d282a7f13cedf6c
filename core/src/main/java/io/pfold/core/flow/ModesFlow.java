package io.pfold.core.flow;

import io.pfold.core.engine.shard.Load;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.modes.Eigenvalue;
import io.pfold.core.fit.modes.ModeFit;
import io.pfold.core.fit.modes.ModeSettings;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.Observer;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.modes.Basins;
import io.pfold.core.kinetics.modes.ModeAnalysis;
import io.pfold.core.kinetics.modes.Relaxation;
import io.pfold.core.kinetics.modes.Surface;
import io.pfold.core.model.SavedModel;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import io.pfold.spi.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** From trajectories to their slow modes, and to states. */
public final class ModesFlow {
    private final Dataset data;
    private final Session session;
    private final Outcome.Builder found;

    private ModesFlow(Dataset data, FitSettings settings, Environment environment, Runner runner) {
        this.data = data;
        session = data.session(runner, settings.lag());
        found = new Outcome.Builder("modes", data, settings, environment, session);
    }

    public static Outcome fit(
            Dataset data, FitSettings settings, ModeSettings own, WeightSettings weights, Environment environment) {
        data.requireEvenTimes();
        return environment.run(runner -> new ModesFlow(data.timed(settings), settings, environment, runner)
                .run(settings, own, weights, environment.observer));
    }

    /** The data with the two states of the slowest process. */
    public static Dataset labelled(Outcome modes, @Nullable String recordedAs) {
        Output states = modes.outputs().get("states");
        if (states == null) {
            throw new InputException("The free energy along the slowest mode does not have two basins, so no states can"
                    + " be suggested. Look at the report on the modes, or give withStates().");
        }
        if (states.frames() >= Integer.MAX_VALUE) {
            throw new InputException(
                    "Suggested states take fewer than 2^31 frames. Write them, and give that file to withLabels().");
        }
        byte[] labels = new byte[(int) states.frames()];
        states.export(
                (first, values, count) -> {
                    for (int t = 0; t < count; t++) {
                        labels[(int) first + t] = (byte) values[t];
                    }
                },
                false);
        Load load = new Load(Series.STATE, (first, count, out) -> {
            for (int t = 0; t < count; t++) {
                out[t] = labels[(int) first + t];
            }
        });
        return modes.data().labelled(load, recordedAs);
    }

    private Outcome run(FitSettings settings, ModeSettings own, WeightSettings weights, Observer observer) {
        ModeFit fit = found.timed(
                "fit", () -> ModeFit.run(session, settings, own, weights.equilibrium(), observer::progress));
        found.warnOfWildValues();
        found.warnOfConstants();
        ModeAnalysis analysis = found.timed("analysis", () -> {
            ModeAnalysis plain = ModeAnalysis.of(
                    session, fit, settings, weights, data.describe().names());
            return FalseDynamics.check(session, data, 2, found)
                    .map(plain::withheld)
                    .orElse(plain);
        });
        SavedModel.Output modes = new SavedModel.Output("modes", own.series());
        found.output(modes.name(), modes.series());
        found.output("weights", List.of(Series.WEIGHT));
        found.profiles.putAll(analysis.profiles());
        ModeFit.Outcome outcome = analysis.outcome();
        found.fit = new Summary.Fit(outcome.iterations(), outcome.converged(), false);
        found.verdict(analysis.verdict(), outcome.trapped(), null, List.of());
        found.draw("trapped", outcome.trapped(), number -> number);
        found.results = new Results.Modes(
                analysis.timescales(data.timeStep().value()),
                add("states", analysis.states()),
                add("basins", analysis.basins()),
                IntStream.range(0, own.count())
                        .mapToObj(k -> describe(analysis, k))
                        .toList());
        found.used.put("count", own.count());
        found.used.put("recipe", own.recipe());
        found.used.put("equilibrium", weights.equilibrium());
        found.used.put("iterations", settings.iterations() > 0 ? settings.iterations() : null);
        found.used.put("basis", settings.basis());
        Surface plane = analysis.plane();
        if (plane != null) {
            found.diagnostics.put("plane.edges1", plane.grid().edges(0));
            found.diagnostics.put("plane.edges2", plane.grid().edges(1));
            found.diagnostics.put("plane.free_energy", plane.freeEnergy());
        }
        return found.build(Models.of(data, session.steps(), modes, settings.lag()));
    }

    private Results.Mode describe(ModeAnalysis analysis, int number) {
        ModeAnalysis.Mode mode = analysis.modes().get(number);
        List<Eigenvalue> eigenvalues = analysis.outcome().eigenvalues();
        Eigenvalue own = number < eigenvalues.size() ? eigenvalues.get(number) : new Eigenvalue(Double.NaN, Double.NaN);
        List<Relaxation.AtLag> lags = analysis.linked() ? mode.relaxation().byLag() : List.of();
        return new Results.Mode(
                mode.relaxation().plateau().lag(),
                new Results.Complex(own.real(), own.imaginary()),
                lags.stream()
                        .map(at -> new Results.AtLag(
                                at.logTime().exponential(data.timeStep().value()), at.lag()))
                        .toList(),
                Summaries.ranking(mode.ranking(), data));
    }

    private List<Results.Basin> add(String name, Basins basins) {
        if (!basins.list().isEmpty()) {
            found.output(name, List.of(basins.series()));
        }
        found.draw(name + ".representatives", basins.list(), Basins.Basin::representative);
        return basins.list().stream()
                .map(basin -> new Results.Basin(
                        Arrays.stream(basin.centre()).boxed().toList(),
                        basin.population(),
                        basin.frames(),
                        data.describe().place(session, basin.representative())))
                .toList();
    }
}
