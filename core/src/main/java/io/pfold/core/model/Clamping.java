package io.pfold.core.model;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Replays a model, and counts the frames outside A and B at which a CV or learned coordinate left its fitted range. */
public final class Clamping {
    private static final String MARKS = "apply.clamped";

    /** As a share of the range: another backend rounds a learned coordinate differently. */
    private static final float SLACK = 1e-4f;

    private Clamping() {}

    /** Takes the model's steps in a session that has the states, and returns the count. */
    public static long replay(SavedModel model, Session session) {
        Set<String> outputs = Set.copyOf(SavedModel.seriesOf(model.outputs()));
        Set<Variable> checked = new HashSet<>();
        session.take(new Seed(MARKS, 0, 0, 0));
        for (Step step : model.steps()) {
            Footprint footprint = StepKinds.footprint(step);
            // An output is clamped by design, wherever a step looks at only a part of its range.
            List<Variable> fresh = footprint.ranges().stream()
                    .filter(range -> !outputs.contains(range.source().series()) && range.varies())
                    .filter(checked::add)
                    .toList();
            if (!fresh.isEmpty()) {
                session.take(new Mark(fresh));
            }
            session.take(step);
            if (!outputs.containsAll(footprint.writes())) {
                checked.removeIf(
                        range -> footprint.writes().contains(range.source().series()));
            }
        }
        return session.run(new Count());
    }

    private record Mark(List<Variable> ranges) implements Step {
        @Override
        public void apply(Shard shard, Workspace work) {
            float[] marks = shard.series(MARKS, work);
            int lent = work.mark();
            for (Variable range : ranges) {
                float slack = SLACK * (range.high() - range.low());
                mark(
                        range.source().read(shard, work),
                        range.low() - slack,
                        range.high() + slack,
                        shard.frames(),
                        marks);
                work.reclaimTo(lent);
            }
            shard.put(MARKS, marks);
        }

        private static void mark(float[] values, float low, float high, int frames, float[] marks) {
            for (int t = 0; t < frames; t++) {
                if (values[t] < low || values[t] > high) {
                    marks[t] = 1;
                }
            }
        }
    }

    private record Count() implements Pass<Long> {
        @Override
        public Long sum(Shard shard, Workspace work) {
            float[] marks = shard.series(MARKS, work);
            float[] state = shard.series(Series.STATE, work);
            long count = 0;
            for (int t = 0; t < shard.layout().owned(); t++) {
                count += marks[t] != 0 && state[t] == Series.NEITHER ? 1 : 0;
            }
            return count;
        }

        @Override
        public Long merge(Long earlier, Long later) {
            return earlier + later;
        }
    }
}
