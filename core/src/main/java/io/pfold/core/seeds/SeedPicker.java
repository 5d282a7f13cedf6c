package io.pfold.core.seeds;

import io.pfold.ProgressListener;
import io.pfold.core.analysis.Region;
import io.pfold.core.fit.CvDeck;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.LearnedCoordinates;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Axis;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.Histogram;
import io.pfold.core.sums.Holdout;
import io.pfold.core.sums.Pairing;
import io.pfold.core.sums.Totals;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Picks frames to restart from, given a committor in {@link Series#R}. The committor resolves the top of a barrier and the
 * {@link Guide} its flanks, so each places half of the seeds. Until the data link the states the committor is 0 or 1
 * everywhere, and the guide places them all.
 */
public final class SeedPicker {
    private static final int MOST_CVS = 400;
    private static final int COORDINATES_ACROSS = 3;
    private static final int TENTHS = 10;

    /** The share of the guide's even seeds that each state's far side gets: the weights need runs inside the states. */
    private static final double FAR_SIDE_SHARE = 0.04;

    /** Strata under this share of the mean count as equally thin, or one lucky frame would father every run. */
    private static final double THIN = 0.05;

    private final Session session;
    private final FitSettings settings;
    private final Pairing pairing;
    private final CvDeck deck;
    private final List<List<Variable>> blocks;
    private final Strata guide;

    public SeedPicker(Session session, FitSettings settings) {
        this.session = session;
        this.settings = settings;
        pairing = new Pairing(settings.lag(), Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));
        deck = new CvDeck(session, pairing.folds(), settings.seed());
        blocks = deck.deal(1, MOST_CVS);
        guide = Strata.ofGuide(session, Guide.learn(session, pairing, settings.basis(), blocks), pairing);
    }

    /** The frames in even bins of the guide, from the mean of A to that of B. Those beyond count in the end bins. */
    public double[] coverage(int bins) {
        return histogram(Guide.SERIES, bins);
    }

    /**
     * Picks.
     *
     * @param fault where along q the verdict found one, or {@link Region#ALL}
     * @param seed decides among equally good frames
     */
    public Seeds pick(Pick pick, int count, Region fault, long seed, ProgressListener listener) {
        SplittableRandom random = new SplittableRandom(seed);
        LongArrayList frames = new LongArrayList();
        Tsee tsee = null;
        boolean linked =
                guide.crossed() && Arrays.stream(histogram(Series.R, TENTHS)).allMatch(inTenth -> inTenth > 0);
        if (pick == Pick.TSEE) {
            tsee = Tsee.fit(session, settings, deck, listener);
            draw(Strata.ofCommittor(session, Tsee.SERIES, pairing), stratum -> 1, count, List.of(), random, frames);
        } else if (!linked) {
            draw(guide, shares(guide, pick == Pick.WEAK ? pick : Pick.MIXED), count, across(), random, frames);
        } else {
            Strata committor = Strata.ofCommittor(session, Series.R, pairing);
            List<Source> across = across();
            if (pick == Pick.WEAK && !fault.equals(Region.ALL)) {
                int first = committor.at(fault.from());
                int last = committor.at(fault.to());
                draw(committor, stratum -> stratum >= first && stratum <= last ? 1 : 0, count, across, random, frames);
            } else {
                draw(committor, shares(committor, pick), count - count / 2, across, random, frames);
                draw(guide, shares(guide, pick), count / 2, across, random, frames);
            }
        }
        long[] sorted = frames.longStream().sorted().toArray();
        float[] committor = session.run(new ValuesAt(Series.R, sorted)).toFloatArray();
        return new Seeds(sorted, committor, linked && tsee == null, tsee);
    }

    /** The coordinates that may part channels. */
    private List<Source> across() {
        LearnedCoordinates learned = new LearnedCoordinates(session, pairing, settings.basis());
        if (!learned.exist(LearnedCoordinates.SLOW)) {
            learned.learnSlow(blocks);
        }
        return learned.scaled(LearnedCoordinates.SLOW, false).stream()
                .limit(COORDINATES_ACROSS)
                .map(Variable::source)
                .toList();
    }

    /** A stratum adds to the variance of the flux in inverse proportion to its frames, which is what thin ones get. */
    private IntToDoubleFunction shares(Strata strata, Pick pick) {
        double[] frames = strata.frames();
        double floor = THIN * Totals.sum(frames) / frames.length;
        double farSide = strata.source().equals(guide.source()) ? FAR_SIDE_SHARE * frames.length : 1;
        double[] even = normalised(strata, stratum -> stratum == 0 || stratum == frames.length - 1 ? farSide : 1);
        double[] thin = normalised(strata, stratum -> 1 / (frames[stratum] + floor));
        return stratum -> (pick == Pick.WEAK ? 0 : even[stratum]) + (pick == Pick.EVEN ? 0 : thin[stratum]);
    }

    private static double[] normalised(Strata strata, IntToDoubleFunction share) {
        double[] shares = new double[Strata.COUNT];
        Arrays.setAll(shares, stratum -> strata.frames()[stratum] > 0 ? share.applyAsDouble(stratum) : 0);
        double total = Totals.sum(shares);
        return Arrays.stream(shares).map(value -> value / total).toArray();
    }

    private void draw(
            Strata strata,
            IntToDoubleFunction share,
            int count,
            List<Source> across,
            SplittableRandom random,
            LongArrayList into) {
        double[] shares = normalised(strata, share);
        int[] quotas = new int[Strata.COUNT];
        // Evenly spaced points on the running sum, so that even a handful of seeds spread.
        double offset = random.nextDouble(0.01, 0.99);
        double below = 0;
        for (int stratum = 0, dealt = 0; stratum < quotas.length; dealt += quotas[stratum++]) {
            below += shares[stratum];
            quotas[stratum] = (int) (below * count + offset) - dealt;
        }
        double[][] centres = session.run(new LaneCentres(strata, across));
        Candidates candidates = new Candidates(strata, across, centres, quotas, random.nextLong());
        long[][] drawn = session.run(candidates);
        for (int stratum = 0; stratum < quotas.length; stratum++) {
            into.addAll(candidates.deal(drawn, stratum, random));
        }
    }

    private double[] histogram(String series, int bins) {
        return session.run(new Histogram(Source.series(series), new Axis.Even(0, 1, bins), pairing.folds(), false));
    }
}
