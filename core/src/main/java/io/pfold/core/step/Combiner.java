package io.pfold.core.step;

import static io.pfold.core.kernel.Kernel.TILE;

import io.pfold.core.kernel.Kernel;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evaluates Σ α(j) f(j) on a shard, skipping the frames where the basis is zero. */
final class Combiner {

    private final Kernel kernel;
    private final BasisTile tile;
    private final float[] sum = new float[TILE];
    private final float[] innerSum = new float[TILE];
    private int[] frames = new int[0];

    private Combiner(Workspace work) {
        kernel = work.kernel();
        tile = new BasisTile(kernel);
    }

    /** One array for each combination, borrowed from the workspace, with a value for every frame. */
    static float[][] run(Basis basis, float[][] coefficients, Shard shard, Workspace work) {
        float[][] out = new float[coefficients.length][];
        Arrays.setAll(out, k -> work.borrow(shard.frames()));
        work.tool(Combiner.class, Combiner::new)
                .combineAll(new BoundBasis(basis, shard, work), coefficients, shard.frames(), out);
        return out;
    }

    private void combineAll(BoundBasis bound, float[][] coefficients, int frameCount, float[][] out) {
        int active = listActive(bound, frameCount);
        // Copying whole tiles is quicker than picking frames, unless most of them can be skipped.
        int[] listed = 2 * active < frameCount ? frames : null;
        if (listed == null) {
            active = frameCount;
        } else {
            Arrays.stream(out).forEach(values -> Arrays.fill(values, 0, frameCount, 0));
        }
        int[] order = byOuterRow(bound.basis.outer());
        tile.prepare(bound.basis);
        for (int from = 0; from < active; from += TILE) {
            int count = Math.min(TILE, active - from);
            tile.load(bound, listed, from, count);
            for (int k = 0; k < coefficients.length; k++) {
                combine(bound.basis.outer(), order, coefficients[k]);
                scatter(listed, from, count, out[k]);
            }
        }
    }

    private void scatter(int @Nullable [] listed, int from, int count, float[] out) {
        if (listed == null) {
            System.arraycopy(sum, 0, out, from, count);
            return;
        }
        for (int t = 0; t < count; t++) {
            out[listed[from + t]] = sum[t];
        }
    }

    private int listActive(BoundBasis bound, int frameCount) {
        float[] mask = bound.mask;
        if (mask == null) {
            return frameCount;
        }
        if (frames.length < frameCount) {
            frames = new int[frameCount];
        }
        int[] list = frames;
        int active = 0;
        for (int t = 0; t < frameCount; t++) {
            list[active] = t;
            active += BoundBasis.isOn(mask[t]);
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
