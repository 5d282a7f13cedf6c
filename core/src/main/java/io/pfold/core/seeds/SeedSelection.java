package io.pfold.core.seeds;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Stage;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Histogram;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.StepMemory;
import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.LearnedCoordinates;
import io.pfold.core.kinetics.design.SamplingDesign;
import io.pfold.core.kinetics.starts.StartDensity;
import io.pfold.core.outcome.Region;
import io.pfold.spi.InputException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Picks frames to restart from, given a committor in {@link Series#R}. The committor resolves the top of a barrier and
 * the {@link Guide} its flanks, so each places some of the seeds. Until the data link the states the committor is 0 or
 * 1 everywhere, and the guide places them all.
 */
public final class SeedSelection {
    private static final int COORDINATES_ACROSS = 3; // More part more channels, with fewer seeds each.
    private static final int TENTHS = 10;

    /** So few CVs may enter the weights themselves. */
    private static final int FEW_CVS = 12;

    private static final Region RESOLVED = new Region(0.01, 0.99);

    /** Each state's far side counts as this many strata, since the weights need runs inside the states. */
    private static final double FAR_SIDE_WEIGHT = 2;

    /**
     * A run's first frames are near copies of its start. If they or one lucky frame could father many runs, a few
     * rounds would fill the barrier with the descendants of a handful of frames, and the fit would learn their
     * accidents. So seeds are at least so many lags into their runs where there are such frames, and each is used at
     * most so often.
     */
    private static final int SETTLING = 4;

    private static final int MOST_REPEATS = 30; // More fills thin strata, from fewer ancestors.

    private final Session session;
    private final FitSettings settings;
    private final Pairing pairing;
    private final CvSampler sampler;
    private final List<List<Variable>> blocks;
    private final Variable guiding;
    private final Strata guide;

    /**
     * With inertia, or where runs slide down a flank, the seeds follow their weights, and then need not have settled.
     */
    private final boolean byWeight;

    public SeedSelection(Session session, FitSettings settings) {
        this.session = session;
        this.settings = settings;
        pairing = new Pairing(settings.lag(), Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));
        sampler = new CvSampler(session, pairing.folds(), settings.seed());
        blocks = sampler.deal(1, AutoRecipe.MOST_CVS_A_ROUND);
        guiding = Guide.learn(session, pairing, settings.basis(), blocks);
        byWeight = session.extent().trajectories() >= SamplingDesign.FEWEST_STARTS
                && StepMemory.showsInertia(session, guiding, pairing);
        guide = Strata.ofGuide(session, guiding, pairing, settling());
    }

    /** The frames in even bins of the guide, from the mean of A to that of B. Those beyond count in the end bins. */
    public static double[] coverage(Session session, int bins) {
        return histogram(session, Guide.SERIES, bins);
    }

    /**
     * Picks.
     *
     * @param fault where along q the verdict found one, or {@link Region#ALL}
     * @param heavy frames of runs that make much of the flux, which get up to a quarter of the seeds
     * @param seed decides among equally good frames
     */
    public PickedFrames pick(
            Strategy pick, int count, Region fault, List<Long> heavy, long seed, Consumer<Stage> listener) {
        if (heavy.stream()
                .anyMatch(frame -> frame < 0 || frame >= session.extent().frames())) {
            throw new InputException("The heavy frames are " + heavy + ". Give numbers from 0 to "
                    + (session.extent().frames() - 1) + ".");
        }
        SplittableRandom random = new SplittableRandom(seed);
        Tsee tsee = pick == Strategy.TSEE ? Tsee.fit(session, settings, sampler, listener) : null;
        boolean linked = tsee == null
                && guide.crossed()
                && Arrays.stream(histogram(session, Series.R, TENTHS)).allMatch(inTenth -> inTenth > 0);
        List<Variable> slow = tsee == null ? slow() : List.of();
        boolean weighted = byWeight && tsee == null;
        if (weighted) {
            weigh(slow);
        }
        LongArrayList frames = new LongArrayList();
        for (int k = 0; k < Math.min(count / 4, MOST_REPEATS * heavy.size()); k++) {
            frames.add(heavy.get(k % heavy.size()).longValue());
        }
        for (Portion portion : portions(pick, count - frames.size(), fault, linked)) {
            int[] quotas = portion.quotas(tsee == null ? MOST_REPEATS : count, random);
            frames.addAll(
                    weighted
                            ? drawByWeight(portion.strata(), quotas, random)
                            : drawByLane(portion.strata(), quotas, slow, random));
        }
        long[] sorted = frames.longStream().sorted().toArray();
        return new PickedFrames(
                sorted, session.run(new ValuesAt(Series.R, sorted)).toFloatArray(), linked, tsee, new double[0]);
    }

    private int settling() {
        return byWeight ? 1 : SETTLING * settings.lag();
    }

    private void weigh(List<Variable> slow) {
        Stream<Variable> cvs = sampler.size() <= FEW_CVS ? blocks.stream().flatMap(List::stream) : Stream.empty();
        List<Variable> along = Stream.of(Stream.of(guiding), slow.stream(), cvs)
                .flatMap(each -> each)
                .toList();
        session.take(new StartDensity(session, pairing).grow(along).weights());
    }

    private LongList drawByWeight(Strata strata, int[] quotas, SplittableRandom random) {
        WeightedDraws draws = new WeightedDraws(strata, quotas, random.nextLong());
        List<List<WeightedDraws.Draw>> drawn = session.run(draws);
        LongList frames = new LongArrayList();
        for (int stratum = 0; stratum < quotas.length; stratum++) {
            frames.addAll(draws.deal(drawn.get(stratum), quotas[stratum], MOST_REPEATS, random));
        }
        return frames;
    }

    private LongList drawByLane(Strata strata, int[] quotas, List<Variable> slow, SplittableRandom random) {
        List<Source> across = slow.stream().map(Variable::source).toList();
        Candidates candidates =
                new Candidates(strata, across, session.run(new LaneCentres(strata, across)), quotas, random.nextLong());
        long[][] drawn = session.run(candidates);
        LongList frames = new LongArrayList();
        for (int stratum = 0; stratum < quotas.length; stratum++) {
            frames.addAll(candidates.deal(drawn, stratum, random));
        }
        return frames;
    }

    private List<Portion> portions(Strategy pick, int count, Region fault, boolean linked) {
        if (pick == Strategy.TSEE) {
            return List.of(Portion.of(Strata.ofCommittor(session, Tsee.SERIES, pairing, 0), Strategy.EVEN, 1, count));
        }
        if (!linked) {
            return List.of(Portion.of(guide, pick == Strategy.WEAK ? pick : Strategy.MIXED, FAR_SIDE_WEIGHT, count));
        }
        Strata committor = Strata.ofCommittor(session, Series.R, pairing, settling());
        if (pick == Strategy.WEAK && !fault.equals(Region.ALL)) {
            return List.of(Portion.of(committor, Strategy.EVEN, 1, count).within(fault));
        }
        // Round after round, seeds that follow the noise of q in the basins would breed that noise.
        Portion top = pick == Strategy.MIXED
                ? Portion.of(committor, pick, 1, count / 5).within(RESOLVED)
                : Portion.of(committor, pick, 1, count - count / 2);
        return List.of(top, Portion.of(guide, pick, FAR_SIDE_WEIGHT, count - top.count()));
    }

    /** The coordinates that may part channels. */
    private List<Variable> slow() {
        LearnedCoordinates learned = new LearnedCoordinates(session, pairing, settings.basis());
        if (!learned.exist(LearnedCoordinates.SLOW)) {
            learned.learnSlow(blocks);
        }
        return learned.scaled(LearnedCoordinates.SLOW, false).stream()
                .limit(COORDINATES_ACROSS)
                .toList();
    }

    private static double[] histogram(Session session, String series, int bins) {
        return session.run(
                new Histogram(Source.series(series), new Axis.Even(0, 1, bins), Folds.whole(Holdout.NONE), false));
    }
}
