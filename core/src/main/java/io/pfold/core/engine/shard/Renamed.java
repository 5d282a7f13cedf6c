package io.pfold.core.engine.shard;

import java.util.Map;

/** Runs steps and passes on other series than they name, so that code written for q or the states serves for any. */
final class Renamed {
    private Renamed() {}

    record OfStep(Step step, Map<String, String> names) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            step.apply(shard.renamed(names), work);
        }
    }

    record OfPass<R>(Pass<R> pass, Map<String, String> names) implements Pass<R> {
        @Override
        public R sum(Shard shard, Workspace work) {
            return pass.sum(shard.renamed(names), work);
        }

        @Override
        public R merge(R earlier, R later) {
            return pass.merge(earlier, later);
        }
    }
}
