package io.pfold.core.sums;

import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import java.util.ArrayList;
import java.util.List;

/** Scales sources by their least and greatest values on the fitted frames. */
public record Ranges(List<Source> sources, Folds folds, boolean outsideStates) implements Pass<List<Variable>> {
    @Override
    public List<Variable> sum(Shard shard, Workspace work) {
        FrameList fitted = FrameList.of(folds, outsideStates, shard, work);
        List<Variable> ranges = new ArrayList<>();
        int mark = work.mark();
        for (Source source : sources) {
            ranges.add(range(source, source.read(shard, work), fitted.frames(), fitted.size()));
            work.reclaimTo(mark);
        }
        return ranges;
    }

    private static Variable range(Source source, float[] values, int[] frames, int count) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            float value = values[frames[k]];
            if (value < low) {
                low = value;
            }
            if (value > high) {
                high = value;
            }
        }
        return new Variable(source, low, high);
    }

    @Override
    public List<Variable> merge(List<Variable> earlier, List<Variable> later) {
        for (int k = 0; k < earlier.size(); k++) {
            Variable first = earlier.get(k);
            Variable second = later.get(k);
            float low = Math.min(first.low(), second.low());
            earlier.set(k, new Variable(first.source(), low, Math.max(first.high(), second.high())));
        }
        return earlier;
    }
}
