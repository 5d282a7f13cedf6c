package io.pfold.core.model;

import io.pfold.core.engine.shard.Load;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The steps on which some series depend.
 *
 * @param cvs the CVs that they read, in increasing order
 */
record Pruning(List<Step> steps, int[] cvs) {
    static Pruning of(List<Step> all, List<String> results) {
        Set<String> needed = new HashSet<>(results);
        BitSet cvs = new BitSet();
        List<Step> kept = new ArrayList<>();
        for (int k = all.size() - 1; k >= 0; k--) {
            Step step = all.get(k);
            if (step instanceof Load || step instanceof Scratch) {
                continue;
            }
            Footprint footprint = StepKinds.footprint(step);
            if (needed.removeAll(footprint.writes())) {
                kept.add(step);
                for (Source source : footprint.reads()) {
                    if (source.isCv()) {
                        cvs.set(source.cv());
                    } else {
                        needed.add(source.series());
                    }
                }
            }
        }
        Collections.reverse(kept);
        return new Pruning(kept, cvs.stream().toArray());
    }
}
