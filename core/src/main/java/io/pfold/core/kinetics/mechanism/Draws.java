package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Summing;
import io.pfold.core.engine.sums.Totals;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws frames from several sets in proportion to their weights, with the values of some sources. A frame is taken if
 * its weight over a uniform number passes its set's threshold. That priority also orders the frames, so that the first
 * few of them are a fair draw too.
 */
public record Draws(Sets sets, double[] thresholds, List<Source> sources, int lag, long seed)
        implements Summing.Listing<Draws.Frame, List<Draws.Frame>> {
    /** How many frames stand for a state or a transition state. */
    public static final int STRUCTURES = 25;

    /** Says to which set each owned frame belongs, and what it weighs there. A frame in none weighs 0. */
    interface Sets extends Serializable {
        void assign(Shard shard, Workspace work, int[] set, float[] weight);
    }

    /** A drawn frame, with the sources there and a lag later, or at its shard's last frame. */
    public record Frame(int set, long number, double priority, float[] values, float[] later) implements Serializable {}

    /** Frames of each state, by their equilibrium weights. */
    public static List<List<Frame>> inStates(Session session, int states, long seed) {
        int[] counts = new int[states];
        Arrays.fill(counts, 2 * STRUCTURES);
        return from(session, new States(), counts, List.of(), 0, seed);
    }

    /** About so many frames of each set, the highest priority first. */
    static List<List<Frame>> from(Session session, Sets sets, int[] counts, List<Source> sources, int lag, long seed) {
        double[][] spectra = session.run(new Spectra(sets, counts.length));
        double[] thresholds = new double[counts.length];
        Arrays.setAll(thresholds, set -> Spectra.threshold(spectra[set], counts[set]));
        List<Frame> all = session.run(new Draws(sets, thresholds, sources, lag, seed));
        all.sort((one, other) -> Double.compare(other.priority, one.priority));
        return IntStream.range(0, counts.length)
                .mapToObj(set -> all.stream().filter(frame -> frame.set == set).toList())
                .toList();
    }

    @Override
    public List<Frame> sum(Shard shard, Workspace work) {
        int[] set = work.borrowInts(shard.frames());
        float[] weight = work.borrow(shard.frames());
        sets.assign(shard, work, set, weight);
        List<Frame> drawn = draw(shard.layout(), set, weight);
        int mark = work.mark();
        for (int k = 0; k < sources.size() && !drawn.isEmpty(); k++) {
            fill(drawn, k, sources.get(k).read(shard, work), shard.layout());
            work.reclaimTo(mark);
        }
        return drawn;
    }

    private List<Frame> draw(Layout layout, int[] set, float[] weight) {
        long first = layout.firstFrame();
        List<Frame> drawn = new ArrayList<>();
        for (int t = 0, owned = layout.owned(); t < owned; t++) {
            double uniform = ((HashCommon.murmurHash3(seed * 0x9E3779B97F4A7C15L + first + t) >>> 11) + 1) * 0x1p-53;
            if (weight[t] > uniform * thresholds[set[t]]) {
                drawn.add(new Frame(
                        set[t], first + t, weight[t] / uniform, new float[sources.size()], new float[sources.size()]));
            }
        }
        return drawn;
    }

    private void fill(List<Frame> drawn, int source, float[] column, Layout layout) {
        int last = layout.frames() - 1;
        for (int k = 0; k < drawn.size(); k++) {
            Frame frame = drawn.get(k);
            int t = (int) (frame.number - layout.firstFrame());
            frame.values[source] = column[t];
            frame.later[source] = column[Math.min(last, t + lag)];
        }
    }

    /** Set k is state k + 1. */
    record States() implements Sets {
        @Override
        public void assign(Shard shard, Workspace work, int[] set, float[] weight) {
            float[] state = shard.series(Series.STATE, work);
            float[] own = shard.series(Series.WEIGHT, work);
            for (int t = 0; t < shard.layout().owned(); t++) {
                set[t] = Math.max(0, (int) state[t] - 1);
                weight[t] = state[t] == Series.NEITHER ? 0 : own[t];
            }
        }
    }

    /** For each set, how many weights have each binary exponent. */
    private record Spectra(Sets sets, int count) implements Summing.Table {
        private static final int BIAS = 127;

        /** That at which about so many frames are drawn, however much of the weight a few of them hold. */
        static double threshold(double[] spectrum, int wanted) {
            double threshold = Double.MAX_VALUE;
            for (int top = spectrum.length - 1; top > 0; top--) {
                double heavy = Totals.sum(Arrays.copyOfRange(spectrum, top, spectrum.length));
                double light = 0;
                for (int exponent = 1; exponent < top; exponent++) {
                    light += spectrum[exponent] * Math.scalb(1.44, exponent - BIAS);
                }
                threshold = light / Math.max(1, wanted - heavy);
                if (threshold >= Math.scalb(0.5, top - BIAS) || light == 0) {
                    break;
                }
            }
            return threshold;
        }

        @Override
        public double[][] sum(Shard shard, Workspace work) {
            int[] set = work.borrowInts(shard.frames());
            float[] weight = work.borrow(shard.frames());
            sets.assign(shard, work, set, weight);
            double[][] spectra = new double[count][2 * BIAS + 2];
            for (int t = 0; t < shard.layout().owned(); t++) {
                spectra[set[t]][Math.getExponent(weight[t]) + BIAS]++;
            }
            return spectra;
        }
    }
}
