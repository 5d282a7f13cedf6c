package io.pfold.core.fit;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.step.Absorb;
import java.util.List;
import java.util.Locale;

/** What a fit finds. */
public enum Goal {
    /** The probability of reaching B before A. */
    COMMITTOR,
    /** The mean first passage time to A. */
    MFPT,
    /** The slowest eigenvectors. */
    MODES;

    /** The command that fits it, which also names its output. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Where a fit begins when it knows nothing but the states. */
    public FitState flat() {
        return this == COMMITTOR ? FitState.FLAT : FitState.from(List.of(new Absorb(Series.R)));
    }
}
