package io.pfold.core.engine.step;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evaluates Σ α(j) f(j) on a shard, skipping the frames where the basis is zero. */
final class Combiner {

    private static final int SAMPLED = 61; // One frame in so many: speed against a rougher guess.

    private final Kernel kernel;
    private final BasisTile tile;
    private final float[] sum = new float[TILE];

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
        // Taking whole tiles is quicker than picking frames, unless most of them can be skipped.
        float[] mask = bound.mask;
        int active = frameCount;
        int[] listed = null;
        if (mask != null && isMostlyZero(mask, frameCount)) {
            active = listActive(mask, frameCount);
            listed = frames;
            Arrays.stream(out).forEach(values -> Arrays.fill(values, 0, frameCount, 0));
        }
        int[] order = byOuterRow(bound.basis.outer());
        tile.prepare(bound.basis);
        float[][] terms = new float[order.length][];
        Arrays.setAll(terms, k -> tile.inner(order[k]));
        float[][] factors = new float[coefficients.length][];
        Arrays.setAll(factors, k -> reorder(coefficients[k], order));
        for (int from = 0; from < active; from += TILE) {
            int count = Math.min(TILE, active - from);
            tile.load(bound, listed, from, count);
            for (int k = 0; k < coefficients.length; k++) {
                combine(bound.basis.outer(), order, terms, factors[k]);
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

    private static boolean isMostlyZero(float[] mask, int frameCount) {
        int active = 0;
        for (int t = 0; t < frameCount; t += SAMPLED) {
            active += BoundBasis.isOn(mask[t]);
        }
        return 2 * SAMPLED * active < frameCount;
    }

    private int listActive(float[] mask, int frameCount) {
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

    private static float[] reorder(float[] values, int[] order) {
        float[] ordered = new float[order.length];
        for (int k = 0; k < order.length; k++) {
            ordered[k] = values[order[k]];
        }
        return ordered;
    }

    /** Factors out each outer row, which leaves one multiplication a function. */
    private void combine(int[] outer, int[] order, float[][] terms, float[] factors) {
        Arrays.fill(sum, 0);
        int first = 0;
        for (int next = 1; next <= order.length; next++) {
            if (next == order.length || outer[order[next]] != outer[order[first]]) {
                kernel.addCombination(terms, factors, first, next, tile.outer(order[first]), sum);
                first = next;
            }
        }
    }
}
