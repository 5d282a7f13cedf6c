package io.pfold.core.flow;

import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Stage;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.NetworkFit;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.Given;
import io.pfold.core.flow.data.Observer;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.mechanism.Draws;
import io.pfold.core.kinetics.network.NetworkAnalyser;
import io.pfold.core.kinetics.network.NetworkRates;
import io.pfold.core.kinetics.network.Pathways;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.model.SavedModel;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** From trajectories with any number of states to the rates between them. */
public final class NetworkFlow {
    /** With the committor of each state against all the others. Of two states, only the second has one. */
    public record Found(Outcome outcome, List<SavedModel> models, int betterLag) implements Refit.Attempt<Found> {
        @Override
        public Found with(Outcome other) {
            return new Found(other, models, betterLag);
        }
    }

    private final Dataset data;
    private final WeightSettings weights;
    private final FitSettings settings;
    private final Session session;
    private final Outcome.Builder found;

    private NetworkFlow(
            Dataset data, FitSettings settings, WeightSettings weights, Environment environment, Runner runner) {
        this.weights = weights;
        this.data = data;
        this.settings = settings;
        session = data.session(runner, settings.lag());
        found = new Outcome.Builder("network", data, settings, environment, session);
    }

    /** Without labels, the states are those of the data. */
    public static Found fit(
            Dataset given,
            @Nullable Given labels,
            @Nullable Unbiasing bias,
            FitSettings settings,
            WeightSettings weights,
            Environment environment) {
        if (labels == null && !given.hasStates()) {
            throw new InputException(
                    "The trajectories have no states. Give them with withNamedStates(), or as labels.");
        }
        weights.requireOneForEach(given.extent().trajectories());
        given.requireEvenTimes();
        Dataset data = (labels == null ? given : given.with(NetworkFit.LABEL, labels, "withLabels()")).timed(settings);
        if (bias != null) {
            Unbiasing.Applied applied = bias.applyTo(
                    labels == null ? data : data.after(new Scratch.Of(new Copy(Series.STATE, NetworkFit.LABEL))),
                    environment);
            return environment.run(runner -> new NetworkFlow(
                            applied.data(),
                            settings.with(draft -> draft.biased = true),
                            weights.under(applied.run()),
                            environment,
                            runner)
                    .run(labels, environment.observer));
        }
        Function<FitSettings, Found> fit = at -> environment.run(
                runner -> new NetworkFlow(data, at, weights, environment, runner).run(labels, environment.observer));
        return Refit.better(fit.apply(settings), fit);
    }

    public static void requireCount(int states) {
        if (states < 2 || states > Series.MOST_STATES) {
            throw new InputException(
                    "A network takes 2 to " + Series.MOST_STATES + " states, not " + states + ". Give that many.");
        }
    }

    private Found run(@Nullable Given labels, Observer observer) {
        if (labels == null) {
            session.take(new Copy(NetworkFit.LABEL, Series.STATE));
        }
        List<String> names = names(labels);
        NetworkFit fit = found.timed("fit", () -> NetworkFit.run(session, settings, names.size(), observer::progress));
        found.warnOfWildValues();
        found.warnOfConstants();
        found.fit = new Summary.Fit(fit.iterations(), fit.converged(), false);
        observer.progress(new Stage("analysis", fit.iterations(), fit.iterations(), Double.NaN));
        NetworkAnalyser.Found analysis = found.timed(
                "analysis",
                () -> new NetworkAnalyser(session, settings.lag(), weights, fit)
                        .analyse(names, data.describe().names()));
        found.results = results(analysis, names);
        found.used.put("iterations", settings.iterations() > 0 ? settings.iterations() : null);
        found.used.put("equilibrium", weights.equilibrium());
        found.used.put("conditions", labels == null ? data.states().named() : null);
        found.used.put("labels", labels == null ? null : labels.source());
        found.output("committors", fit.chances());
        found.output("weights", List.of(Series.WEIGHT));
        int first = names.size() - fit.steps().size();
        List<SavedModel> models = IntStream.range(first, names.size())
                .mapToObj(k -> Models.of(
                        data,
                        against(k, labels),
                        fit.steps().get(k - first),
                        List.of(SavedModel.Output.COMMITTOR),
                        settings.lag()))
                .toList();
        return new Found(found.build(models.get(0)), models, analysis.betterLag());
    }

