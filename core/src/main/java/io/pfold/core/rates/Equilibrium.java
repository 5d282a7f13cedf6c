package io.pfold.core.rates;

import io.pfold.core.fit.Settings;
import io.pfold.core.profile.DiffusionModel;
import io.pfold.core.profile.FollowUp;
import io.pfold.core.profile.Grid;
import io.pfold.core.profile.LagScan;
import io.pfold.core.profile.LaggedProfiles;
import io.pfold.core.profile.Lags;
import io.pfold.core.profile.Profile;
import io.pfold.core.profile.ProfileSums;
import io.pfold.core.profile.Resampled;
import io.pfold.core.profile.Tallies;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.starts.Oversampling;
import io.pfold.core.starts.RunWeights;
import io.pfold.core.starts.StartRates;
import io.pfold.core.step.Copy;
import io.pfold.core.step.Source;
import io.pfold.core.sums.Histogram;
import io.pfold.core.sums.Pairing;
import io.pfold.core.weights.Balance;
import io.pfold.core.weights.CellWeights;
import io.pfold.core.weights.Fill;
import io.pfold.core.weights.PaperWeights;
import io.pfold.core.weights.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Recovers equilibrium: leaves {@link Series#WEIGHT} and gives the weighted profiles at each lag. The weights are
 * solved again for each, since a longer lag starts from earlier frames, which are distributed differently.
 */
final class Equilibrium {

    /** Weights that change the flux and both populations by less than this are taken to be 1. */
    private static final double UNCHANGED = 0.05;

    /** A lag of the reactive flux is reached by this share of the runs. */
    private static final double MOST_RUNS = 0.5;

    private static final String LAGGED = "weight.lagged";

    /**
     * What was recovered.
     *
     * @param unweighted the profile of the data as they were sampled
     * @param linked whether the cells lead from A to B and back
     * @param atEquilibrium whether the weights are 1
     * @param pairs how many there are at the first lag
     * @param coordinates along what, besides q, the weights vary
     */
    record Result(
            LaggedProfiles scan,
            Profile unweighted,
            boolean linked,
            boolean atEquilibrium,
            double pairs,
            List<Source> coordinates) {}

    private final Session session;
    private final Settings settings;
    private final Pairing pairing;
    private final Lags doublings;
    private final int[] lags;
    private final double[] pairs;
    private final boolean[] present;
    private final double[] reaching;
    private final boolean stopped;
    private final Grid grid;
    private final CellWeights cells;
    private final Balance balance;
    private final Profile unweighted;

    Equilibrium(Session session, Settings settings, Pairing pairing, List<Spread> spreads, boolean longRuns) {
        this.session = session;
        this.settings = settings;
        this.pairing = pairing;
        doublings = Lags.of(session, pairing);
        lags = doublings.values();
        pairs = doublings.pairs();
        present = doublings.present();
        reaching = doublings.reaching(session, pairing.folds());
        stopped = !longRuns && Lags.areUneven(reaching);
        grid = Grid.of(session.run(new Histogram(Source.series(Series.R), Grid.AXIS, pairing.folds(), true)));
        cells = new CellWeights(session, spreads, pairs[0]);
        session.take(new Fill(Series.WEIGHT, 1));
        balance = cells.examine(Series.WEIGHT, pairing, pairs[0], false);
        unweighted = Profile.of(tally(Series.WEIGHT, balance, 0), grid, lags[0]);
    }

    Lags lags() {
        return doublings;
    }

    /**
     * Whether the runs are short and end where their paths led them, so that only survivors would reach the longer
     * lags.
     */
    boolean runsAreStopped() {
        return stopped;
    }

    /** Whether the cells lead from A to B and back. */
    boolean linked() {
        return balance.linksTheEnds();
    }

    /** In kT, roughly, how far the top of the barrier is oversampled against the heavier state. */
    double steepness() {
        return balance.steepness();
    }

    /**
     * Whether the runs all have the same pairs from their starts. Runs that were stopped in a state lack the ones that
     * left.
     */
    boolean runsAreEven() {
        return Arrays.stream(reaching).limit(Pairing.START_PAIRS).allMatch(runs -> runs >= Lags.ALL_RUNS * reaching[0]);
    }

    /** The lags that enough runs reach. */
    int[] lagsOfRuns() {
        return IntStream.range(0, lags.length)
                .filter(k -> k == 0 || reaching[k] >= MOST_RUNS * reaching[0])
                .map(k -> lags[k])
                .toArray();
    }

    /** The profiles of the runs' first pairs, beside the flux that those gave. */
    Result fromStarts(StartRates rates) {
        List<Resampled> profiles = new ArrayList<>();

        for (int lag : rates.flux().lags()) {
            Tallies tallies = session.run(new ProfileSums(
                    grid,
                    RunWeights.FIRST,
                    balance.partition().series(),
                    balance.divisors(),
                    Oversampling.SERIES,
                    pairing.atLag(lag)));
            profiles.add(Resampled.of(tallies, grid, lag, present, inflows -> new double[0]));
        }
        return new Result(
                new LaggedProfiles(
                        profiles,
                        LagScan.whole(rates.flux().lags(), rates.flux().logFlux())),
                unweighted,
                true,
                false,
                pairs[0],
                cells.coordinates());
    }

    /** The profiles of all the pairs, each with the weight that was given for its run. */
    Result under(RunWeights given) {
        session.take(given);
        return new Result(scan(false, false), unweighted, linked(), false, pairs[0], cells.coordinates());
    }

    /** The profiles as the data were sampled, with every weight 1. */
    Result asSampled() {
        session.take(new Fill(Series.WEIGHT, 1));
        return new Result(scan(false, false), unweighted, false, false, pairs[0], cells.coordinates());
    }

    /** Runs are long if they hold, on average, a transition each. Only then can equilibrium be told from the data. */
    Result recover(boolean longRuns) {
        session.take(new Fill(Series.WEIGHT, 1));
        boolean linked = linked();
        boolean atEquilibrium = settings.equilibrium();
        if (linked && !atEquilibrium) {
            session.take(balance.step());
            atEquilibrium = longRuns && agree(unweighted, Profile.of(tally(Series.WEIGHT, balance, 0), grid, lags[0]));
            if (atEquilibrium || settings.weights().equals("paper")) {
                session.take(new Fill(Series.WEIGHT, 1));
            } else {
                cells.improve(Series.WEIGHT, pairing, pairs[0]);
                cells.widen(Series.WEIGHT, pairing, pairs[0]);
                if (cells.coordinates().size() > 1) {
                    // Cells that must cover several coordinates are wide.
                    cells.slope(Series.WEIGHT, cells.coordinates(), pairing, pairs[0]);
                }
            }
        }
        // Blocks of a long run are correlated through the populations, which the cells' response accounts for.
        LaggedProfiles scan = scan(linked && !atEquilibrium, linked && (longRuns || !atEquilibrium));
        return new Result(scan, unweighted, linked, atEquilibrium, pairs[0], cells.coordinates());
    }

    private LaggedProfiles scan(boolean solveWeights, boolean resampleWeights) {
        if (stopped) {
            return LaggedProfiles.of(new FollowUp(Series.WEIGHT, lags, pairing)
                    .extend(session, climb(0, solveWeights, resampleWeights), present));
        }
        List<Resampled> rungs = new ArrayList<>();
        for (int rung = 0; rung < lags.length; rung++) {
            rungs.add(climb(rung, solveWeights, resampleWeights));
        }
        return LaggedProfiles.of(rungs);
    }

    private Resampled climb(int rung, boolean solveWeights, boolean resampleWeights) {
        String weights = rung == 0 || !solveWeights ? Series.WEIGHT : LAGGED;
        Pairing lagged = pairing.atLag(lags[rung]);
        if (weights.equals(LAGGED)) {
            session.take(new Copy(LAGGED, Series.WEIGHT));
        }
        boolean byPaper = solveWeights && settings.weights().equals("paper");
        if (byPaper) {
            PaperWeights.improve(session, weights, lagged, pairs[rung], settings.basis());
        }
        Balance solved = solveWeights && !byPaper
                ? cells.improve(weights, lagged, pairs[rung])
                : cells.examine(weights, lagged, pairs[rung], false);
        return Resampled.of(
                tally(weights, solved, rung),
                grid,
                lags[rung],
                present,
                inflows -> resampleWeights ? solved.respondTo(inflows) : new double[0]);
    }

    private Tallies tally(String weights, Balance of, int rung) {
        return session.run(new ProfileSums(
                grid, weights, of.partition().series(), of.divisors(), null, pairing.atLag(lags[rung])));
    }

    private static boolean agree(Profile first, Profile second) {
        DiffusionModel one = DiffusionModel.between(first, 0, 1);
        DiffusionModel other = DiffusionModel.between(second, 0, 1);
        return Math.abs(Math.log(one.flux() / other.flux())) < UNCHANGED
                && Math.abs(Math.log(one.committed() / other.committed())) < UNCHANGED
                && Math.abs(Math.log((1 - one.committed()) / (1 - other.committed()))) < UNCHANGED;
    }
}
