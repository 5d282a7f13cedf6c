package io.pfold.core.seeds;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws each stratum's seeds in proportion to the weights of their runs. On a steep flank nearly every frame is sliding
 * down, which leaves it out of equilibrium in all that the CVs do not show, and its descendants would inherit that.
 *
 * <p>The pass keeps the frames of highest priority w / U, for U uniform. Those stand for all the others if each weighs
 * at least the priority that just missed (Duffield, Lund and Thorup, J. ACM 54, 32, 2007).
 */
record WeightedDraws(Strata strata, int[] quotas, long seed) implements Pass<List<List<WeightedDraws.Draw>>> {
    record Draw(long frame, double weight, double priority) implements Serializable {}

    @Override
    public List<List<Draw>> sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        int[] stratum = strata.locate(shard, work);
        float[] weight = shard.series(Series.WEIGHT, work);
        SplittableRandom random = new SplittableRandom(HashCommon.murmurHash3(seed) + layout.firstFrame()).split();
        List<List<Draw>> draws = new ArrayList<>();
        Arrays.stream(quotas).forEach(quota -> draws.add(new ArrayList<>()));
        for (int i = 0; i < layout.trajectories(); i++) {
            for (int t = Occupancy.firstMoved(layout, i); t < layout.ownedEnd(i); t++) {
                double own = Math.max(Float.MIN_NORMAL, weight[t]);
                draws.get(stratum[t]).add(new Draw(layout.firstFrame() + t, own, own / (1 - random.nextDouble())));
            }
        }
        return best(draws);
    }

    @Override
    public List<List<Draw>> merge(List<List<Draw>> earlier, List<List<Draw>> later) {
        IntStream.range(0, quotas.length).forEach(at -> earlier.get(at).addAll(later.get(at)));
        return best(earlier);
    }

    /** A stratum's quota, in which no frame comes more than so often unless there are too few. */
    LongList deal(List<Draw> drawn, int quota, int mostRepeats, SplittableRandom random) {
        double missed = drawn.size() > quota ? drawn.get(quota).priority : 0;
        List<Draw> kept = drawn.stream()
                .limit(quota)
                .sorted(Comparator.comparingDouble(draw -> -draw.weight))
                .toList();
        double[] fromHere = new double[kept.size() + 1];
        for (int k = kept.size() - 1; k >= 0; k--) {
            fromHere[k] = fromHere[k + 1] + Math.max(missed, kept.get(k).weight);
        }
        double most = Math.max(mostRepeats, (double) quota / kept.size());
        double left = quota;
        double reached = random.nextDouble(0.01, 0.99);
        LongList frames = new LongArrayList();
        for (int k = 0; k < kept.size(); k++) {
            double repeats = Math.min(most, left * Math.max(missed, kept.get(k).weight) / fromHere[k]);
            left -= repeats;
            reached += repeats;
            while (frames.size() < (int) reached) {
                frames.add(kept.get(k).frame);
            }
        }
        return frames;
    }

    private List<List<Draw>> best(List<List<Draw>> draws) {
        for (int at = 0; at < quotas.length; at++) {
            List<Draw> own = draws.get(at);
            own.sort(Comparator.comparingDouble(draw -> -draw.priority));
            draws.set(at, new ArrayList<>(own.subList(0, Math.min(own.size(), quotas[at] + 1))));
        }
        return draws;
    }
}
