package io.pfold.core.rates;

import io.pfold.core.fit.Settings;
import io.pfold.core.profile.LagScan;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.starts.RunWeights;
import io.pfold.core.starts.StartRates;
import io.pfold.core.step.Copy;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Ranges;
import io.pfold.core.sums.StepCorrelation;
import io.pfold.core.sums.StepMemory;
import io.pfold.core.weights.Spread;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides where the weights come from: the user, the starts of the runs, or the balance of cells. */
final class WeightChoice {
    private static final String OF_STARTS = "weight.starts";

    /**
     * What was chosen.
     *
     * @param starts null unless the first steps of the runs give the rates
     * @param source as {@link Analysis#weights}
     */
    record Chosen(Equilibrium.Result recovered, @Nullable StartRates starts, String source) {}

    private final Session session;
    private final Settings settings;
    private final Pairing pairing;
    private final Equilibrium equilibrium;
    private final Spread main;
    private final @Nullable RunWeights given;

    WeightChoice(Session session, Settings settings, Pairing pairing, Equilibrium equilibrium, List<Spread> spreads) {
        main = Collections.max(spreads, Comparator.comparingDouble(Spread::explainedByZones));
        this.session = session;
        this.settings = settings;
        this.pairing = pairing;
        this.equilibrium = equilibrium;
        double[] logs = settings.startLogWeights();
        given = logs == null ? null : RunWeights.ofLogs(logs);
    }

    /** Weights for all the pairs. Runs are long if they hold, on average, a transition each. */
    Chosen ofAllPairs(boolean longRuns) {
        if (given != null) {
            return new Chosen(equilibrium.under(given), null, "given");
        }
        Equilibrium.Result result = equilibrium.recover(longRuns);
        return new Chosen(
                result,
                null,
                result.atEquilibrium() || !result.linked()
                        ? "none"
                        : settings.weights().equals("paper") ? "paper" : "cells");
    }

    /**
     * Cells assume that the frames in each are in equilibrium with one another, which on a steep flank they need not
     * be.
     *
     * @param candidates what the weights of the starts may depend on
     */
    Chosen ofShortRuns(Supplier<List<Variable>> candidates) {
        boolean solving = !settings.equilibrium()
                && settings.weights().equals("auto")
                && settings.history() == 0
                && equilibrium.linked();
        if (session.extent().trajectories() < StartRates.FEWEST_RUNS
                || (given == null && !(solving && equilibrium.runsAreEven()))) {
            return ofAllPairs(false);
        }
        boolean momentum = hasMomentum();
        if (given == null && !momentum && !(equilibrium.steepness() > StartRates.STEEP)) {
            return ofAllPairs(false);
        }

        StartRates starts = StartRates.measure(
                        session, pairing, equilibrium.lagsOfRuns(), main, candidates.get(), given, momentum)
                .orElse(null);
        if (starts == null) {
            return ofAllPairs(false);
        }
        Chosen chosen = new Chosen(equilibrium.fromStarts(starts), starts, given == null ? "starts" : "given");
        if (given == null && !StepMemory.isPresent(session, main(), pairing)) {
            // Then every pair counts, and the starts only check the cells.
            session.take(new Copy(OF_STARTS, Series.WEIGHT));
            Chosen cells = ofAllPairs(false);
            LagScan flux = cells.recovered.scan().flux();
            if (starts.bearsOut(flux.log(flux.best()))) {
                return cells;
            }
            session.take(new Copy(Series.WEIGHT, OF_STARTS));
        }
        return chosen;
    }

    Spread spread() {
        return main;
    }

    boolean hasMomentum() {
        return StepCorrelation.hasMomentum(session, main(), pairing);
    }

    private Variable main() {
        return session.run(new Ranges(List.of(main.source()), pairing.folds(), false))
                .get(0);
    }
}
