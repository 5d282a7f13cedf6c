package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.sums.Histogram;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.kinetics.averages.FollowedFlux;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.averages.PairAverages;
import io.pfold.core.kinetics.averages.Reweighting;
import io.pfold.core.kinetics.averages.Reweighting.PairWeights;
import io.pfold.core.kinetics.averages.WeightedPairs;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.design.WeightSettings;
import io.pfold.core.kinetics.profile.DiffusionModel;
import io.pfold.core.kinetics.profile.Grid;
import io.pfold.core.kinetics.profile.LaggedProfiles;
import io.pfold.core.kinetics.profile.Profile;
import io.pfold.core.kinetics.profile.Resampled;
import io.pfold.core.kinetics.starts.StartFlux;
import io.pfold.core.kinetics.verdict.Limits;
import io.pfold.core.kinetics.weights.CellWeights;
import io.pfold.core.kinetics.weights.RunWeights;
import io.pfold.core.outcome.WeightsFrom;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries out an {@link Estimator}'s choice of weights for a committor, and measures the profiles under them. */
final class CommittorWeights {
    /** Weights that change ln J and both ln populations by less are taken to be 1, which has less noise. */
    private static final double UNCHANGED = 0.05;

    /** The profiles at each lag, under the weights that were in the end used. */
    record Weighted(LaggedProfiles scan, WeightsFrom source, boolean atEquilibrium) {}

    private final Session session;
    private final Sampled data;
    private final Lags lags;
    private final CellWeights cells;
    private final Grid grid;
    private final PairWeights asSampled;
    private final Profile unweighted;
    private @Nullable WeightedPairs latest;

    CommittorWeights(Session session, Sampled data) {
        this.session = session;
        this.data = data;
        lags = data.lags();
        cells = data.cells();
        grid = Grid.of(session.run(
                new Histogram(Source.series(Series.R), Grid.AXIS, lags.first().folds(), true)));
        asSampled = new PairWeights(cells.sampled().pairWeights().pooling(), (group, inflows) -> new double[0]);
        unweighted = profile(lags.first(), asSampled).whole();
    }

    /** At the first lag. */
    Profile unweighted() {
        return unweighted;
    }

    /** Those of the last weights that were made, at their first lag. */
    WeightedPairs pairs() {
        return Objects.requireNonNull(latest);
    }

    private PairWeights kept(Pairing pairing, PairWeights weights) {
        latest = new WeightedPairs(pairing, lags.present(), weights);
        return weights;
    }

    private Reweighting keepingFirst(Reweighting weights) {
        return (some, k) -> k == 0 ? kept(some.first(), weights.at(some, 0)) : weights.at(some, k);
    }

    /** It leaves {@link Series#WEIGHT}. */
    Weighted ofFirstPairs(StartFlux flux, WeightsFrom source) {
        session.take(flux.weights().runs());
        Resampled first = profile(
                lags.pairing(flux.lagIndex()),
                kept(lags.pairing(flux.lagIndex()), flux.weights().at(lags, flux.lagIndex())));
        return new Weighted(
                LaggedProfiles.of(
                                first,
                                flux.terms().ends(),
                                k -> flux.terms().total(flux.means(), k).log())
                        .endingAtItsLimit(true),
                source,
                false);
    }

    /** It leaves {@link Series#WEIGHT}. */
    Weighted ofAllPairs(WeightsFrom source, WeightSettings settings, String family) {

        boolean longRuns = data.design().runs() == SamplingDesign.Runs.LONG;
        boolean solved = source == WeightsFrom.CELLS || source == WeightsFrom.PAPER;
        if (solved) {
            session.take(cells.sampled().step());
        }
        // Only long runs can be told to be in equilibrium.
        boolean uniform = solved
                && longRuns
                && agree(unweighted, profile(lags.first(), asSampled).whole());
        if (source == WeightsFrom.CELLS && !uniform) {
            cells.solve();
            if (cells.coordinates().size() > 1 || data.design().steep()) {
                // Cells that must cover several coordinates, or a steep flank, are wide.
                cells.slope(cells.coordinates());
            }
            return new Weighted(scan(cells.balanced()), source, false);
        }
        double[] given = settings.startLogs();
        session.take(
                source == WeightsFrom.GIVEN && given != null ? RunWeights.ofLogs(given) : new Fill(Series.WEIGHT, 1));
        if (solved && !uniform) {
            return new Weighted(scan(cells.byPaper(family)), source, false);
        }
        // Blocks of a long run are correlated through the populations, which the cells' response accounts for.
        WeightsFrom used = uniform ? WeightsFrom.NONE : source;
        boolean responds = used == WeightsFrom.NONE && longRuns && data.design().linked();
        return new Weighted(
                scan(responds ? cells.unchanged() : cells.unchanged().fixed()),
                used,
                used == WeightsFrom.NONE && (uniform || settings.equilibrium()));
    }

    /** It leaves {@link Series#WEIGHT}. */
    Weighted ofBias(Lags some) {
        Reweighting weights = keepingFirst(Reweighting.ofBias(session));
        return new Weighted(
                LaggedProfiles.of(IntStream.range(0, some.values().length)
                        .mapToObj(k -> profile(some.pairing(k), weights.at(some, k)))
                        .toList()),
                WeightsFrom.BIAS,
                false);
    }

    private LaggedProfiles scan(Reweighting given) {
        Reweighting weights = keepingFirst(given);
        if (!data.runsAreStopped()) {
            return LaggedProfiles.of(IntStream.range(0, lags.values().length)
                            .mapToObj(k -> profile(lags.pairing(k), weights.at(lags, k)))
                            .toList())
                    .endingAtItsLimit(data.design().runs() == SamplingDesign.Runs.LONG
                            && data.transitions().total() >= Limits.COUNTABLE);
        }
        // The longer windows are those of the survivors, so the first ones are followed up instead.
        PairWeights first = weights.at(lags, 0);
        FollowedFlux terms = new FollowedFlux(List.of(Series.R), lags.values()[0], lags.values());
        PairAverages means = lags.average(session, 0, first, terms);
        Resampled profile = profile(lags.first(), first);
        Jackknife offset = terms.total(means, 0).log().minus(profile.logRate(0, 1, DiffusionModel::flux));
        return LaggedProfiles.of(
                profile, terms.ends(), k -> terms.total(means, k).log().minus(offset));
    }

    private Resampled profile(Pairing pairing, PairWeights weights) {
        return Resampled.measure(session, grid, pairing, lags.present(), weights);
    }

    private static boolean agree(Profile first, Profile second) {
        DiffusionModel one = DiffusionModel.between(first, 0, 1);
        DiffusionModel other = DiffusionModel.between(second, 0, 1);
        return Math.abs(Math.log(one.flux() / other.flux())) < UNCHANGED
                && Math.abs(Math.log(one.committed() / other.committed())) < UNCHANGED
                && Math.abs(Math.log((1 - one.committed()) / (1 - other.committed()))) < UNCHANGED;
    }
}
