package io.pfold.core.fit.modes;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.PairCounts;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.core.kinetics.averages.Reweighting;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.weights.CellWeights;
import io.pfold.core.kinetics.weights.EndStates;
import io.pfold.core.kinetics.weights.Spread;
import io.pfold.core.kinetics.weights.SpreadSums;
import io.pfold.core.kinetics.weights.Zones;
import java.util.List;
import java.util.stream.Stream;

/** The committor's weights on cells, with zones along the slowest coordinate that is known. */
public final class ModeWeights {
    private final Source slowest;
    private final CellWeights cells;
    private final double pairs;
    private final boolean solving;

    /** Leaves {@link Series#WEIGHT}, which is 1 at equilibrium and where the two ends are not linked. */
    ModeWeights(Session session, Pairing pairing, Variable slowest, List<Variable> coordinates, boolean equilibrium) {
        this.slowest = slowest.source();
        session.take(EndStates.of(session, slowest, pairing.folds()));
        session.take(new Zones());
        pairs = Totals.sum(session.run(new PairCounts(new int[] {pairing.lag()}, pairing.folds()))[0]);
        List<Spread> spreads = session.run(
                new SpreadSums(coordinates, pairing.with(pairing.folds().merged())));
        cells = new CellWeights(session, Series.WEIGHT, pairing, pairs, spreads);
        solving = cells.sampled().linksTheEnds() && !equilibrium;
        if (solving) {
            session.take(cells.sampled().step());
            cells.solve();
        }
    }

    /** Gives the weights a slope within each cell, and balances them again. */
    void refine() {
        if (solving) {
            cells.slope(along());
        }
    }

    /** The coordinate that follows the slowest one best. */
    Source closest() {
        return cells.coordinates().get(0);
    }

    /** Whether pairs lead from one end of the coordinate to the other, and back. */
    public boolean linked() {
        return cells.sampled().linksTheEnds();
    }

    /** Whether a high barrier parts the two ends. */
    public boolean steep() {
        return solving && cells.sampled().steepness() > SamplingDesign.STEEP;
    }

    public double pairs() {
        return pairs;
    }

    public Reweighting atEachLag() {
        return solving ? cells.sloped(along()) : cells.unchanged();
    }

    private List<Source> along() {
        return Stream.concat(cells.coordinates().stream(), Stream.of(slowest)).toList();
    }
}