    /** One state as B, and all the others as A. */
    private InputSettings.States against(int state, @Nullable Given labels) {
        if (labels != null) {
            return new InputSettings.States(null, null, labels.source());
        }
        List<String> others = new ArrayList<>(data.states().named().values());
        if (others.isEmpty()) {
            return data.states();
        }
        String own = others.remove(state);
        return new InputSettings.States(others.stream().collect(Collectors.joining(") or (", "(", ")")), own, null);
    }

    private List<String> names(@Nullable Given labels) {
        double[] counts = session.run(new LabelCounts());
        String source = labels == null ? "" : " in " + labels.source();
        if (counts[counts.length - 1] > 0) {
            throw new InputException(Wording.format(
                    "%,.0f labels%s are not a whole number from 0 to %d. Use 0 for no state, and number the states from 1.",
                    counts[counts.length - 1], source, Series.MOST_STATES));
        }
        int highest = IntStream.range(0, counts.length)
                .filter(label -> counts[label] > 0)
                .max()
                .orElse(0);
        List<String> names = labels != null
                ? Series.numbered("", highest)
                : data.states().named().isEmpty()
                        ? List.of("A", "B")
                        : List.copyOf(data.states().named().keySet());
        requireCount(names.size());
        for (int k = 0; k < names.size(); k++) {
            if (counts[k + 1] == 0) {
                throw new InputException("State " + names.get(k) + " is empty: no frame" + source + " is in it. "
                        + (labels == null
                                ? "Widen its condition, and check its units (nm and radians)."
                                : "Number the states without gaps."));
            }
        }
        return names;
    }

    private Results.Network results(NetworkAnalyser.Found analysis, List<String> names) {
        Optional<Findings> fault = FalseDynamics.check(session, data, names.size(), found);
        NetworkRates rates = fault.isPresent() ? null : analysis.rates();
        CountTransitions.Stretch counted = rates == null ? null : analysis.counted();
        int states = names.size();
        double dt = data.timeStep().value();
        found.verdict(fault.orElse(analysis.verdict()), analysis.trapped(), null, analysis.heavy());
        List<List<Draws.Frame>> drawn = Draws.inStates(session, states, settings.seed());
        for (int k = 0; k < states; k++) {
            found.structures("state-" + (k + 1), drawn.get(k));
        }
        return new Results.Network(
                names,
                each(states, k -> rates == null ? Interval.UNKNOWN : rates.population(k)),
                each(states, k -> rates == null ? Interval.UNKNOWN : rates.freeEnergy(k)),
                square(
                        states,
                        (from, to) -> rates == null
                                ? Interval.UNKNOWN
                                : rates.rate(from, to).times(1 / dt)),
                analysis.weights(),
                counted == null
                        ? null
                        : new Results.CountedNetwork(
                                square(states, (from, to) -> counted.passages(from + 1, to + 1)),
                                square(
                                        states,
                                        (from, to) -> (double) counted.passages(from + 1, to + 1)
                                                / (dt * (double) counted.steps(from + 1)))),
                rates == null ? List.of() : pathways(rates),
                Optional.ofNullable(weights.biased()).map(RateSummary::of));
    }

    private static <T> List<List<T>> square(int states, BiFunction<Integer, Integer, T> value) {
        return each(states, from -> each(states, to -> value.apply(from, to)));
    }

    private static List<Results.Pathway> pathways(NetworkRates rates) {
        List<Results.Pathway> all = new ArrayList<>();
        for (int from = 0; from < rates.states(); from++) {
            for (int to = from + 1; to < rates.states(); to++) {
                all.addAll(Pathways.between(rates, from, to));
            }
        }
        return all;
    }

    private static <T> List<T> each(int states, IntFunction<T> value) {
        return IntStream.range(0, states).mapToObj(value).toList();
    }
}
