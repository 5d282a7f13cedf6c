package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.util.Arrays;

/**
 * One weight for each run. A start that is so weighted is in equilibrium, and the run stays in it. As a step it gives
 * every frame its run's weight in {@link Series#WEIGHT}, or the first frame alone in {@link #FIRST}.
 */
public record RunWeights(float[] byRun, boolean firstAlone) implements Scratch {
    public static final String FIRST = "weight.first";

    /** With a mean of 1. */
    public static RunWeights ofLogs(double[] logs) {
        double most = Arrays.stream(logs).max().orElse(0);
        double mean =
                Arrays.stream(logs).map(log -> Math.exp(log - most)).average().orElse(1);
        float[] weights = new float[logs.length];
        for (int run = 0; run < logs.length; run++) {
            weights[run] = (float) (Math.exp(logs[run] - most) / mean);
        }
        return new RunWeights(weights, false);
    }

    public RunWeights ofStarts() {
        return new RunWeights(byRun, true);
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        float[] weights = work.borrow(shard.frames());
        for (int i = 0; i < layout.trajectories(); i++) {
            float weight = byRun[(int) layout.firstTrajectory() + i];
            Arrays.fill(weights, layout.bounds()[i], layout.bounds()[i + 1], firstAlone ? 0 : weight);
            weights[layout.bounds()[i]] = firstAlone && layout.offset(i) > 0 ? 0 : weight;
        }
        shard.put(firstAlone ? FIRST : Series.WEIGHT, weights);
    }
}
