package io.pfold.core.engine.sums;

import java.io.Serializable;

/**
 * What counting gives. Each frame carries the state that its trajectory visited last, and a transition is a change of
 * that label.
 *
 * @param stepsFromA the frame-to-frame steps that start with the label A; over {@code ab}, the mean first passage time
 * @param stepsOnPaths the steps from the last frame in one state to the first in the other, over all transitions
 */
public record Transitions(long ab, long ba, long stepsFromA, long stepsFromB, long stepsOnPaths)
        implements Serializable {
    public long total() {
        return ab + ba;
    }
}
