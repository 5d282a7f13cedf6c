package io.pfold.core.analysis;

import io.pfold.ProgressListener;
import io.pfold.core.fit.CvDeck;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.LearnedCoordinates;
import io.pfold.core.fit.Problem;
import io.pfold.core.fit.Status;
import io.pfold.core.profile.CutProfile;
import io.pfold.core.profile.Grid;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.CountTransitions;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.Holdout;
import io.pfold.core.sums.Memory;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Ranges;
import io.pfold.core.sums.Transitions;
import io.pfold.core.weights.Spread;
import io.pfold.core.weights.SpreadSums;
import io.pfold.core.weights.Zones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** From a committor in {@link Series#R} to weights, profiles, rates and a verdict. Held-out trajectories take part. */
public final class Analyser {
    private static final int GROUPS = 32;
    private static final int CVS_LEARNED_FROM = 400;
    /** So few CVs serve as coordinates themselves. */
    private static final int FEW_CVS = 3;
    /** Without momentum, successive changes of any function are uncorrelated or opposed. */
    private static final double MOMENTUM = 0.05;
    /** An iteration of the paper's recipe fits this many coefficients that bring in a CV. */
    private static final int PAPER_COEFFICIENTS = 21;

    private final Session session;
    private final AnalysisSettings settings;
    private final FitOutcome outcome;
    private final ProgressListener listener;
    private final Pairing fitted;
    private final Pairing pairing;
    private final CvDeck deck;

    private Analyser(Session session, AnalysisSettings settings, FitOutcome outcome, ProgressListener listener) {
        this.session = session;
        this.settings = settings;
        this.outcome = outcome;
        this.listener = listener;
        fitted = Problem.committor(settings.fit(), session.extent()).pairing();
        pairing = new Pairing(fitted.lag(), Pairing.Rule.WHOLE, Folds.fine(GROUPS, session.extent(), Holdout.NONE));
        deck = new CvDeck(session, pairing.folds(), settings.fit().seed());
    }

    /**
     * Analyses, and leaves {@link Series#WEIGHT}.
     *
     * @param outcome how the coordinate came about; no iterations if it was made elsewhere
     * @param trajectoryNames how the verdict names a trajectory, given its number
     */
    public static Analysis run(
            Session session,
            AnalysisSettings settings,
            FitOutcome outcome,
            LongFunction<String> trajectoryNames,
            ProgressListener listener) {
        return new Analyser(session, settings, outcome, listener).analyse(trajectoryNames);
    }

    private Analysis analyse(LongFunction<String> trajectoryNames) {
        tick();
        Transitions transitions =
                session.run(new CountTransitions(Holdout.NONE)).counts();
        session.take(new Zones());
        List<Spread> spreads = session.run(
                new SpreadSums(coordinates(), pairing.with(pairing.folds().merged())));
        Gaps gaps = Gaps.find(session, spreads);
        Equilibrium.Result recovered = new Equilibrium(session, settings, pairing, spreads)
                .recover(transitions.total() >= session.extent().trajectories());
        tick();
        Ladder ladder = recovered.ladder();
        boolean linked = recovered.linked()
                && !gaps.statesApart()
                && Double.isFinite(ladder.logFlux(0).value());
        int rung = linked ? ladder.plateau() : 0;
        Rates rates = new Rates(ladder.rungs().get(rung), ladder.drift(rung), settings.dt(), linked, 0, 1);

        Judge judge = new Judge(ladder);
        judge.checkTraps(gaps.trapped(), trajectoryNames);
        if (linked) {
            judge.checkLags(() -> hasMomentum(recovered.coordinates().get(0)));
            judge.checkLevel();
            judge.checkSampling(rates.flux());
            judge.checkGeneralisation(generalisation(judge.foundFault()));
        } else {
            judge.statesApart();
        }
        return new Analysis(
                rates,
                judge.judgement(),
                new Counted(transitions, settings.dt()),
                ladder,
                recovered.unweighted(),
                crossings(recovered),
                recovered.atEquilibrium(),
                recovered.atEquilibrium() || !linked
                        ? 0
                        : recovered.coordinates().size(),
                gaps.trapped(),
                Outcomes.bins(session.run(new Outcomes(pairing.folds()))),
                Ranking.of(session, Variable.unit(Series.R), true, pairing.with(Pairing.Rule.STOPPED), deck));
    }

    /** What the weights may depend on besides q: the coordinates that the default recipe learns. */
    private List<Variable> coordinates() {
        LearnedCoordinates learned =
                new LearnedCoordinates(session, pairing, settings.fit().basis());
        if (!learned.exist(LearnedCoordinates.SLOW)) {
            List<List<Variable>> blocks = deck.deal(1, CVS_LEARNED_FROM);
            learned.learnSlow(blocks, Series.R);
            learned.learnGuided(blocks, Variable.unit(Series.R));
        }
        List<Variable> coordinates = new ArrayList<>(learned.all());
        if (deck.size() <= FEW_CVS) {
            deck.scale(IntStream.range(0, deck.size()).toArray()).stream()
                    .filter(Variable::varies)
                    .forEach(coordinates::add);
        }
        return coordinates.isEmpty() ? List.of(Variable.unit(Series.R)) : coordinates;
    }

    private boolean hasMomentum(Source coordinate) {
        Variable scaled = session.run(new Ranges(List.of(coordinate), pairing.folds(), false))
                .get(0);
        return hasMomentum(session, scaled, pairing);
    }

    static boolean hasMomentum(Session session, Variable scaled, Pairing pairing) {
        return session.run(new Memory(scaled, 1, pairing)).correlation() > MOMENTUM;
    }

    /** A refit costs as much as the fit, so it is made only on suspicion, which small data and a quick fit bring. */
    private Generalisation generalisation(boolean suspect) {
        FitSettings fit = settings.fit();
        if (fit.holdout() > 0) {
            return Generalisation.ofHoldout(session, fitted);
        }
        boolean flexible = 2.0 * PAPER_COEFFICIENTS * outcome.iterations()
                > session.extent().frames();
        if (fit.recipe().equals("paper") && session.extent().trajectories() > 1 && (suspect || flexible)) {
            return Generalisation.byRefit(session, fit, outcome.iterations(), this::tick);
        }
        return Generalisation.UNKNOWN;
    }

    private double[] crossings(Equilibrium.Result recovered) {
        double[] cut = new CutProfile(Series.R, Grid.AXIS, 0, Series.WEIGHT, pairing.with(Pairing.Rule.SEGMENTS))
                .measure(session);
        return Arrays.stream(recovered.unweighted().grid().average(cut))
                .map(level -> level / recovered.pairs())
                .toArray();
    }

    private void tick() {
        listener.report(new Status(
                "analysis",
                outcome.iterations(),
                outcome.iterations(),
                outcome.fitted().dr2()));
    }
}
