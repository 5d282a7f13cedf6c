package io.pfold.core.fit;

import io.pfold.core.shard.Session;
import io.pfold.core.shard.Step;
import io.pfold.core.step.Project;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import io.pfold.core.sums.Folds;
import io.pfold.core.sums.Ranges;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Deals CVs, scaled, in random blocks. A range is measured when its CV is first dealt, so the sampler may be huge. */
public final class CvSampler {
    public static final int FEW = 3;

    private static final int BLOCK = 50;
    private static final int STRAIGHTENED_AT_ONCE = 400;
    private static final int ROUNDING_STEPS = 512;

    private final Session session;
    private final Folds folds;
    private final long seed;

    private final Map<Source, Variable> scaled = new HashMap<>();
    private final Int2ObjectMap<Source> straightened = new Int2ObjectOpenHashMap<>();
    private final @Nullable CvSampler everywhere;

    public CvSampler(Session session, Folds folds, long seed) {
        this(session, folds, seed, null);
    }

    private CvSampler(Session session, Folds folds, long seed, @Nullable CvSampler everywhere) {
        this.everywhere = everywhere;
        this.session = session;
        this.folds = folds;
        this.seed = seed;
    }

    /**
     * The same sampler scaled to the frames outside the states, where polynomials that vanish in them are best
     * conditioned.
     */
    public CvSampler outsideStates() {
        return new CvSampler(session, folds, seed, everywhere == null ? this : everywhere);
    }

    /** Takes over how the steps so far have straightened their CVs, which spares finding that again. */
    public CvSampler asFitted() {
        // The earliest use comes last, and is the one that was not sharpened.
        uses(session).forEach(source -> straightened.put(source.cv(), source));
        return this;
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

    /** All the CVs, or {@code most} of them if there are more, straightened and in blocks. Constants are left out. */
    public List<List<Variable>> deal(int round, int most) {
        return deal(round, most, new int[0]);
    }

    /** The same with some CVs for certain, which come last, so that they have the last word. */
    public List<List<Variable>> deal(int round, int most, int[] wanted) {
        return inBlocks(straight(draw(random(round), most, wanted)));
    }

    /** The CVs that vary, straightened and scaled. */
    public List<Variable> straight(int... indices) {
        CvSampler whole = everywhere == null ? this : everywhere;
        List<Variable> unknown = whole
                .scale(Arrays.stream(indices)
                        .filter(index -> !whole.straightened.containsKey(index))
                        .toArray())
                .stream()
                .filter(CvSampler::exceedsRounding)
                .toList();
        for (int from = 0; from < unknown.size(); from += STRAIGHTENED_AT_ONCE) {
            Straightening.of(
                            session,
                            unknown.subList(from, Math.min(unknown.size(), from + STRAIGHTENED_AT_ONCE)),
                            folds)
                    .forEach(source -> whole.straightened.put(source.cv(), source));
        }
        return scale(Arrays.stream(indices)
                        .filter(whole.straightened::containsKey)
                        .mapToObj(whole.straightened::get)
                        .toList())
                .stream()
                .filter(CvSampler::exceedsRounding)
                .toList();
    }

    /** Those of some CVs that have a much slower function, each through that function, and scaled. */
    List<Variable> sharpened(List<Variable> cvs) {
        return scale(Sharpening.of(session, cvs, folds)).stream()
                .filter(Variable::varies)
                .toList();
    }

    /** The CVs that the learned coordinates have drawn on so far, the latest first. */
    public static List<Source> used(Session session) {
        return uses(session).stream().distinct().toList();
    }

    private static List<Source> uses(Session session) {
        List<Source> sources = new ArrayList<>();
        for (Step step : session.steps()) {
            if (step instanceof Project project) {
                project.basis()
                        .factors()
                        .forEach(factor -> sources.add(factor.variable().source()));
            }
        }
        Collections.reverse(sources);
        return sources.stream().filter(Source::isCv).toList();
    }

    /** As {@link #deal}, with those first that the fit has used, and in one list. */
    public List<Variable> likeliest(int most) {
        int[] used = size() <= most
                ? new int[0]
                : used(session).stream().mapToInt(Source::cv).toArray();
        return straight(draw(random(1), most, used));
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
        return size() <= FEW ? straight(IntStream.range(0, size()).toArray()) : List.of();
    }

    /** The CVs as they are, scaled. */
    public List<Variable> scale(int... indices) {
        return scale(Arrays.stream(indices).mapToObj(Source::cv).toList());
    }

    private List<Variable> scale(List<Source> sources) {
        List<Source> unknown =
                sources.stream().filter(source -> !scaled.containsKey(source)).toList();
        if (!unknown.isEmpty()) {
            for (Variable variable : session.run(new Ranges(unknown, folds, everywhere != null))) {
                scaled.put(variable.source(), variable);
            }
        }
        return sources.stream().map(scaled::get).toList();
    }

    /** A constrained bond's length is rounding noise, which scaling would blow up into a CV. */
    private static boolean exceedsRounding(Variable cv) {
        return cv.varies() && cv.high() - cv.low() > ROUNDING_STEPS * Math.ulp(cv.centre());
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
