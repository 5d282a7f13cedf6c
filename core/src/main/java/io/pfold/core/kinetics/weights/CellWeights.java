package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.kinetics.averages.Reweighting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The default weights: NPNEw on indicator functions, which keeps them positive. Weights that depend on q alone fail on
 * the flanks of a high barrier and between channels. So the main cells cut the zones of q along the coordinate that
 * follows q best, and each coordinate that still drifts adds cells of its own, which are balanced in turn.
 */
public final class CellWeights {
    private static final int MOST_CELLS = 320; // More have less bias, at a cubic cost.

    /** Wide cells raise the flux and thinly filled ones lower it, so their number goes as the root of the pairs. */
    private static final double CELLS_A_ROOT = 1 / 3.0;

    private static final int MOST_PARTITIONS = 3; // More balance more coordinates, and add noise.
    private static final double DRIFTING = 2.5; // A reduced χ². Lower would add cells for noise.
    private static final int SWEEPS = 2; // More balance the partitions better, and cost passes.
    private static final int SMOOTHINGS = 2; // More gain little, and cost passes.

    /** Coordinates follow q equally well if the zones explain their variances alike within this share. */
    private static final double AS_GOOD = 0.02;

    private static final String LAGGED = "weight.lagged";

    private final Session session;
    private final String series;
    private final Pairing pairing;
    private final double pairs;
    private final List<Spread> unused;
    private final int regions;
    private final List<Partition> partitions = new ArrayList<>();
    private @Nullable Balance sampled;

    /** Sets the series to 1. The zones must be marked, and there is at least one spread. */
    public CellWeights(Session session, String series, Pairing pairing, double pairs, List<Spread> spreads) {
        this(session, series, pairing, pairs, spreads, closest(spreads), 3);
    }

    /** The same with a given main spread. Drift is sought in so many equal runs of the zones. */
    public CellWeights(
            Session session,
            String series,
            Pairing pairing,
            double pairs,
            List<Spread> spreads,
            int main,
            int regions) {
        this.session = session;
        this.series = series;
        this.pairing = pairing;
        this.pairs = pairs;
        this.regions = regions;
        unused = new ArrayList<>(spreads);
        session.take(new Fill(series, 1));
        use(main);
    }

    /** Of equally good ones, the first. */
    private static int closest(List<Spread> spreads) {
        double best =
                spreads.stream().mapToDouble(Spread::explainedByZones).max().orElseThrow();
        return IntStream.range(0, spreads.size())
                .filter(k -> spreads.get(k).explainedByZones() >= best - AS_GOOD)
                .findFirst()
                .orElseThrow();
    }

    public static int cellsFor(double pairs) {
        return (int) Math.max(Zones.COUNT, Math.min(MOST_CELLS, CELLS_A_ROOT * Math.sqrt(pairs)));
    }

    /** The balance of the main cells on the data as they were sampled. Ask for it before the weights change. */
    public Balance sampled() {
        if (sampled == null) {
            sampled = examine(series, pairing, pairs, false);
        }
        return sampled;
    }

    /** Along what the cells are cut, the main coordinate first. */
    public List<Source> coordinates() {
        return partitions.stream().map(Partition::source).toList();
    }

    /** Balances the main cells, and more for as long as another coordinate drifts. Tells whether the ends are linked. */
    public boolean solve() {
        if (!improve(series, pairing, pairs).linksTheEnds()) {
            return false;
        }
        while (partitions.size() < MOST_PARTITIONS && !unused.isEmpty()) {
            Drift drift = new Drift(
                    unused.stream().map(CellWeights::variable).toList(),
                    series,
                    pairing,
                    unused.get(0).counts().length,
                    regions);
            List<Double> excess =
                    Stream.of(session.run(drift)).map(drift::excess).toList();
            if (Collections.max(excess) < DRIFTING) {
                break;
            }
            use(excess.indexOf(Collections.max(excess)));
            improve(series, pairing, pairs);
        }
        return true;
    }

    /** Gives balanced weights a slope within each cell, since level ones across a wide cell would raise the flux. */
    public void slope(List<Source> along) {
        for (int round = 0; round < SMOOTHINGS; round++) {
            Smoothing.smooth(session, series, along, pairing);
            improve(series, pairing, pairs);
        }
    }

    /** The weights as they stand, at every lag. */
    public Reweighting unchanged() {
        return (lags, k) ->
                examine(series, lags.pairing(k), lags.pairs()[k], false).pairWeights();
    }

    /** Balanced again at each lag, since a longer one starts from earlier frames, which are distributed differently. */
    public Reweighting balanced() {
        return (lags, k) ->
                improve(seriesAt(k), lags.pairing(k), lags.pairs()[k]).pairWeights();
    }

    /** The same with a fresh slope at each longer lag. Those of the first lag stay as they are. */
    public Reweighting sloped(List<Source> along) {
        return (lags, k) -> {
            if (k == 0) {
                return examine(series, lags.first(), lags.pairs()[0], true).pairWeights();
            }
            Smoothing.smooth(session, balanced().at(lags, k).pooling().series(), along, lags.pairing(k));
            return improve(LAGGED, lags.pairing(k), lags.pairs()[k]).pairWeights();
        };
    }

    /** Solved at each lag on the paper's polynomials. The cells serve only the jackknife. */
    public Reweighting byPaper(String family) {
        return (lags, k) -> {
            String weights = seriesAt(k);
            PaperWeights.improve(session, weights, lags.pairing(k), lags.pairs()[k], family);
            return examine(weights, lags.pairing(k), lags.pairs()[k], false).pairWeights();
        };
    }

    private String seriesAt(int lagIndex) {
        if (lagIndex == 0) {
            return series;
        }
        session.take(new Copy(LAGGED, series));
        return LAGGED;
    }

    /** Balances the main cells without changing the weights. */
    private Balance examine(String weights, Pairing lagged, double count, boolean mayPool) {
        return new Balance(
                session, partitions.get(0), weights, lagged.with(lagged.folds().merged()), count, mayPool);
    }

    /** Balances every partition in turn, and returns the last balance: that of the main cells. */
    private Balance improve(String weights, Pairing lagged, double count) {
        Pairing all = lagged.with(lagged.folds().merged());
        for (int sweep = 1; ; sweep++) {
            for (Partition other : partitions.subList(1, partitions.size())) {
                takeIfLinked(new Balance(session, other, weights, all, count, true));
            }
            Balance main = examine(weights, lagged, count, true);
            takeIfLinked(main);
            if (sweep == SWEEPS || partitions.size() == 1) {
                return main;
            }
        }
    }

    private void takeIfLinked(Balance balance) {
        if (balance.linksTheEnds()) {
            session.take(balance.step());
        }
    }

    private void use(int index) {
        Partition partition = Partition.of("cell" + (partitions.size() + 1), unused.remove(index), cellsFor(pairs));
        partitions.add(partition);
        session.take(partition);
    }

    private static Variable variable(Spread spread) {
        return new Variable(
                spread.source(),
                spread.axis().edge(0),
                spread.axis().edge(spread.axis().bins()));
    }
}
