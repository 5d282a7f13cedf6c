package io.pfold.core.engine.shard;

import java.util.ArrayList;
import java.util.List;

/** Several passes in one visit, so that the later ones find the frames in the cache. */
public record Together<R>(List<Pass<R>> passes) implements Pass<List<R>> {
    @Override
    public List<R> sum(Shard shard, Workspace work) {
        List<R> sums = new ArrayList<>();
        for (Pass<R> pass : passes) {
            work.reclaim();
            sums.add(pass.sum(shard, work));
        }
        return sums;
    }

    @Override
    public List<R> merge(List<R> earlier, List<R> later) {
        for (int k = 0; k < passes.size(); k++) {
            earlier.set(k, passes.get(k).merge(earlier.get(k), later.get(k)));
        }
        return earlier;
    }
}
