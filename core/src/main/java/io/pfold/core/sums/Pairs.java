package io.pfold.core.sums;

import io.pfold.core.shard.Series;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Lists a shard's pairs by fold. Listing them again in each pass is cheap, and keeps shards free of derived state. */
public final class Pairs {
    private final List<PairList> lists = new ArrayList<>();

    private Pairs() {}

    /** One list a fold. They are valid until the next call with this workspace. */
    public static List<PairList> list(Pairing pairing, Shard shard, Workspace work) {
        return work.tool(Pairs.class, unused -> new Pairs()).fill(pairing, shard, work);
    }

    private List<PairList> fill(Pairing pairing, Shard shard, Workspace work) {
        int folds = pairing.folds().count();
        while (lists.size() < folds) {
            lists.add(new PairList());
        }
        for (PairList list : lists) {
            list.clear(pairing.rule());
        }
        pairing.folds().forEachRun(shard.layout(), lister(pairing, shard, work));
        return lists.subList(0, folds);
    }

    private Folds.RunVisitor lister(Pairing pairing, Shard shard, Workspace work) {
        int lag = pairing.lag();
        if (pairing.rule() == Pairing.Rule.WHOLE) {
            return (fold, from, to, limit) -> lists.get(fold).addWhole(from, Math.min(to, limit - lag), lag);
        }
        if (pairing.rule() == Pairing.Rule.STOPPED && lag == 1) {
            float[] state = shard.series(Series.STATE, work);
            return (fold, from, to, limit) -> lists.get(fold).addStoppedAtLagOne(from, Math.min(to, limit - 1), state);
        }
        Visits visits = Visits.of(shard, work);
        if (pairing.rule() == Pairing.Rule.STOPPED) {
            return (fold, from, to, limit) -> lists.get(fold).addStopped(from, Math.min(to, limit - lag), lag, visits);
        }
        return (fold, from, to, limit) -> lists.get(fold).addSegments(from, Math.min(to, limit - lag), lag, visits);
    }
}
