package io.pfold.core.weights;

import io.pfold.core.shard.Session;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.Pairing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The default weights: NPNEw on indicator functions, which keeps them positive. Weights that depend on q alone fail on
 * the flanks of a high barrier and between channels. So the main cells cut the zones of q along the coordinate that
 * follows q best, and each coordinate that still drifts adds cells of its own, which are balanced in turn.
 */
public final class CellWeights {
    private static final int MOST_CELLS = 320;

    /** Wide cells raise the flux and thinly filled ones lower it, so their number goes as the root of the pairs. */
    private static final double CELLS_A_ROOT = 1 / 3.0;

    private static final int MOST_PARTITIONS = 3;
    private static final double DRIFTING = 2.5;
    private static final int SWEEPS = 2;
    private static final int SMOOTHINGS = 2;

    /** Coordinates follow q equally well if the zones explain their variances alike within this share. */
    private static final double AS_GOOD = 0.02;

    private final Session session;
    private final List<Spread> unused;
    private final int cells;
    private final int regions;
    private final List<Partition> partitions = new ArrayList<>();

    /** The zones must be marked, and there is at least one spread. Of equally good ones the first is the main. */
    public CellWeights(Session session, List<Spread> spreads, double pairs) {
        this(session, spreads, closest(spreads), pairs, 3);
    }

    /** The same with a given main spread. Drift is sought in so many equal runs of the zones. */
    public CellWeights(Session session, List<Spread> spreads, int main, double pairs, int regions) {
        this.session = session;
        this.regions = regions;
        unused = new ArrayList<>(spreads);
        cells = cellsFor(pairs);
        use(main);
    }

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

    /** The partitions in use, the main one first. */
    public List<Partition> partitions() {
        return List.copyOf(partitions);
    }

    /** Balances the main cells without changing the weights. */
    public Balance examine(String weights, Pairing pairing, double pairs, boolean mayPool) {
        return new Balance(
                session,
                partitions.get(0),
                weights,
                pairing.with(pairing.folds().merged()),
                pairs,
                mayPool);
    }

    /** Along what the cells are cut. */
    public List<Source> coordinates() {
        return partitions.stream().map(Partition::source).toList();
    }

    /** Gives balanced weights a slope within each cell, since level ones across a wide cell would raise the flux. */
    public void slope(String weights, List<Source> along, Pairing pairing, double pairs) {
        for (int round = 0; round < SMOOTHINGS; round++) {
            Smoothing.smooth(session, weights, along, pairing);
            improve(weights, pairing, pairs);
        }
    }

    /** Improves weights that the main cells already balance, for as long as another coordinate drifts. */
    public void widen(String weights, Pairing pairing, double pairs) {
        while (partitions.size() < MOST_PARTITIONS && !unused.isEmpty()) {
            Drift drift = new Drift(
                    unused.stream().map(CellWeights::variable).toList(),
                    weights,
                    pairing,
                    unused.get(0).counts().length,
                    regions);
            double[][] inflows = session.run(drift);
            int worst = 0;
            for (int k = 1; k < inflows.length; k++) {
                worst = drift.excess(inflows[k]) > drift.excess(inflows[worst]) ? k : worst;
            }
            if (drift.excess(inflows[worst]) < DRIFTING) {
                return;
            }
            use(worst);
            improve(weights, pairing, pairs);
        }
    }

    /** Balances every partition in turn, and returns the last balance: that of the main cells. */
    public Balance improve(String weights, Pairing pairing, double pairs) {
        Pairing all = pairing.with(pairing.folds().merged());
        for (int sweep = 1; ; sweep++) {
            for (Partition other : partitions.subList(1, partitions.size())) {
                takeIfLinked(new Balance(session, other, weights, all, pairs, true));
            }
            Balance main = examine(weights, pairing, pairs, true);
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
        Partition partition = Partition.of("cell" + (partitions.size() + 1), unused.remove(index), cells);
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
