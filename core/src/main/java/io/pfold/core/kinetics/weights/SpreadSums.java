package io.pfold.core.kinetics.weights;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.FrameList;
import io.pfold.core.engine.sums.PairList;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Pairs;
import io.pfold.core.engine.sums.Totals;
import java.util.ArrayList;
import java.util.List;

/** Measures the {@link Spread} of several coordinates. The pairing has one fold. */
public record SpreadSums(List<Variable> coordinates, Pairing pairing, int zoneCount) implements Pass<List<Spread>> {
    private static final int BINS = 512; // Finer cuts cells better, and costs merges.

    public SpreadSums(List<Variable> coordinates, Pairing pairing) {
        this(coordinates, pairing, Zones.COUNT);
    }

    @Override
    public List<Spread> sum(Shard shard, Workspace work) {
        PairList pairs = Pairs.list(pairing, shard, work).get(0);
        FrameList frames = FrameList.of(pairing.folds(), false, shard, work);
        float[] zones = shard.series(Zones.SERIES, work);
        int[] bins = work.borrowInts(shard.frames());
        List<Spread> spreads = new ArrayList<>();
        for (Variable coordinate : coordinates) {
            Axis axis = new Axis.Even(coordinate.low(), coordinate.high(), BINS);
            axis.binAll(coordinate.source().read(shard, work), shard.frames(), bins);
            Spread spread = new Spread(
                    coordinate.source(), axis, new double[zoneCount][BINS], new double[BINS + 1], new double[BINS + 1]);
            count(frames, zones, bins, spread.counts());
            cross(pairs, bins, spread.upSteps(), spread.downSteps());
            spreads.add(spread);
        }
        return spreads;
    }

    private static void count(FrameList list, float[] zones, int[] bins, double[][] counts) {
        int[] frames = list.frames();
        for (int k = 0; k < list.size(); k++) {
            counts[(int) zones[frames[k]]][bins[frames[k]]]++;
        }
    }

    private static void cross(PairList pairs, int[] bins, double[] up, double[] down) {
        int[] starts = pairs.starts();
        int[] ends = pairs.ends();
        for (int p = 0; p < pairs.size(); p++) {
            int from = bins[starts[p]];
            int to = bins[ends[p]];
            int higher = Math.max(from, to);
            up[from + 1]++;
            up[higher + 1]--;
            down[to + 1]++;
            down[higher + 1]--;
        }
    }

    @Override
    public List<Spread> merge(List<Spread> earlier, List<Spread> later) {
        for (int k = 0; k < earlier.size(); k++) {
            Totals.add(earlier.get(k).counts(), later.get(k).counts());
            Totals.add(earlier.get(k).upSteps(), later.get(k).upSteps());
            Totals.add(earlier.get(k).downSteps(), later.get(k).downSteps());
        }
        return earlier;
    }
}
