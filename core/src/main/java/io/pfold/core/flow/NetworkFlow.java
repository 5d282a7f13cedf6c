package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.data.Environment;
import io.pfold.core.data.Given;
import io.pfold.core.data.Observer;
import io.pfold.core.fit.Settings;
import io.pfold.core.mechanism.Draws;
import io.pfold.core.network.LabelCounts;
import io.pfold.core.network.NetworkAnalyser;
import io.pfold.core.network.NetworkFit;
import io.pfold.core.network.NetworkRates;
import io.pfold.core.network.Pathways;
import io.pfold.core.profile.Jackknife;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.shard.Stage;
import io.pfold.core.step.Copy;
import io.pfold.core.sums.CountTransitions;
import io.pfold.core.verdict.Findings;
import io.pfold.core.verdict.Wording;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** From trajectories with any number of states to the rates between them. */
public final class NetworkFlow {
    private final Dataset data;
    private final Settings settings;
    private final Session session;
    private final Outcome.Builder found;

    private NetworkFlow(Dataset data, Settings settings, Environment environment, Runner runner) {
        this.data = data;
        this.settings = settings;
        session = data.session(runner, settings.lag());
        found = new Outcome.Builder("network", data, settings, environment, session);
    }

    /** Without labels, the states are those of the data. */
    public static Outcome fit(Dataset given, @Nullable Given labels, Settings settings, Environment environment) {
        if (labels == null && !given.hasStates()) {
            throw new InputException(
                    "The trajectories have no states. Give them with withNamedStates(), or as labels.");
        }
        SeriesFit.requireWeightsAndTimes(given, settings);
        Dataset data = (labels == null ? given : given.with(NetworkFit.LABEL, labels, "withLabels()")).timed(settings);
        return environment.run(
                runner -> new NetworkFlow(data, settings, environment, runner).run(labels, environment.observer));
    }

    public static void requireCount(int states) {
        if (states < 2 || states > Series.MOST_STATES) {
            throw new InputException(
                    "A network takes 2 to " + Series.MOST_STATES + " states, not " + states + ". Give that many.");
        }
    }

    private Outcome run(@Nullable Given labels, Observer observer) {
        if (labels == null) {
            session.take(new Copy(NetworkFit.LABEL, Series.STATE));
        }
        List<String> names = names(labels);
        NetworkFit fit = found.timed("fit", () -> NetworkFit.run(session, settings, names.size(), observer::progress));
        found.warnOfWildValues();
        found.warnOfConstants();
        found.summary
                .put("iterations", fit.iterations())
                .put("converged", fit.converged())
                .put("states", names);
        observer.progress(new Stage("analysis", fit.iterations(), fit.iterations(), Double.NaN));
        found.timed("analysis", () -> analyse(fit, names));
        found.summary
                .object("settings")
                .put("lag", settings.lag())
                .put("iterations", settings.iterations() > 0 ? settings.iterations() : null)
                .put("equilibrium", settings.equilibrium())
                .put("conditions", labels == null ? data.states().named() : null)
                .put("labels", labels == null ? null : labels.source());
        found.output("committors", fit.chances());
        found.output("weights", List.of(Series.WEIGHT));
        return found.build(data.model(List.of(), List.of(), settings.lag()));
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

    private Findings analyse(NetworkFit fit, List<String> names) {
        NetworkAnalyser.Found analysis =
                new NetworkAnalyser(session, settings, fit).analyse(names, data::describeTrajectory);
        Optional<Findings> fault = FalseDynamics.check(session, data, names.size(), found);
        NetworkRates rates = fault.isPresent() ? null : analysis.rates();
        CountTransitions.Stretch counted = rates == null ? null : analysis.counted();
        int states = names.size();
        double dt = data.timeStep().value();
        Findings verdict = fault.orElse(analysis.verdict());
        found.summary.verdict(verdict, analysis.trapped(), data);
        found.summary
                .put(
                        "populations",
                        each(states, k -> Summary.of(rates == null ? Jackknife.unknown() : rates.population(k))))
                .put(
                        "free_energies",
                        each(states, k -> Summary.of(rates == null ? Jackknife.unknown() : rates.freeEnergy(k))))
                .put(
                        "rates",
                        each(
                                states,
                                from -> each(
                                        states,
                                        to -> Summary.of(
                                                rates == null
                                                        ? Jackknife.unknown()
                                                        : rates.rate(from, to).times(1 / dt)))))
                .put(
                        "counted",
                        counted == null
                                ? null
                                : new Summary()
                                        .put(
                                                "passages",
                                                each(
                                                        states,
                                                        from -> each(states, to -> counted.passages(from + 1, to + 1))))
                                        .put(
                                                "rates",
                                                each(
                                                        states,
                                                        from -> each(
                                                                states,
                                                                to -> (double) counted.passages(from + 1, to + 1)
                                                                        / (dt * (double) counted.steps(from + 1))))))
                .put("pathways", rates == null ? List.of() : pathways(rates));
        List<List<Draws.Frame>> drawn = Draws.inStates(session, states, settings.seed());
        for (int k = 0; k < states; k++) {
            found.structures("state-" + (k + 1), drawn.get(k));
        }
        return verdict;
    }

    private static List<Summary> pathways(NetworkRates rates) {
        List<Summary> all = new ArrayList<>();
        for (int from = 0; from < rates.states(); from++) {
            for (int to = from + 1; to < rates.states(); to++) {
                for (Pathways.Pathway path : Pathways.between(rates, from, to)) {
                    all.add(new Summary().put("states", path.states()).put("share", Summary.of(path.share())));
                }
            }
        }
        return all;
    }

    private static <T> List<T> each(int states, IntFunction<T> value) {
        return IntStream.range(0, states).mapToObj(value).toList();
    }
}
