package io.pfold.core.sums;

import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.step.Source;
import io.pfold.core.step.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Scales sources by their least and greatest values on the fitted frames. */
public record Ranges(List<Source> sources, Folds folds, boolean outsideStates) implements Pass<List<Variable>> {
    @Override
    public List<Variable> sum(Shard shard, Workspace work) {
        IntArrayList runs = runs(FrameList.of(folds, outsideStates, shard, work));
        List<Variable> ranges = new ArrayList<>();
        int mark = work.mark();
        for (Source source : sources) {
            ranges.add(range(source, source.read(shard, work), runs));
            work.reclaimTo(mark);
        }
        return ranges;
    }

    /** Where each run of consecutive frames starts and ends. Walking runs spares an index for each value. */
    private static IntArrayList runs(FrameList list) {
        IntArrayList runs = new IntArrayList();
        int[] frames = list.frames();
        for (int k = 0, first = 0; k < list.size(); k++) {
            if (k + 1 == list.size() || frames[k + 1] != frames[k] + 1) {
                runs.add(frames[first]);
                runs.add(frames[k] + 1);
                first = k + 1;
            }
        }
        return runs;
    }

    private static Variable range(Source source, float[] values, IntArrayList runs) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (int k = 0; k < runs.size(); k += 2) {
            int end = runs.getInt(k + 1);
            for (int t = runs.getInt(k); t < end; t++) {
                if (values[t] < low) {
                    low = values[t];
                }
                if (values[t] > high) {
                    high = values[t];
                }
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
