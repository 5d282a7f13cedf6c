package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.BoundBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists a shard's pairs by fold. Listing them again in each pass is cheap, and keeps shards free of derived state. */
public final class Pairs {
    private final List<PairList> lists = new ArrayList<>();

    private Pairs() {}

    /** One list a fold. They are valid until the next call with this workspace. */
    public static List<PairList> list(Pairing pairing, Shard shard, Workspace work) {
        return list(pairing, null, false, shard, work);
    }

    /** The same without the pairs at which a mask is zero at the start and, if {@code eitherEnd}, at the end too. */
    static List<PairList> list(
            Pairing pairing, float @Nullable [] mask, boolean eitherEnd, Shard shard, Workspace work) {
        Pairs pairs = work.tool(Pairs.class, unused -> new Pairs());
        List<PairList> folds = pairs.clear(pairing);
        boolean uncut =
                pairing.rule() == Pairing.Rule.WHOLE || (pairing.rule() == Pairing.Rule.STOPPED && pairing.lag() == 1);
        if (pairing.rule() == Pairing.Rule.FROM_START) {
            pairing.folds()
                    .forEachStart(
                            shard.layout(),
                            (fold, from, to, limit) -> folds.get(fold).addFromStart(from, limit, pairing));
        } else if (uncut) {
            pairs.addUncut(pairing, open(pairing, eitherEnd ? null : mask, shard, work), shard.layout());
        } else {
            pairs.addCut(pairing, Visits.of(shard, work), shard.layout());
        }
        if (mask != null && (eitherEnd || !uncut)) {
            folds.forEach(fold -> fold.keepWhere(mask, eitherEnd));
        }
        return folds;
    }

    private List<PairList> clear(Pairing pairing) {
        int folds = pairing.folds().count();
        while (lists.size() < folds) {
            lists.add(new PairList());
        }
        for (PairList list : lists) {
            list.clear(pairing.rule());
        }
        return lists.subList(0, folds);
    }

    /** Not zero at each frame where a pair may start, trajectory ends aside. */
    private static float[] open(Pairing pairing, float @Nullable [] mask, Shard shard, Workspace work) {
        int frames = shard.frames();
        float[] open = work.borrow(frames);
        if (pairing.rule() == Pairing.Rule.STOPPED) {
            BoundBasis.outsideStates(shard.series(Series.STATE, work), frames, open);
        } else {
            Arrays.fill(open, 0, frames, 1);
        }
        if (mask != null) {
            BoundBasis.multiply(open, mask, frames);
        }
        return open;
    }

    /** Neighbouring trajectories of a fold share one loop, since starting a loop costs as much as ten frames. */
    private void addUncut(Pairing pairing, float[] open, Layout layout) {
        int lag = pairing.lag();
        if (pairing.folds().count() == 1 && pairing.folds().holdout().isEmpty()) {
            closeEnds(layout, lag, open);
            lists.get(0).addOpen(0, layout.owned(), lag, open);
            return;
        }
        Span span = new Span();
        pairing.folds().forEachRun(layout, (fold, from, to, limit) -> {
            if (fold != span.fold || from != span.to) {
                lists.get(span.fold).addOpen(span.from, span.to, lag, open);
                span.fold = fold;
                span.from = from;
            }
            span.to = to;
            for (int t = Math.max(from, limit - lag); t < to; t++) {
                open[t] = 0;
            }
        });
        lists.get(span.fold).addOpen(span.from, span.to, lag, open);
    }

    private static void closeEnds(Layout layout, int lag, float[] open) {
        int[] bounds = layout.bounds();
        for (int i = 1; i < bounds.length; i++) {
            int first = Math.max(bounds[i - 1], bounds[i] - lag);
            for (int t = bounds[i] - 1; t >= first; t--) {
                open[t] = 0;
            }
        }
    }

    private void addCut(Pairing pairing, Visits visits, Layout layout) {
        int lag = pairing.lag();
        boolean stopped = pairing.rule() == Pairing.Rule.STOPPED;
        pairing.folds().forEachRun(layout, (fold, from, to, limit) -> {
            if (stopped) {
                lists.get(fold).addStopped(from, Math.min(to, limit - lag), lag, visits);
            } else {
                lists.get(fold).addSegments(from, Math.min(to, limit - lag), lag, visits);
            }
        });
    }

    private static final class Span {
        int fold;
        int from;
        int to;
    }
}
