package io.pfold.core.engine.sums;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Pairing.Rule;
import io.pfold.testing.Sessions;
import io.pfold.testkit.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Against brute force, on trajectories of which some are longer than a shard. */
class PairsTest {
    private static final long FRAMES_BOUND = 1 << 20;

    @Property(seed = "1", tries = 30)
    void pairsAreThoseOfTheRuleAndNoneCrossesTrajectories(
            @ForAll long seed, @ForAll Rule rule, @ForAll @IntRange(min = 1, max = 9) int lag) {
        Sample sample = sample(new Random(seed));
        Session session = Sessions.of(sample);
        Holdout holdout = Holdout.of(0.3, sample.labels().length, seed);
        List<Long> expected = new ArrayList<>();
        boolean fromStart = rule == Rule.FROM_START;
        long first = 0;
        for (int i = 0; i < sample.labels().length; i++) {
            int[] labels = sample.labels()[i];
            for (int t = 0; t + lag < labels.length && !holdout.contains(i); t++) {
                if (!fromStart) {
                    cut(labels, t, t + lag, rule, first, expected);
                } else if (List.of(lag, 2 * lag, 4 * lag, 8 * lag, 16 * lag).contains(t + lag)) {
                    expected.add(first * FRAMES_BOUND + first + t + lag);
                }
            }
            first += labels.length;
        }
        List<Long> listed = session.run(
                new Listing(new Pairing(lag, rule, Folds.fine(fromStart ? 1 : 5, session.extent(), holdout))));
        assertThat(listed.stream().sorted().toList())
                .isEqualTo(expected.stream().sorted().toList());
    }

    @Property(seed = "1", tries = 10)
    void transitionsAreCountedAcrossShards(@ForAll long seed) {
        Sample sample = sample(new Random(seed));
        long[] departures = new long[3];
        long[] steps = new long[3];
        long onPaths = 0;
        for (int[] labels : sample.labels()) {
            int last = 0;
            int lastAt = 0;
            for (int t = 0; t < labels.length; t++) {
                if (labels[t] != 0 && last != 0 && labels[t] != last) {
                    departures[last]++;
                    onPaths += t - lastAt;
                }
                last = labels[t] == 0 ? last : labels[t];
                lastAt = labels[t] == 0 ? lastAt : t;
                steps[last] += t + 1 < labels.length ? 1 : 0;
            }
        }
        assertThat(Sessions.of(sample).run(new CountTransitions(Holdout.NONE)).counts())
                .isEqualTo(new Transitions(departures[1], departures[2], steps[1], steps[2], onPaths));
    }

    @Property(seed = "1", tries = 50)
    void aHoldoutHasItsExactShare(@ForAll long seed, @ForAll @IntRange(min = 4, max = 500) int trajectories) {
        Holdout holdout = Holdout.of(0.25, trajectories, seed);
        assertThat(LongStream.range(0, trajectories).filter(holdout::contains)).hasSize(Math.round(trajectories / 4f));
        assertThat(LongStream.range(0, trajectories))
                .allMatch(number ->
                        holdout.contains(number) != holdout.complement().contains(number));
    }

    private static void cut(int[] labels, int from, int to, Rule rule, long first, List<Long> pairs) {
        int start = from;
        for (int t = from + 1; t <= to; t++) {
            if (t == to || (rule != Rule.WHOLE && labels[t] != 0)) {
                boolean wanted = switch (rule) {
                    case WHOLE, FROM_START -> true;
                    case STOPPED -> start == from && labels[start] == 0;
                    case SEGMENTS -> labels[start] == 0 || labels[start] != labels[t];
                };
                if (wanted) {
                    pairs.add((first + start) * FRAMES_BOUND + first + t);
                }
                start = t;
            }
        }
    }

    private static Sample sample(Random random) {
        int[][] labels = new int[30][];
        double[][][] cvs = new double[labels.length][][];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = new int[1 + random.nextInt(i % 15 == 7 ? 40_000 : 12)];
            cvs[i] = new double[labels[i].length][1];
            for (int t = 0; t < labels[i].length; t++) {
                labels[i][t] = t > 0 && random.nextInt(3) > 0 ? labels[i][t - 1] : random.nextInt(3);
            }
        }
        return new Sample(cvs, labels);
    }

    private record Listing(Pairing pairing) implements Pass<List<Long>> {
        @Override
        public List<Long> sum(Shard shard, Workspace work) {
            long first = shard.layout().firstFrame();
            List<Long> pairs = new ArrayList<>();
            for (PairList fold : Pairs.list(pairing, shard, work)) {
                for (int p = 0; p < fold.size(); p++) {
                    pairs.add((first + fold.starts()[p]) * FRAMES_BOUND + first + fold.ends()[p]);
                }
            }
            return pairs;
        }

        @Override
        public List<Long> merge(List<Long> earlier, List<Long> later) {
            earlier.addAll(later);
            return earlier;
        }
    }
}
