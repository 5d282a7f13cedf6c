package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.kinetics.averages.Jackknife;
import io.pfold.core.kinetics.profile.Grid;
import io.pfold.core.kinetics.profile.Resampled;
import io.pfold.core.outcome.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The basins of the free energy along the natural coordinate that lie between A and B. */
public final class Intermediates {
    /** Labels for a network: 1 for A, 2 for B, and from 3 on the intermediates. */
    public static final String LABELS = "intermediate";

    /** A basin lies this far below the lower of its two barriers, in kT, and further by two standard errors. */
    private static final double LEAST_DEPTH = 0.5;
    /** Its core reaches this far above its bottom, or half-way up. */
    private static final double CORE_HEIGHT = 1;
    /** Nearer to an end than this, a basin is part of that state. */
    private static final double EDGE = 0.03;

    /** Its barriers are so many steps of diffusion apart. A narrower dip holds no run, and is noise. */
    private static final double LEAST_WIDTH = 3;

    private static final int DRAWN = 400; // More bound the core better, and are slower.
    private static final double STRAY = 0.02; // More gives a purer core, and a smaller one.

    /** An intermediate whose core lies between two values of q, so many kT below its lower barrier. */
    public record Basin(float low, float high, Interval depth, List<Draws.Frame> structures) {}

    private Intermediates() {}

    /** If there are any, it leaves their {@link #LABELS}. */
    static List<Basin> of(Session session, Resampled profile, List<Source> coordinates, long seed) {
        List<Basin> basins = along(profile);
        if (basins.isEmpty()) {
            return basins;
        }
        int[] counts = new int[basins.size()];
        Arrays.fill(counts, DRAWN);
        List<float[]> ranges = basins.stream()
                .map(basin -> new float[] {basin.low, basin.high})
                .toList();
        List<List<Draws.Frame>> drawn = Draws.from(session, new Within(ranges), counts, coordinates, 0, seed);
        // A path that passes the basin by has its q too, so the core is also bounded along the coordinates.
        session.take(new Label(
                ranges,
                coordinates,
                drawn.stream()
                        .map(frames -> box(new Sample(frames, coordinates.size())))
                        .toList()));
        return IntStream.range(0, basins.size())
                .mapToObj(k -> new Basin(basins.get(k).low, basins.get(k).high, basins.get(k).depth, drawn.get(k)))
                .toList();
    }

    private static List<Basin> along(Resampled profile) {
        double[] energy = profile.whole().naturalFreeEnergy();
        Grid grid = profile.whole().grid();
        double[] q = grid.centres();
        double[] natural = profile.whole().naturalEdges();
        List<Basin> basins = new ArrayList<>();
        for (int bin = 0; bin < energy.length && basins.size() + 2 < Series.MOST_STATES; bin++) {
            int bottom = bin;
            int before = barrier(energy, q, bin, -1);
            int after = barrier(energy, q, bin, 1);
            int lower = energy[before] < energy[after] ? before : after;
            if (Math.abs(q[bin] - 0.5) < 0.5 - EDGE
                    && energy[lower] - energy[bin] > LEAST_DEPTH
                    && natural[after] - natural[before] > LEAST_WIDTH * Math.sqrt(profile.lag())) {
                Jackknife depth = profile.of(replicate ->
                        replicate.naturalFreeEnergy()[lower] - replicate.naturalFreeEnergy()[bottom]);
                double level = energy[bin] + Math.min(CORE_HEIGHT, depth.value() / 2);
                if (depth.value() > LEAST_DEPTH + 2 * depth.error()) {
                    basins.add(new Basin(
                            (float) grid.low(reach(energy, bin, -1, level)),
                            (float) grid.high(reach(energy, bin, 1, level)),
                            depth.estimate(),
                            List.of()));
                }
            }
        }
        return basins;
    }

    /** The highest bin on one side, before any that is lower than the first. Next to a state the bins only thin out. */
    private static int barrier(double[] energy, double[] q, int bottom, int side) {
        int highest = bottom;
        for (int bin = bottom + side;
                bin >= 0
                        && bin < q.length
                        && Math.abs(q[bin] - 0.5) < 0.5 - EDGE / 3
                        && !(energy[bin] < energy[bottom]);
                bin += side) {
            highest = Double.isFinite(energy[bin]) && energy[bin] > energy[highest] ? bin : highest;
        }
        return highest;
    }

    private static int reach(double[] energy, int bottom, int side, double level) {
        int bin = bottom;
        while (energy[bin + side] < level) {
            bin += side;
        }
        return bin;
    }

    /** For each coordinate, the range that holds nearly all of a sample. */
    private static double[][] box(Sample sample) {
        double[][] box = new double[sample.width()][2];
        for (int k = 0; k < box.length && sample.size() > 0; k++) {
            double[] sorted = Arrays.stream(sample.column(k)).sorted().toArray();
            int strays = (int) (STRAY * sorted.length);
            box[k] = new double[] {sorted[strays], sorted[sorted.length - 1 - strays]};
        }
        return box;
    }

    private static int locate(List<float[]> ranges, float q) {
        for (int k = 0; k < ranges.size(); k++) {
            if (q >= ranges.get(k)[0] && q < ranges.get(k)[1]) {
                return k;
            }
        }
        return -1;
    }

    private record Within(List<float[]> ranges) implements Draws.Sets {
        @Override
        public void assign(Shard shard, Workspace work, int[] set, float[] weight) {
            float[] q = shard.series(Series.R, work);
            float[] own = shard.series(Series.WEIGHT, work);
            for (int t = 0; t < shard.layout().owned(); t++) {
                int basin = locate(ranges, q[t]);
                set[t] = Math.max(0, basin);
                weight[t] = basin < 0 ? 0 : own[t];
            }
        }
    }

    private record Label(List<float[]> ranges, List<Source> coordinates, List<double[][]> boxes) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            float[] q = shard.series(Series.R, work);
            float[] state = shard.series(Series.STATE, work);
            float[][] x =
                    coordinates.stream().map(source -> source.read(shard, work)).toArray(float[][]::new);
            float[] labels = work.borrow(shard.frames());
            for (int t = 0; t < shard.frames(); t++) {
                int basin = state[t] == Series.NEITHER ? locate(ranges, q[t]) : -1;
                labels[t] = basin >= 0 && holds(boxes.get(basin), x, t) ? Series.B + 1 + basin : state[t];
            }
            shard.put(LABELS, labels);
        }

        private static boolean holds(double[][] box, float[][] x, int t) {
            for (int k = 0; k < box.length; k++) {
                if (x[k][t] < box[k][0] || x[k][t] > box[k][1]) {
                    return false;
                }
            }
            return true;
        }
    }
}
