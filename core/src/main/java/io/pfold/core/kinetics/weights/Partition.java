package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.sums.KnotPlacement;
import io.pfold.core.engine.sums.Totals;
import java.util.Arrays;

/**
 * Cells: each zone cut along one coordinate. As a step it writes each frame's cell into {@code series}.
 *
 * @param cellOf the cell by zone and bin; the cells of a zone are consecutive
 */
public record Partition(String series, Source source, Axis axis, int[][] cellOf, int cells) implements Scratch {
    private static final int FEWEST_FRAMES = 30; // Fewer resolve flanks, and unlink cells.

    /** About {@code wanted} cells, half of them spent on the frames and half on the range, so that flanks are resolved. */
    public static Partition of(String series, Spread spread, int wanted) {
        double frames = Totals.sum(spread.histogram());
        double ranges = 0;
        for (double[] zone : spread.counts()) {
            ranges += KnotPlacement.occupiedRange(spread.axis(), zone);
        }
        int[][] cellOf = new int[spread.counts().length][spread.axis().bins()];
        int cells = 0;
        for (int zone = 0; zone < cellOf.length; zone++) {
            int[] edges = KnotPlacement.edges(
                    spread.axis(), spread.counts()[zone], 2 * frames / wanted, 2 * ranges / wanted, FEWEST_FRAMES);
            for (int k = 0; k + 1 < edges.length; k++) {
                Arrays.fill(cellOf[zone], k == 0 ? 0 : edges[k], cellOf[zone].length, cells++);
            }
        }
        return new Partition(series, spread.source(), spread.axis(), cellOf, cells);
    }

    /** Whether any cell of a zone has a positive factor. */
    public boolean anyIn(int zone, double[] factors) {
        return Arrays.stream(cellOf[zone]).anyMatch(cell -> factors[cell] > 0);
    }

    @Override
    public void apply(Shard shard, Workspace work) {
        int frames = shard.frames();
        float[] zones = shard.series(Zones.SERIES, work);
        int[] bins = work.borrowInts(frames);
        axis.binAll(source.read(shard, work), frames, bins);
        float[] out = work.borrow(frames);
        for (int t = 0; t < frames; t++) {
            out[t] = cellOf[(int) zones[t]][bins[t]];
        }
        shard.put(series, out);
    }
}
