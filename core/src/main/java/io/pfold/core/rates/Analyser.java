package io.pfold.core.rates;

import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.Goal;
import io.pfold.core.fit.LearnedCoordinates;
import io.pfold.core.fit.Problem;
import io.pfold.core.fit.Settings;
import io.pfold.core.passage.Recycling;
import io.pfold.core.profile.CutProfile;
import io.pfold.core.profile.Grid;
import io.pfold.core.profile.LagScan;
import io.pfold.core.profile.LaggedProfiles;
import io.pfold.core.ranking.Ranking;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.shard.Stage;
import io.pfold.core.starts.Oversampling;
import io.pfold.core.starts.StartRates;
import io.pfold.core.step.Copy;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.Arrivals;
import io.pfold.core.sums.CountTransitions;
import io.pfold.core.sums.Families;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.Holdout;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Transitions;
import io.pfold.core.verdict.Findings;
import io.pfold.core.verdict.Findings.Finding;
import io.pfold.core.verdict.Generalisation;
import io.pfold.core.verdict.LagChecks;
import io.pfold.core.verdict.TrapDetector;
import io.pfold.core.weights.Ends;
import io.pfold.core.weights.Spread;
import io.pfold.core.weights.SpreadSums;
import io.pfold.core.weights.Zones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** From a committor in {@link Series#R} to weights, profiles, rates and a verdict. Held-out trajectories take part. */
public final class Analyser {

    private static final String KEPT = ".kept";
    private static final int CVS_LEARNED_FROM = AutoRecipe.MOST_CVS_A_ROUND;

    /** An iteration of the paper's recipe fits this many coefficients that bring in a CV. */
    private static final int PAPER_COEFFICIENTS = 21;

    private final Session session;
    private final Settings settings;
    private final int iterations;
    private final Runnable tick;
    private final Pairing fitted;
    private final Pairing everything;
    /** For what reads many CVs, and needs no great precision. */
    private final Session sample;

    private final CvSampler sampler;

    private Analyser(Session session, Settings settings, int iterations, Runnable tick) {
        this.session = session;
        this.settings = settings;
        this.iterations = iterations;
        this.tick = tick;
        fitted = Problem.committor(settings, session.extent()).pairing();
        everything = new Pairing(fitted.lag(), Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));
        sample = session.ample(Math.min(session.extent().cvs(), CVS_LEARNED_FROM), 0);
        sampler = new CvSampler(sample, everything.folds(), settings.seed()).asFitted();
    }

    /**
     * Analyses, and leaves {@link Series#WEIGHT}.
     *
     * @param outcome how the coordinate came about; no iterations if it was made elsewhere
     * @param trajectoryNames how the verdict names a trajectory, given its number
     * @param cvNames likewise for a CV
     */
    public static Analysis run(
            Session session,
            Settings settings,
            FitOutcome outcome,
            LongFunction<String> trajectoryNames,
            IntFunction<String> cvNames,
            Consumer<Stage> listener) {
        Stage stage = new Stage(
                "analysis",
                outcome.iterations(),
                outcome.iterations(),
                outcome.fitted().dr2());
        return new Analyser(session, settings, outcome.iterations(), () -> listener.accept(stage))
                .analyse(trajectoryNames, cvNames);
    }

    /**
     * The rates between the two ends of a coordinate, if a high barrier parts them. There the slowest mode and the
     * passage time are all but the committor, and only its weights give their time scale. It overwrites {@link
     * Series#WEIGHT}.
     *
     * @param settings those of any fit; the rates are in frames
     */
    public static Optional<Analysis> acrossHighBarrier(
            Session session,
            Settings settings,
            Variable coordinate,
            LongFunction<String> trajectoryNames,
            IntFunction<String> cvNames) {
        if (session.extent().trajectories() < StartRates.FEWEST_RUNS
                || settings.history() > 0
                || settings.equilibrium()
                || !coordinate.varies()) {
            return Optional.empty();
        }
        Settings plain = settings.with(draft -> {
            draft.goal = Goal.COMMITTOR;
            draft.recipe = "auto";
            draft.equations = null;
            draft.holdout = 0;
            draft.dt = 1.0;
        });
        Analyser analyser = new Analyser(session, plain, 0, () -> {});
        List<String> borrowed = List.of(Series.R, Series.STATE);
        borrowed.forEach(series -> session.take(new Copy(series + KEPT, series)));
        session.take(Ends.of(session, coordinate, analyser.everything.folds()));
        Optional<Analysis> found =
                analyser.isSteep() ? Optional.of(analyser.analyse(trajectoryNames, cvNames)) : Optional.empty();
        borrowed.forEach(series -> session.take(new Copy(series, series + KEPT)));
        return found.filter(analysis -> Double.isFinite(analysis.rates().flux().value()));
    }

    private boolean isSteep() {
        session.take(new Zones());
        Equilibrium equilibrium = new Equilibrium(
                session,
                settings,
                everything.with(Folds.fine(Families.GROUPS, session.extent(), Holdout.NONE)),
                session.run(new SpreadSums(coordinates(), everything)),
                false);
        return equilibrium.linked() && equilibrium.steepness() > StartRates.STEEP;
    }

    private Analysis analyse(LongFunction<String> trajectoryNames, IntFunction<String> cvNames) {
        tick.run();
        Transitions transitions =
                session.run(new CountTransitions(Holdout.NONE)).counts();
        session.take(new Zones());
        List<Variable> coordinates = coordinates();
        Pairing pairing = everything.with(Families.groups(session, coordinates, Holdout.NONE));
        List<Spread> spreads = session.run(new SpreadSums(coordinates, everything));
        Arrivals.Counts arrivals = session.run(new Arrivals());
        boolean bothWays = arrivals.lasting()[Series.A] > 0 && arrivals.lasting()[Series.B] > 0;
        boolean longRuns = bothWays && transitions.total() >= session.extent().trajectories();
        TrapDetector gaps = TrapDetector.find(session, spreads);
        Equilibrium equilibrium = new Equilibrium(session, settings, pairing, spreads, longRuns);
        WeightChoice choice = new WeightChoice(session, settings, pairing, equilibrium, spreads);
        WeightChoice.Chosen chosen = arrivals.weighted()
                ? new WeightChoice.Chosen(equilibrium.asSampled(), null, "ensemble")
                : longRuns || gaps.statesApart()
                        ? choice.ofAllPairs(longRuns)
                        : choice.ofShortRuns(() -> candidates(coordinates));
        Equilibrium.Result recovered = chosen.recovered();
        StartRates starts = chosen.starts();
        tick.run();
        LaggedProfiles scan = recovered.scan();
        Counted counted = new Counted(transitions, settings.dt());
        List<Optional<Finding>> checks =
                new ArrayList<>(List.of(CommittorChecks.traps(gaps.trapped(), trajectoryNames)));
        Judged judged;
        if (starts != null) {
            judged = fromStarts(starts, scan, cvNames);
        } else if (recovered.linked()
                && !gaps.statesApart()
                && Double.isFinite(scan.flux().log(0).value())) {
            judged = fromAllPairs(scan, equilibrium, choice, longRuns ? counted : null);
        } else {
            judged = withoutEquilibrium(
                    scan,
                    arrivals,
                    new PartialRates(session, pairing, equilibrium.lags(), choice.spread(), choice::hasMomentum));
        }
        checks.addAll(judged.checks);
        return new Analysis(
                judged.rates,
                Findings.of(checks, judged.evidence),
                counted,
                scan,
                recovered.unweighted(),
                crossings(recovered),
                recovered.atEquilibrium(),
                chosen.source(),
                starts == null ? 0 : starts.usefulFrames(),
                judged.betterLag,
                gaps.trapped(),
                Outcomes.bins(session.run(new Outcomes(pairing.folds()))),
                Ranking.of(sample, Variable.unit(Series.R), true, pairing.with(Pairing.Rule.STOPPED), sampler));
    }

    private record Judged(Rates rates, List<Optional<Finding>> checks, Supplier<String> evidence, int betterLag) {}

    private Judged fromStarts(StartRates starts, LaggedProfiles scan, IntFunction<String> cvNames) {
        Rates.Reactive reactive = new Rates.Reactive(
                starts.logFlux(), starts.flux().logA(), starts.flux().logB());
        Rates rates = Rates.of(scan.rungs().get(starts.chosen()), starts.bias(), settings.dt(), reactive);
        StartChecks own = new StartChecks(starts, cvNames);
        List<Optional<Finding>> checks = new ArrayList<>(own.all());
        checks.add(LagChecks.width(CommittorChecks.FLUX, rates.flux()));
        checks.add(generalisation(false));
        return new Judged(rates, checks, own::evidence, 0);
    }

    /** The counts are null unless the runs are long enough for them. */
    private Judged fromAllPairs(
            LaggedProfiles scan, Equilibrium equilibrium, WeightChoice choice, @Nullable Counted counted) {
        LagScan flux = scan.flux();
        LagChecks lags = new LagChecks(
                CommittorChecks.FLUX, flux, flux.best(), equilibrium.lags().endWithTheRuns());
        Rates rates = Rates.of(scan.rungs().get(lags.rung()), flux.hiddenError(lags.rung()), settings.dt(), null);
        List<Optional<Finding>> checks = new ArrayList<>(List.of(
                CommittorChecks.drift(scan, lags, choice::hasMomentum),
                CommittorChecks.level(scan),
                lags.power(),
                lags.width()));
        boolean suspect = checks.stream().anyMatch(Optional::isPresent);
        checks.add(counted == null ? Optional.empty() : CommittorChecks.count(rates, counted));
        checks.add(generalisation(suspect));
        boolean inertia = lags.drifts() && !lags.slowsDown() && choice.hasMomentum();
        return new Judged(
                rates,
                checks,
                () -> lags.evidence() + ". Z_C,1 is level along q, and the data link A and B.",
                inertia && flux.settled() > 0 && !equilibrium.runsAreStopped() ? flux.lag(flux.settled()) : 0);
    }

    private Judged withoutEquilibrium(LaggedProfiles scan, Arrivals.Counts arrivals, PartialRates partial) {
        boolean shots = arrivals.lasting()[Series.A] + arrivals.lasting()[Series.B] == 0
                && Double.isFinite(scan.flux().log(0).value());
        PartialRates.Found found = shots
                ? partial.committorAlone(scan.flux())
                : partial.passages(
                                arrivals,
                                arrivals.weighted()
                                        && Recycling.measure(session, 1).isPresent())
                        .orElseGet(() ->
                                new PartialRates.Found(null, List.of(Optional.of(CommittorChecks.STATES_APART)), ""));
        return new Judged(
                Rates.unlinked(scan.rungs().get(0), settings.dt(), found.passages()),
                found.checks(),
                found::evidence,
                0);
    }

    /** What the weights of the starts may depend on. */
    private List<Variable> candidates(List<Variable> coordinates) {
        Stream<Variable> cvs = sampler.likeliest(CVS_LEARNED_FROM).stream()
                .filter(cv -> sampler.size() <= CvSampler.FEW || !Oversampling.isStiff(cv));
        return Stream.concat(cvs, coordinates.stream()).distinct().toList();
    }

    /** What the weights may depend on besides q: the coordinates that the default recipe learns. */
    private List<Variable> coordinates() {
        LearnedCoordinates learned = new LearnedCoordinates(sample, everything, settings.basis());
        if (!learned.exist(LearnedCoordinates.SLOW)) {
            learned.learnSlow(sampler.deal(1, CVS_LEARNED_FROM), Series.R);
        }
        if (!learned.exist(LearnedCoordinates.GUIDED)) {
            learned.learnGuided(CvSampler.inBlocks(sampler.likeliest(CVS_LEARNED_FROM)), Variable.unit(Series.R));
        }
        List<Variable> coordinates =
                new ArrayList<>(new LearnedCoordinates(session, everything, settings.basis()).all());
        coordinates.addAll(sampler.few());
        return coordinates.isEmpty() ? List.of(Variable.unit(Series.R)) : coordinates;
    }

    /** A refit costs as much as the fit, so it is made only on suspicion, which small data and a quick fit bring. */
    private Optional<Finding> generalisation(boolean suspect) {
        Settings fit = settings;
        if (fit.holdout() > 0) {
            return Generalisation.ofHoldout(session, fitted).check(CommittorChecks.ADD_RUNS);
        }
        boolean flexible =
                2.0 * PAPER_COEFFICIENTS * iterations > session.extent().frames();
        if (fit.recipe().equals("paper") && session.extent().trajectories() > 1 && (suspect || flexible)) {
            return Generalisation.byRefit(session, fit, iterations, tick).check(CommittorChecks.ADD_RUNS);
        }
        return Optional.empty();
    }

    private double[] crossings(Equilibrium.Result recovered) {
        double[] cut = new CutProfile(Series.R, Grid.AXIS, 0, Series.WEIGHT, everything.with(Pairing.Rule.SEGMENTS))
                .measure(session);
        return Arrays.stream(recovered.unweighted().grid().average(cut))
                .map(level -> level / recovered.pairs())
                .toArray();
    }
}
