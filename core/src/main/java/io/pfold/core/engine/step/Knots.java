package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Source;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Hat functions of one source, on knots that are edges of an axis. Only two hats are not zero at any frame, so they have
 * their own, sparse sums and steps.
 *
 * @param edges which edges are knots, in increasing order: at least two
 */
public record Knots(Source source, Axis axis, int[] edges) implements Serializable {
    public int size() {
        return edges.length;
    }

    public float position(int knot) {
        return axis.edge(edges[knot]);
    }

    /**
     * Finds where each value falls among the knots.
     *
     * @param interval receives the knot below it
     * @param fraction receives how far it is from there to the next, from 0 to 1
     */
    public void locate(float[] values, int count, int[] interval, float[] fraction) {
        int[] intervalOfBin = new int[axis.bins()];
        float[] start = new float[edges.length - 1];
        float[] perWidth = new float[edges.length - 1];
        for (int k = 0; k < start.length; k++) {
            start[k] = position(k);
            float width = position(k + 1) - start[k];
            perWidth[k] = width > 0 ? 1 / width : 0;
            Arrays.fill(intervalOfBin, edges[k], k == start.length - 1 ? axis.bins() : edges[k + 1], k);
        }
        for (int t = 0; t < count; t++) {
            int k = intervalOfBin[axis.bin(values[t])];
            interval[t] = k;
            fraction[t] = Update.clip((values[t] - start[k]) * perWidth[k], 0, 1);
        }
    }
}
