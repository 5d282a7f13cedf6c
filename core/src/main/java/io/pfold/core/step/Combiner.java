package io.pfold.core.step;

import static io.pfold.core.kernel.Kernel.TILE;

import io.pfold.core.kernel.Kernel;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import java.util.Arrays;

/** Evaluates Σ α(j) f(j) on a shard, skipping the frames where the basis is zero. */
final class Combiner {
    /** Takes the values of one combination at {@code count} frames, listed from {@code from} on. */
    @FunctionalInterface
    interface Sink {
        void accept(int combination, float[] values, int[] frames, int from, int count);
    }

    private final Kernel kernel;
    private final BasisTile tile;
    private final float[] sum = new float[TILE];
    private final float[] innerSum = new float[TILE];
    private int[] frames = new int[0];

    private Combiner(Workspace work) {
        kernel = work.kernel();
        tile = new BasisTile(kernel);
    }

    static void run(Basis basis, float[][] coefficients, Shard shard, Workspace work, Sink sink) {
        work.tool(Combiner.class, Combiner::new)
                .combineAll(new BoundBasis(basis, shard, work), coefficients, shard.frames(), sink);
    }

    private void combineAll(BoundBasis bound, float[][] coefficients, int frameCount, Sink sink) {
        int active = listActive(bound, frameCount);
        int[] order = byOuterRow(bound.basis.outer());
        tile.prepare(bound.basis);
        for (int from = 0; from < active; from += TILE) {
            int count = Math.min(TILE, active - from);
            tile.load(bound, frames, from, count);
            for (int k = 0; k < coefficients.length; k++) {
                combine(bound.basis.outer(), order, coefficients[k]);
                sink.accept(k, sum, frames, from, count);
            }
        }
    }

    private int listActive(BoundBasis bound, int frameCount) {
        if (frames.length < frameCount) {
            frames = new int[frameCount];
        }
        int[] list = frames;
        float[] mask = bound.mask;
        int active = 0;
        for (int t = 0; t < frameCount; t++) {
            list[active] = t;
            active += mask == null || mask[t] != 0 ? 1 : 0;
        }
        return active;
    }

    private static int[] byOuterRow(int[] outer) {
        int[] order = new int[outer.length];
        Arrays.setAll(order, j -> outer[j] * outer.length + j);
        Arrays.sort(order);
        Arrays.setAll(order, k -> order[k] % outer.length);
        return order;
    }

    /** Factors out each outer row, which leaves one multiplication a function. */
    private void combine(int[] outer, int[] order, float[] coefficients) {
        Arrays.fill(sum, 0);
        int k = 0;
        while (k < order.length) {
            int first = order[k];
            Arrays.fill(innerSum, 0);
            for (; k < order.length && outer[order[k]] == outer[first]; k++) {
                kernel.addScaled(tile.inner(order[k]), coefficients[order[k]], innerSum);
            }
            kernel.addProduct(tile.outer(first), innerSum, sum);
        }
    }
}
