package io.pfold.core.fit;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Ranges;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Scales CVs to their ranges, and evens out their steps. Each is measured when it is first asked for. */
public final class CvScales {
    private static final int STABILISED_AT_ONCE = 400; // More would save passes, and hold more steps in memory.
    private static final int ROUNDING_STEPS = 512; // Higher would drop real CVs with an offset; lower keeps noise.

    private final Session session;
    private final Folds folds;
    private final Map<Source, Variable> scaled = new HashMap<>();
    private final Int2ObjectMap<Source> stabilised = new Int2ObjectOpenHashMap<>();
    private final CvScales everywhere;

    CvScales(Session session, Folds folds, @Nullable CvScales everywhere) {
        this.session = session;
        this.folds = folds;
        this.everywhere = everywhere == null ? this : everywhere;
    }

    /** Scaled to the frames outside the states, where polynomials that vanish in them are best conditioned. */
    CvScales outsideStates() {
        return new CvScales(session, folds, everywhere);
    }

    /** Takes over how the steps so far have transformed their CVs, which spares finding that again. */
    void adoptFitted() {
        // The earliest use comes last, and is the one without a switching function.
        session.index().cvs().forEach(source -> stabilised.put(source.cv(), source));
    }

    /** Those of some CVs that vary, each through the function of it whose steps are even. */
    public List<Variable> stabilised(int... indices) {
        Int2ObjectMap<Source> known = everywhere.stabilised;
        List<Variable> unknown = real(everywhere.plain(Arrays.stream(indices)
                .filter(index -> !known.containsKey(index))
                .toArray()));
        for (int from = 0; from < unknown.size(); from += STABILISED_AT_ONCE) {
            VarianceStabiliser.of(
                            session, unknown.subList(from, Math.min(unknown.size(), from + STABILISED_AT_ONCE)), folds)
                    .forEach(source -> known.put(source.cv(), source));
        }
        return real(scale(Arrays.stream(indices)
                .filter(known::containsKey)
                .mapToObj(known::get)
                .toList()));
    }

    /** Those of some CVs that have a much slower switching function, each through that function. */
    List<Variable> switched(List<Variable> cvs) {
        return scale(SwitchingFunctions.of(session, cvs, folds)).stream()
                .filter(Variable::varies)
                .toList();
    }

    public List<Variable> plain(int... indices) {
        return scale(Arrays.stream(indices).mapToObj(Source::cv).toList());
    }

    private List<Variable> scale(List<Source> sources) {
        List<Source> unknown =
                sources.stream().filter(source -> !scaled.containsKey(source)).toList();
        if (!unknown.isEmpty()) {
            session.run(new Ranges(unknown, folds, everywhere != this)).forEach(cv -> scaled.put(cv.source(), cv));
        }
        return sources.stream().map(scaled::get).toList();
    }

    /** A constrained bond's length is rounding noise, which scaling would blow up into a CV. */
    private static List<Variable> real(List<Variable> cvs) {
        return cvs.stream()
                .filter(cv -> cv.varies() && cv.high() - cv.low() > ROUNDING_STEPS * Math.ulp(cv.centre()))
                .toList();
    }
}
