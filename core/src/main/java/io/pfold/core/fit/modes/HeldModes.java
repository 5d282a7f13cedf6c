package io.pfold.core.fit.modes;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Variable;
import java.util.HashMap;
import java.util.Map;

/**
 * The copies of the modes that bases take functions of. A copy is renewed only when its mode has changed notably, so
 * that the many small steps between add up to one sum. PLUMED cannot start on a model that nests them all.
 */
final class HeldModes {
    private static final String PREFIX = "held.";
    /** The change of a mode's rate, as a share, after which its copy is renewed. */
    private static final double NOTABLE = 0.05;

    private record Held(Variable copy, double rate) {}

    private final Session session;
    private final Map<String, Held> held = new HashMap<>();

    HeldModes(Session session) {
        this.session = session;
    }

    Variable of(Variable mode, Eigenvalue eigenvalue) {
        String series = mode.source().series();
        double rate = 1 - eigenvalue.real();
        Held known = held.get(series);
        if (known == null || !(Math.abs(rate - known.rate) < NOTABLE * rate)) {
            session.take(new Copy(PREFIX + series, series));
            known = new Held(new Variable(Source.series(PREFIX + series), mode.low(), mode.high()), rate);
            held.put(series, known);
        }
        return known.copy;
    }
}
