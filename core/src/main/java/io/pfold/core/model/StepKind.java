package io.pfold.core.model;

import io.pfold.core.engine.shard.Step;
import io.pfold.spi.InputException;

/** All that models need to know of one type of step. A new type takes one such class, listed in {@link StepKinds}. */
abstract class StepKind<S extends Step> {
    private final String name;
    private final Class<S> type;

    /** {@code name} marks the step in files, and so never changes. */
    StepKind(String name, Class<S> type) {
        this.name = name;
        this.type = type;
    }

    final String name() {
        return name;
    }

    final Class<S> type() {
        return type;
    }

    abstract void write(S step, StepWriter to);

    abstract S read(StepReader from);

    abstract Footprint footprint(S step);

    /** Says what the step does to one frame. It is not called for a type that needs whole trajectories. */
    abstract <V> void trace(S step, Tracer<V> tracer);

    /** Whether a frame's value depends on other frames of its trajectory. */
    boolean needsTrajectories() {
        return false;
    }

    final void requireFramewise() {
        if (needsTrajectories()) {
            throw new InputException(
                    "The model has a '" + name + "' step, which needs whole trajectories, so it is no"
                            + " function of one frame. Evaluate it with Model.apply() or Model.evaluateTrajectory, or fit without withHistory().");
        }
    }
}
