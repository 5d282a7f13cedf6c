package io.pfold.core.sums;

import static io.pfold.core.kernel.Kernel.TILE;

import io.pfold.core.kernel.Kernel;
import io.pfold.core.kernel.TileProduct;
import io.pfold.core.shard.Workspace;
import io.pfold.core.step.Basis;
import io.pfold.core.step.BasisTile;
import io.pfold.core.step.BoundBasis;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Feeds pairs to the kernel: builds the basis at both ends of a tile of pairs, multiplies, and moves on. */
final class PairTiles {
    private final Kernel kernel;
    private final TileProduct product;
    private final BasisTile atStart;
    private final BasisTile atEnd;
    private final float[] target = new float[TILE];
    private final float[] weight = new float[TILE];
    private final float[] unweighted = new float[TILE];

    PairTiles(Workspace work) {
        kernel = work.kernel();
        product = kernel.newProduct();
        atStart = new BasisTile(kernel);
        atEnd = new BasisTile(kernel);
    }

    void sum(
            Basis basis,
            BoundBasis bound,
            Form form,
            PairList pairs,
            float[] targets,
            float @Nullable [] weights,
            double[] totals) {
        int size = basis.size();
        boolean needsEnd = form.left() == Form.Side.DROP || form.right() == Form.Side.DROP;
        TileProduct.Rows left = (row, out, offset) -> {
            if (weights == null) {
                write(form.left(), row, out, offset);
            } else {
                write(form.left(), row, unweighted, 0);
                kernel.multiply(unweighted, weight, out, offset);
            }
        };
        TileProduct.Rows right = (row, out, offset) -> {
            if (row < size) {
                write(form.right(), row, out, offset);
            } else {
                System.arraycopy(target, 0, out, offset, TILE);
            }
        };
        atStart.prepare(basis);
        atEnd.prepare(basis);
        product.begin(size, size + 1, form.symmetric(), totals);
        for (int from = 0; from < pairs.size; from += TILE) {
            int count = Math.min(TILE, pairs.size - from);
            atStart.load(bound, pairs.starts, from, count);
            if (needsEnd) {
                atEnd.load(bound, pairs.ends, from, count);
            }
            if (weights != null) {
                BasisTile.gather(weights, pairs.weighedAt(), from, count, weight);
            }
            System.arraycopy(targets, from, target, 0, count);
            Arrays.fill(target, count, TILE, 0);
            product.add(left, right);
        }
        product.end();
    }

    private void write(Form.Side side, int function, float[] out, int offset) {
        if (side == Form.Side.START) {
            kernel.multiply(atStart.outer(function), atStart.inner(function), out, offset);
        } else {
            kernel.multiplyDifference(
                    atStart.outer(function),
                    atStart.inner(function),
                    atEnd.outer(function),
                    atEnd.inner(function),
                    out,
                    offset);
        }
    }
}
