package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Summing;
import java.util.List;

/**
 * The weighted net inflow to a few coarse boxes of each coordinate, by coordinate and then by fold and box: NPNEw's right
 * side alone. Beyond its noise, it shows a coordinate along which the weights are not yet stationary.
 */
record Drift(List<Variable> coordinates, String weights, Pairing pairing, int zoneCount, int regions)
        implements Summing.Table {
    private static final int BINS = 8; // More see finer drifts, on fewer pairs each.

    /** χ² over its degrees of freedom: about 1 if nothing drifts. */
    double excess(double[] inflows) {
        double chiSquared = 0;
        int boxes = 0;
        for (int box = 0; box < boxes(); box++) {
            double net = 0;
            double squares = 0;
            for (int at = box; at < inflows.length; at += boxes()) {
                net += inflows[at];
                squares += inflows[at] * inflows[at];
            }
            if (squares > 0) {
                chiSquared += net * net / squares;
                boxes++;
            }
        }
        return chiSquared / Math.max(BINS, boxes);
    }

    @Override
    public double[][] sum(Shard shard, Workspace work) {
        List<PairList> folds = Pairs.list(pairing, shard, work);
        float[] weight = shard.series(weights, work);
        float[] zones = shard.series(Zones.SERIES, work);
        int[] box = work.borrowInts(shard.frames());
        double[][] inflows = new double[coordinates.size()][folds.size() * boxes()];
        for (int k = 0; k < inflows.length; k++) {
            Variable coordinate = coordinates.get(k);
            new Axis.Even(coordinate.low(), coordinate.high(), BINS)
                    .binAll(coordinate.source().read(shard, work), shard.frames(), box);
            addRegions(zones, shard.frames(), box);
            for (int fold = 0; fold < folds.size(); fold++) {
                add(folds.get(fold), box, weight, inflows[k], fold * boxes());
            }
        }
        return inflows;
    }

    private int boxes() {
        return regions * BINS;
    }

    private void addRegions(float[] zones, int frames, int[] box) {
        for (int t = 0; t < frames; t++) {
            box[t] += BINS * ((regions * (int) zones[t] + 1) / zoneCount);
        }
    }

    private static void add(PairList pairs, int[] box, float[] weight, double[] inflows, int offset) {
        int[] starts = pairs.starts();
        int[] ends = pairs.ends();
        for (int p = 0; p < pairs.size(); p++) {
            inflows[offset + box[starts[p]]] -= weight[starts[p]];
            inflows[offset + box[ends[p]]] += weight[starts[p]];
        }
    }
}
