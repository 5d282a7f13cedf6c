package io.pfold.core.kinetics.verdict;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.BoundBasis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Totals;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds steps that the dynamics cannot have made, as where replicas were swapped or runs were glued together. A long
 * step alone proves nothing, since lattices and sparse frames have them too. There are two proofs: the longest steps
 * recur with a period, or frames that otherwise resolve the motion jump by many times the usual step anywhere on their
 * way.
 *
 * @param steps the longest first
 * @param period in frames, or 0
 */
public record JumpDetector(List<Jump> steps, long period) {
    private static final int BINS = 32; // More follow the local step, on fewer steps each.
    private static final int SIZES = 96;
    private static final int SIZES_AN_OCTAVE = 4;
    /** Shifted by this, a float's exponent and first two bits remain. They are its logarithm, near enough. */
    private static final int QUARTER_OCTAVE = 21;

    private static final int KEPT = 256; // More see a period more surely, and cost merges.
    private static final int FEWEST_STEPS = 30; // Fewer would give a noisy median.

    /** In median steps: ten standard deviations of a Gaussian. */
    private static final double JUMP = 15;

    /** A step has the direction of the one before in half the cases of diffusion, and in a third of white noise. */
    private static final double RESOLVED = 0.43;

    /** The log-likelihood from which a period is no chance. */
    private static final double PERIODIC = 20;

    /** A step, which ends at this frame of its trajectory. */
    public record Jump(long trajectory, long frame, float from, float to) implements Serializable {
        float size() {
            return Math.abs(to - from);
        }
    }

