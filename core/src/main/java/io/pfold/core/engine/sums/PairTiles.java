package io.pfold.core.engine.sums;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.engine.kernel.TileProduct;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.BasisTile;
import io.pfold.core.engine.step.BoundBasis;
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
    private final float[] row = new float[TILE];
    private final TileProduct.Rows left = this::writeLeft;
    private final TileProduct.Rows right = this::writeRight;
    private int size;
    private boolean leftDrops;
    private boolean rightDrops;
    private boolean weighted;

    PairTiles(Workspace work) {
        kernel = work.kernel();
        product = kernel.newProduct();
        atStart = new BasisTile(kernel);
        atEnd = new BasisTile(kernel);
    }

    void sum(
            BasisSums pass,
            BoundBasis bound,
            PairList pairs,
            float[] targets,
            float @Nullable [] weights,
            double[] totals) {
        size = pass.basis().size();
        leftDrops = pass.form().left() == Form.Side.DROP;
        rightDrops = pass.form().right() == Form.Side.DROP;
        weighted = weights != null;
        atStart.prepare(pass.basis());
        atEnd.prepare(pass.basis());
        product.begin(size, size + 1, pass.form().symmetric(), totals);

        for (int from = 0; from < pairs.size; from += TILE) {
            int count = Math.min(TILE, pairs.size - from);

            atStart.load(bound, pairs.starts, from, count);
            if (leftDrops || rightDrops) {
                atEnd.load(bound, pairs.ends, from, count);
            }
            if (weights != null) {
                BasisTile.gather(weights, pairs.weighedAt(), from, count, weight);
            }
            System.arraycopy(targets, from, target, 0, count);
            Arrays.fill(target, count, TILE, 0);
            product.add(left, right, count);
        }
        product.end();
    }

    private void writeLeft(int function, float[] out, int offset) {
        if (weighted) {
            write(leftDrops, function, row, 0);
            kernel.multiply(row, weight, out, offset);
        } else {
            write(leftDrops, function, out, offset);
        }
    }

    private void writeRight(int column, float[] out, int offset) {
        if (column < size) {
            write(rightDrops, column, out, offset);
        } else {
            System.arraycopy(target, 0, out, offset, TILE);
        }
    }

    private void write(boolean drop, int function, float[] out, int offset) {
        if (drop) {
            kernel.multiplyDifference(
                    atStart.outer(function),
                    atStart.inner(function),
                    atEnd.outer(function),
                    atEnd.inner(function),
                    out,
                    offset);
        } else {
            kernel.multiply(atStart.outer(function), atStart.inner(function), out, offset);
        }
    }
}
