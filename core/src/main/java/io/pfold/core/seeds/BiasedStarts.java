package io.pfold.core.seeds;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Start frames from a biased run. They are spread evenly along the {@link Guide}, and drawn by lot within each stratum,
 * so that what the bias has opened up stays in. A frame's weight is exp(V / RT) over its chance of being drawn.
 */
public final class BiasedStarts {

    /** The strata behind the states hold the populations, and count as this many each. */
    private static final double FAR_SIDE_WEIGHT = 4;

    private BiasedStarts() {}

    /** Picks, given the bias in a series and the factor that turns it into units of RT. */
    public static PickedFrames pick(Session session, FitSettings settings, int count, String bias, double perRt) {
        Pairing pairing = new Pairing(1, Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));
        Variable guide = Guide.learn(
                session,
                pairing,
                settings.basis(),
                new CvSampler(session, pairing.folds(), settings.seed()).deal(1, AutoRecipe.MOST_CVS_A_ROUND));
        Strata strata = Strata.ofGuide(session, guide, pairing, 1);
        Portion portion = Portion.of(strata, Strategy.EVEN, FAR_SIDE_WEIGHT, count);
        SplittableRandom random = new SplittableRandom(settings.seed());
        int[] quotas = portion.quotas(count, random);
        session.take(new Fill(Series.WEIGHT, 1));
        WeightedDraws draws = new WeightedDraws(strata, quotas, random.nextLong());
        List<List<WeightedDraws.Draw>> drawn = session.run(draws);
        LongArrayList frames = new LongArrayList();
        for (int stratum = 0; stratum < quotas.length; stratum++) {
            frames.addAll(draws.deal(drawn.get(stratum), quotas[stratum], 1, random));
        }
        long[] sorted = frames.longStream().sorted().toArray();
        float[] energies = session.run(new ValuesAt(bias, sorted)).toFloatArray();
        float[] places = session.run(new ValuesAt(Guide.SERIES, sorted)).toFloatArray();
        double[] logs = new double[sorted.length];
        Arrays.setAll(
                logs,
                k -> perRt * energies[k]
                        + Math.log(strata.eligible(strata.at(places[k])) / portion.shares()[strata.at(places[k])]));
        double most = Arrays.stream(logs).max().orElse(0);
        return new PickedFrames(
                sorted,
                session.run(new ValuesAt(Series.R, sorted)).toFloatArray(),
                false,
                null,
                Arrays.stream(logs).map(log -> Math.exp(log - most)).toArray());
    }
}
