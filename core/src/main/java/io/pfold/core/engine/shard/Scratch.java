package io.pfold.core.engine.shard;

/** A step that only the analysis needs, and no model. */
public interface Scratch extends Step {
    record Of(Step step) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            step.apply(shard, work);
        }
    }
}
