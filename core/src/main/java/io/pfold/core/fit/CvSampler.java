package io.pfold.core.fit;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws CVs in random blocks, scaled. There may be very many. */
public final class CvSampler {
    public static final int FEW = 3; // So few CVs serve as coordinates themselves; more would thin out the cells.
    static final int BLOCK = 50; // A larger block mixes more CVs in one step, at the square of the cost.

    private final Session session;
    private final Folds folds;
    private final long seed;
    private final CvScales scales;

    public CvSampler(Session session, Folds folds, long seed) {
        this(session, folds, seed, new CvScales(session, folds, null));
    }

    private CvSampler(Session session, Folds folds, long seed, CvScales scales) {
        this.session = session;
        this.folds = folds;
        this.seed = seed;
        this.scales = scales;
    }

    /** One that transforms the CVs as the steps so far have. */
    public static CvSampler asFitted(Session session, Folds folds, long seed) {
        CvSampler sampler = new CvSampler(session, folds, seed);
        sampler.scales.adoptFitted();
        return sampler;
    }

    public CvScales scales() {
        return scales;
    }

    public CvSampler outsideStates() {
        return new CvSampler(session, folds, seed, scales.outsideStates());
    }

    /** The same draws, scaled to a sample of the frames. */
    public CvSampler on(Session sample) {
        return sample == session ? this : new CvSampler(sample, folds, seed);
    }

    public int size() {
        return session.extent().cvs();
    }

    /** Draws depend on the seed and the round alone, so that a resumed fit makes the same ones. */
    public Random random(int round) {
        return new Random(
                new SplittableRandom(seed * 0x9E3779B97F4A7C15L + round).split().nextLong());
    }

    /** All the CVs, or {@code most} of them if there are more, transformed and in blocks. Constants are left out. */
    public List<List<Variable>> deal(int round, int most) {
        return deal(round, most, new int[0]);
    }

    /** The same with some CVs for certain, which come last, so that they have the last word. */
    public List<List<Variable>> deal(int round, int most, int[] wanted) {
        return inBlocks(scales.stabilised(draw(random(round), most, wanted)));
    }

    /** The CVs that the learned coordinates have drawn on so far, the latest first. */
    public static List<Source> used(Session session) {
        return session.index().cvs().distinct().toList();
    }

    /** As {@link #deal}, with those first that the fit has used, and in one list. */
    public List<Variable> likeliest(int most) {
        return scales.stabilised(likeliestIndices(most));
    }

    public int[] likeliestIndices(int most) {
        int[] used = size() <= most
                ? new int[0]
                : used(session).stream().mapToInt(Source::cv).toArray();
        return draw(random(1), most, used);
    }

    public static List<List<Variable>> inBlocks(List<Variable> hand) {
        int count = (hand.size() + BLOCK - 1) / BLOCK;
        List<List<Variable>> blocks = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            blocks.add(hand.subList(hand.size() * k / count, hand.size() * (k + 1) / count));
        }
        return blocks;
    }

    /** All the CVs if they are so few that they serve as coordinates themselves, and else none. */
    public List<Variable> few() {
        return size() <= FEW ? scales.stabilised(IntStream.range(0, size()).toArray()) : List.of();
    }

    private int[] draw(Random random, int most, int[] wanted) {
        if (size() <= most) {
            int[] all = new int[size()];
            Arrays.setAll(all, index -> index);
            return IntArrays.shuffle(all, random);
        }
        IntLinkedOpenHashSet drawn = new IntLinkedOpenHashSet();
        for (int k = 0; k < wanted.length && drawn.size() < most; k++) {
            drawn.add(wanted[k]);
        }
        while (drawn.size() < most) {
            drawn.add(random.nextInt(size()));
        }
        return IntArrays.reverse(drawn.toIntArray());
    }
}
