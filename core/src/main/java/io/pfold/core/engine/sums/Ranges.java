package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Scales sources by their least and greatest values on the fitted frames. */
public record Ranges(List<Source> sources, Folds folds, boolean outsideStates) implements Pass<List<Variable>> {
    @Override
    public List<Variable> sum(Shard shard, Workspace work) {
        float[] veil = veil(FrameList.of(folds, outsideStates, shard, work), shard.frames(), work);
        // What is scaled is about to be fitted on.
        shard.keep(sources, work);
        List<Variable> ranges = new ArrayList<>();
        int mark = work.mark();
        for (Source source : sources) {
            float[] range = work.kernel().range(source.read(shard, work), veil, shard.frames());
            ranges.add(new Variable(source, range[0], range[1]));
            work.reclaimTo(mark);
        }
        return ranges;
    }

    private static float[] veil(FrameList shown, int frames, Workspace work) {
        float[] veil = work.borrow(frames);
        Arrays.fill(veil, 0, frames, Float.NaN);
        for (int k = 0; k < shown.size(); k++) {
            veil[shown.frames()[k]] = 0;
        }
        return veil;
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
