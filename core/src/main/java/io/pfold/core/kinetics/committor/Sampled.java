package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Arrivals;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.JackknifeGroups;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.StepCorrelation;
import io.pfold.core.engine.sums.Transitions;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.design.SamplingDesign.Starts;
import io.pfold.core.kinetics.verdict.TrapDetector;
import io.pfold.core.kinetics.weights.CellWeights;
import io.pfold.core.kinetics.weights.Spread;
import io.pfold.core.kinetics.weights.SpreadSums;
import io.pfold.core.kinetics.weights.Zones;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * How the runs lie along a committor, before any weights.
 *
 * @param main the coordinate that follows q best
 * @param trapped the numbers of the trajectories that end where none leaves
 */
record Sampled(
        SamplingDesign design,
        Lags lags,
        Transitions transitions,
        Arrivals.Counts arrivals,
        List<Long> trapped,
        Spread main,
        Variable mainScaled,
        CellWeights cells) {
    /** A committor with a history has no value of its own at a run's start, so the starts give no weights then. */
    static Sampled measure(Session session, Pairing everything, List<Variable> coordinates, boolean history) {
        Transitions transitions =
                session.run(new CountTransitions(Holdout.NONE)).counts();
        Arrivals.Counts arrivals = session.run(new Arrivals());
        session.take(new Zones());
        Lags lags = Lags.of(session, everything.with(JackknifeGroups.groups(session, coordinates, Holdout.NONE)));
        List<Spread> spreads = session.run(new SpreadSums(coordinates, everything));
        TrapDetector gaps = TrapDetector.find(session, spreads);
        CellWeights cells = new CellWeights(session, Series.WEIGHT, lags.first(), lags.pairs()[0], spreads);
        Spread main = Collections.max(spreads, Comparator.comparingDouble(Spread::explainedByZones));
        Variable scaled = session.run(new Ranges(List.of(main.source()), everything.folds(), false))
                .get(0);
        SamplingDesign design = new SamplingDesign(
                SamplingDesign.runs(session.extent(), transitions.total(), arrivals, lags),
                session.extent().trajectories() < SamplingDesign.FEWEST_STARTS
                        ? Starts.FEW
                        : lags.startEvenly() && !history ? Starts.MANY_AND_EVEN : Starts.MANY,
                cells.sampled().linksTheEnds(),
                gaps.statesApart(),
                cells.sampled().steepness(),
                StepCorrelation.hasMomentum(session, scaled, everything));
        return new Sampled(design, lags, transitions, arrivals, gaps.trapped(), main, scaled, cells);
    }

    /** Whether only survivors would reach the longer lags. */
    boolean runsAreStopped() {
        return design.runs() != SamplingDesign.Runs.LONG && lags.areUneven();
    }
}
