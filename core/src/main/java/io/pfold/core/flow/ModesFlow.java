package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.data.Environment;
import io.pfold.core.data.FileFrames;
import io.pfold.core.data.Observer;
import io.pfold.core.fit.Settings;
import io.pfold.core.model.SavedModel;
import io.pfold.core.modes.Basins;
import io.pfold.core.modes.Eigenvalue;
import io.pfold.core.modes.ModeAnalysis;
import io.pfold.core.modes.ModeFit;
import io.pfold.core.modes.Relaxation;
import io.pfold.core.modes.Surface;
import io.pfold.core.shard.Load;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.sums.Locate;
import io.pfold.core.timeline.Origins;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** From trajectories to their slow modes, and to states. */
public final class ModesFlow {
    private final Dataset data;
    private final Session session;
    private final Outcome.Builder found;

    private ModesFlow(Dataset data, Settings settings, Environment environment, Runner runner) {
        this.data = data;
        session = data.session(runner, settings.lag());
        found = new Outcome.Builder("modes", data, settings, environment, session);
    }

    public static Outcome fit(Dataset data, Settings settings, Environment environment) {
        if (data.uneven()) {
            throw new InputException("Only passage times take uneven times. Read the files as evenly spaced.");
        }
        return environment.run(runner ->
                new ModesFlow(data.timed(settings), settings, environment, runner).run(settings, environment.observer));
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

    private Outcome run(Settings settings, Observer observer) {
        ModeFit fit = found.timed("fit", () -> ModeFit.run(session, settings, observer::progress));
        found.warnOfWildValues();
        found.warnOfConstants();
        ModeAnalysis analysis = found.timed("analysis", () -> {
            ModeAnalysis plain = fit.analyse(data::describeTrajectory, data::describeCv);
            return FalseDynamics.check(session, data, 2, found)
                    .map(plain::withheld)
                    .orElse(plain);
        });
        SavedModel.Output modes = new SavedModel.Output("modes", settings.series());
        found.output(modes.name(), modes.series());
        found.output("weights", List.of(Series.WEIGHT));
        found.profiles.putAll(analysis.profiles());
        ModeFit.Outcome outcome = analysis.outcome();
        found.summary
                .put("iterations", outcome.iterations())
                .put("converged", outcome.converged())
                .put(
                        "timescales",
                        analysis.timescales(data.timeStep().value()).stream()
                                .map(Summary::of)
                                .toList())
                .verdict(analysis.verdict(), outcome.trapped(), data);
        found.diagnostics.put(
                "trapped",
                outcome.trapped().stream().mapToDouble(number -> number).toArray());
        add("states", analysis.states());
        add("basins", analysis.basins());
        found.summary
                .put(
                        "modes",
                        IntStream.range(0, settings.count())
                                .mapToObj(k -> describe(analysis, k))
                                .toList())
                .object("settings")
                .put("count", settings.count())
                .put("recipe", settings.recipe())
                .put("equilibrium", settings.equilibrium())
                .put("lag", settings.lag())
                .put("iterations", settings.iterations() > 0 ? settings.iterations() : null)
                .put("basis", settings.basis());
        Surface plane = analysis.plane();
        if (plane != null) {
            found.diagnostics.put("plane.edges1", plane.grid().edges(0));
            found.diagnostics.put("plane.edges2", plane.grid().edges(1));
            found.diagnostics.put("plane.free_energy", plane.freeEnergy());
        }
        return found.build(data.model(ModeFit.modelSteps(session), List.of(modes), settings.lag()));
    }

    private Summary describe(ModeAnalysis analysis, int number) {
        ModeAnalysis.Mode mode = analysis.modes().get(number);
        List<Eigenvalue> eigenvalues = analysis.outcome().eigenvalues();
        Eigenvalue own = number < eigenvalues.size() ? eigenvalues.get(number) : new Eigenvalue(Double.NaN, Double.NaN);
        List<Relaxation.Rung> lags = analysis.linked() ? mode.relaxation().rungs() : List.of();
        return new Summary()
                .put("lag", mode.relaxation().plateau().lag())
                .put("eigenvalue", new Summary().put("real", own.real()).put("imaginary", own.imaginary()))
                .put(
                        "time_by_lag",
                        lags.stream()
                                .map(at -> Summary.of(at.logTime()
                                                .exponential(data.timeStep().value()))
                                        .put("lag", at.lag()))
                                .toList())
                .put("ranking", Summary.ranking(mode.ranking(), data));
    }

    private void add(String name, Basins basins) {
        if (!basins.list().isEmpty()) {
            found.output(name, List.of(basins.series()));
        }
        found.diagnostics.put(
                name + ".representatives",
                basins.list().stream().mapToDouble(Basins.Basin::representative).toArray());
        found.summary.put(
                name,
                basins.list().stream()
                        .map(basin -> new Summary()
                                .put("centre", basin.centre())
                                .put("population", basin.population())
                                .put("frames", basin.frames())
                                .put("representative", place(basin.representative())))
                        .toList());
    }

    private Summary place(long frame) {
        FileFrames files = data.files();
        if (files == null) {
            long[] place = session.run(new Locate(new long[] {frame})).get(0);
            return Summary.trajectory(data, place[0]).put("frame", place[1]);
        }
        Origins.Origin origin = files.origins().ofFrame(frame);
        return Summary.trajectory(files, origin).put("frame", origin.frame());
    }
}
