package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Arrivals;
import io.pfold.core.engine.sums.CountTransitions;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Ranges;
import io.pfold.core.engine.sums.StepMemory;
import io.pfold.core.engine.sums.Transitions;
import io.pfold.core.kinetics.averages.Lags;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.design.WeightSettings;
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
    static Sampled measure(
            Session session, Pairing everything, List<Variable> coordinates, boolean history, WeightSettings weights) {
        Transitions transitions =
                session.run(new CountTransitions(Holdout.NONE)).counts();
        Arrivals.Counts arrivals = session.run(new Arrivals());
        session.take(new Zones());
        Lags lags = Lags.of(session, everything.with(weights.groups(session, coordinates)));
        List<Spread> spreads = session.run(new SpreadSums(coordinates, everything));
        SamplingDesign.Runs runs = weights.biased() != null
                ? SamplingDesign.Runs.BIASED
                : SamplingDesign.runs(session.extent(), transitions.total(), arrivals, lags);
        TrapDetector gaps = TrapDetector.find(
                session,
                spreads,
                runs != SamplingDesign.Runs.LONG
                        && runs != SamplingDesign.Runs.SHORT
                        && runs != SamplingDesign.Runs.BIASED);
        CellWeights cells = new CellWeights(session, Series.WEIGHT, lags.first(), lags.pairs()[0], spreads);
        Spread main = Collections.max(spreads, Comparator.comparingDouble(Spread::explainedByZones));
        Variable scaled = session.run(new Ranges(List.of(main.source()), everything.folds(), false))
                .get(0);
        SamplingDesign design = new SamplingDesign(
                runs,
                SamplingDesign.starts(session.extent(), lags, history),
                cells.sampled().linksTheEnds(),
                gaps.statesApart(),
                cells.sampled().steepness(),
                StepMemory.correlation(session, scaled, everything));
        return new Sampled(design, lags, transitions, arrivals, gaps.trapped(), main, scaled, cells);
    }

    /** Whether only survivors would reach the longer lags. */
    boolean runsAreStopped() {
        return design.runs() != SamplingDesign.Runs.LONG
                && design.runs() != SamplingDesign.Runs.BIASED
                && lags.areUneven();
    }
}
