package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.sums.Transitions;
import io.pfold.core.kinetics.averages.HeavyRuns;
import io.pfold.core.kinetics.averages.WeightedPairs;
import io.pfold.core.kinetics.profile.LaggedProfiles;
import io.pfold.core.kinetics.profile.Profile;
import io.pfold.core.kinetics.ranking.Ranking;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.WeightsFrom;
import java.util.List;

/**
 * What a committor says about the kinetics. The weights stay in the shards.
 *
 * @param unweighted the profile of the data as they were sampled, at the first lag
 * @param crossings Z_C,0 in each shown bin at the first lag: the crossings a frame
 * @param equilibrium whether the data were asserted or found to sample equilibrium, so that the weights are 1
 * @param weights where they came from
 * @param usefulFrames how long a run needs to be; 0 if that is not known
 * @param betterLag a lag at which the fit is worth making again, or 0
 * @param trapped the numbers of the trapped trajectories
 * @param outcomes predicted against observed outcomes; empty if the runs are too short
 */
public record Analysis(
        Rates rates,
        Findings verdict,
        List<HeavyRuns.Run> heavy,
        Counted counted,
        LaggedProfiles scan,
        Profile unweighted,
        double[] crossings,
        boolean equilibrium,
        WeightsFrom weights,
        int usefulFrames,
        int betterLag,
        List<Long> trapped,
        List<ObservedOutcomes.Bin> outcomes,
        Ranking ranking,
        WeightedPairs pairs) {
    /** The same without its rates, under a verdict that says why. */
    public Analysis withheld(Findings why) {
        return new Analysis(
                Rates.unlinked(scan.byLag().get(0), rates.dt(), null),
                why,
                List.of(),
                new Counted(new Transitions(0, 0, 0, 0, 0), rates.dt()),
                scan,
                unweighted,
                crossings,
                equilibrium,
                weights,
                0,
                0,
                trapped,
                outcomes,
                ranking,
                pairs);
    }
}