    /** Along a slow coordinate. */
    public static JumpDetector find(Session session, Variable coordinate) {
        Seen seen = session.run(new Scan(coordinate));
        for (int count = KEPT / 16; count <= KEPT; count *= 4) {
            List<Jump> longest = seen.longest.stream().limit(count).toList();
            long period =
                    period(longest.stream().mapToLong(Jump::frame).distinct().toArray());
            if (period > 0) {
                Map<Long, List<Jump>> byPhase =
                        new TreeMap<>(longest.stream().collect(Collectors.groupingBy(jump -> jump.frame % period)));
                return new JumpDetector(Collections.max(byPhase.values(), Comparator.comparingInt(List::size)), period);
            }
        }
        double[] moments = seen.moments;
        double spread = Math.sqrt(moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2));
        Axis axis = new Scan(coordinate).axis();
        return new JumpDetector(
                moments[4] < RESOLVED * moments[3]
                        ? List.of()
                        : seen.longest.stream()
                                .filter(jump -> jump.size() > spread
                                        && jump.size()
                                                > JUMP
                                                        * (coordinate.high() - coordinate.low())
                                                        * usual(
                                                                seen,
                                                                axis.bin(Math.min(jump.from, jump.to)),
                                                                axis.bin(Math.max(jump.from, jump.to))))
                                .toList(),
                0);
    }

    /** The longest median step among some bins, as a share of the range; infinite if they hold too few. */
    private static double usual(Seen seen, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .filter(bin -> Totals.sum(seen.sizes[bin]) >= FEWEST_STEPS)
                .mapToDouble(bin -> Math.pow(2, -(Totals.quantile(seen.sizes[bin], 0.5) + 0.5) / SIZES_AN_OCTAVE))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Any period divides the distances between three of its frames. */
    private static long period(long[] frames) {
        long best = 0;
        double most = PERIODIC;
        LongOpenHashSet tried = new LongOpenHashSet();
        for (int k = 2; k < frames.length; k++) {
            long period = BigInteger.valueOf(frames[k] - frames[k - 1])
                    .gcd(BigInteger.valueOf(frames[k - 1] - frames[k - 2]))
                    .longValue();
            if (period > 1 && tried.add(period)) {
                long phase = frames[k] % period;
                double hits = (double) Arrays.stream(frames)
                                .filter(frame -> frame % period == phase)
                                .count()
                        - 3;
                double expected = (frames.length - 3.0) / (double) period;
                double evidence = hits > expected ? hits * Math.log(hits / expected) - hits + expected : 0;
                best = evidence > most ? period : best;
                most = Math.max(most, evidence);
            }
        }
        return best;
    }

    /**
     * What the steps are like.
     *
     * @param sizes by bin, how many steps have each size, the longest first
     * @param moments the frames, their sum and squares; the pairs of moves, and those in one direction
     */
    private record Seen(double[][] sizes, double[] moments, List<Jump> longest) implements Serializable {}

    private record Scan(Variable coordinate) implements Pass<Seen> {
        Axis axis() {
            return new Axis.Even(coordinate.low(), coordinate.high(), BINS);
        }

        @Override
        public Seen sum(Shard shard, Workspace work) {
            Layout layout = shard.layout();
            float[] x = coordinate.source().read(shard, work);
            int[] bins = work.borrowInts(shard.frames());
            axis().binAll(x, shard.frames(), bins);
            int[] inner = work.borrowInts(shard.frames());
            int count = listInnerSteps(layout, inner);
            Seen seen = new Seen(new double[BINS][SIZES], new double[5], new ArrayList<>());
            float[] lasting = work.borrow(count);
            for (int k = 0; k < count; k++) {
                lasting[k] = note(seen, x, inner[k], bins[inner[k]]);
            }
            float least = shortestKept(lasting, count);
            for (int k = 0, i = 0; k < count; k++) {
                if (lasting[k] >= least) {
                    int t = inner[k];
                    while (layout.bounds()[i + 1] <= t) {
                        i++;
                    }
                    seen.longest.add(new Jump(
                            layout.firstTrajectory() + i,
                            layout.offset(i) + t + 1 - layout.bounds()[i],
                            x[t],
                            x[t + 1]));
                }
            }
            trim(seen.longest);
            return seen;
        }

        /** Lists the starts of the steps that have a frame before them and one after. */
        private static int listInnerSteps(Layout layout, int[] starts) {
            int count = 0;
            for (int i = 0; i < layout.trajectories(); i++) {
                int end = Math.min(layout.ownedEnd(i) + 1, layout.bounds()[i + 1] - 2);
                for (int t = layout.bounds()[i] + 1; t < end; t++) {
                    starts[count++] = t;
                }
            }
            return count;
        }

        /** Counts a step and returns its size, or 0 if a neighbour is long too: as in a fast descent, or around one wild frame. */
        private float note(Seen seen, float[] x, int t, int bin) {
            float step = x[t + 1] - x[t];
            float size = Math.abs(step);
            float product = step * (x[t] - x[t - 1]);
            int moves = BoundBasis.isOn(product);
            seen.moments[0]++;
            seen.moments[1] += x[t];
            seen.moments[2] += (double) x[t] * x[t];
            seen.moments[3] += moves;
            seen.moments[4] += moves & ~(Float.floatToRawIntBits(product) >> 31);
            if (size > 0) {
                int octaves = Float.floatToRawIntBits(1)
                        - Float.floatToRawIntBits(size / (coordinate.high() - coordinate.low()));
                seen.sizes[bin][Math.max(0, Math.min(SIZES - 1, octaves >> QUARTER_OCTAVE))]++;
            }
            return size > 3 * Math.max(Math.abs(x[t + 2] - x[t + 1]), Math.abs(x[t] - x[t - 1])) ? size : 0;
        }

        /** A positive size that the longest steps reach, and few others. */
        private static float shortestKept(float[] sizes, int count) {
            int[] spectrum = new int[1 << (Integer.SIZE - 1 - QUARTER_OCTAVE)];
            for (int k = 0; k < count; k++) {
                spectrum[(Float.floatToRawIntBits(sizes[k]) & Integer.MAX_VALUE) >> QUARTER_OCTAVE]++;
            }
            int level = spectrum.length;
            for (int longer = 0; level > 0 && longer < KEPT; ) {
                longer += spectrum[--level];
            }
            return Math.max(Float.MIN_VALUE, Float.intBitsToFloat(level << QUARTER_OCTAVE));
        }

        @Override
        public Seen merge(Seen earlier, Seen later) {
            earlier.longest.addAll(later.longest);
            return new Seen(
                    Totals.add(earlier.sizes, later.sizes),
                    Totals.add(earlier.moments, later.moments),
                    trim(earlier.longest));
        }

        private static List<Jump> trim(List<Jump> jumps) {
            jumps.sort((one, other) -> Float.compare(other.size(), one.size()));
            jumps.subList(Math.min(KEPT, jumps.size()), jumps.size()).clear();
            return jumps;
        }
    }
}
