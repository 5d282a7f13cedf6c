package io.pfold.core.mechanism;

import io.pfold.core.profile.Interval;
import io.pfold.core.profile.Jackknife;
import io.pfold.core.shard.Pass;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.core.starts.Divider;
import io.pfold.core.starts.Odds;
import io.pfold.core.starts.Oversampling;
import io.pfold.core.step.Source;
import io.pfold.core.sums.PairList;
import io.pfold.core.sums.Pairs;
import io.pfold.core.sums.Totals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distinct routes by which the reactive flux passes the top of the barrier. */
public final class Channels {
    /** The series of the first cut, if there is one. */
    static final String ACROSS = "cut1";

    private static final int MOST = 4;
    private static final int TELLING = 3;
    /** The jackknife keeps the weights and q. On the two-channel system they add this many times its error. */
    private static final double OTHER_NOISE = 1.5;

    /** A CV with its mean on the top of a channel, and on that of the others. */
    public record Sign(int cv, double mean, double elsewhere) {}

    /** A channel, with the CVs that tell it from the others and frames of its transition state. */
    public record Channel(Interval share, List<Sign> signs, List<Draws.Frame> structures) {}

    /** Moves the frames of channel {@code parent} that lie above a cut into the next new channel. */
    private record Fork(int parent, String series) implements Serializable {}

    private Channels() {}

    /** The greatest first. */
    static List<Channel> of(
            Session session, Crossings crossings, Sample way, ChannelSearch search, List<Source> sources) {
        Sample top = way.near(0.5 - Divider.FOOT);
        List<Sample> parts = new ArrayList<>(List.of(top));
        List<Fork> forks = new ArrayList<>();
        for (int k = 0; k < parts.size() && parts.size() < MOST; ) {
            Sample part = parts.get(k);
            Cut cut = search.split(part).orElse(null);
            if (cut == null) {
                k++;
                continue;
            }
            forks.add(new Fork(k, "cut" + parts.size()));
            session.take(new Cut.Distances("cut" + parts.size(), cut, sources));
            parts.set(k, part.where(frame -> !cut.isAbove(frame)));
            parts.add(part.where(cut::isAbove));
        }
        if (forks.isEmpty()) {
            return List.of(new Channel(new Interval(1, 1, 1), List.of(), structures(top)));
        }
        double[][] fluxes = session.run(new Fluxes(crossings, forks));
        return IntStream.range(0, parts.size())
                .mapToObj(k -> new Channel(share(fluxes, k), signs(parts, k, sources), structures(parts.get(k))))
                .sorted(Comparator.comparingDouble(channel -> -channel.share.value()))
                .toList();
    }

    /** From as near to q = 1/2 as there are enough. */
    private static List<Draws.Frame> structures(Sample channel) {
        return Stream.of(channel.near(0.05), channel.near(0.1))
                .filter(near -> near.size() >= Draws.STRUCTURES)
                .findFirst()
                .orElse(channel)
                .frames();
    }

    private static Interval share(double[][] byGroup, int channel) {
        double own = Arrays.stream(byGroup).mapToDouble(group -> group[channel]).sum();
        double all = Arrays.stream(byGroup).mapToDouble(Totals::sum).sum();
        Jackknife share = new Jackknife(
                own / all,
                Arrays.stream(byGroup)
                        .mapToDouble(group -> (own - group[channel]) / (all - Totals.sum(group)))
                        .toArray());
        return share.share(OTHER_NOISE * share.error());
    }

    private static List<Sign> signs(List<Sample> parts, int channel, List<Source> sources) {
        Sample own = parts.get(channel);
        Sample rest = new Sample(
                IntStream.range(0, parts.size())
                        .filter(k -> k != channel)
                        .boxed()
                        .flatMap(k -> parts.get(k).frames().stream())
                        .toList(),
                own.width());
        double[] apart = new double[own.width()];
        Arrays.setAll(apart, k -> Math.abs(own.mean(k) - rest.mean(k)) / Math.sqrt(own.variance(k) + rest.variance(k)));
        List<Integer> best = IntStream.range(0, apart.length)
                .filter(k -> sources.get(k).isCv() && apart[k] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -apart[k]))
                .limit(TELLING)
                .toList();
        return best.stream()
                .filter(k -> apart[k] >= apart[best.get(0)] / 2)
                .map(k -> new Sign(sources.get(k).cv(), own.mean(k), rest.mean(k)))
                .toList();
    }

    /** Σ w Δq Δh by group and channel. A pair belongs to the channel of its end that is nearer to the top. */
    private record Fluxes(Crossings crossings, List<Fork> forks) implements Pass<double[][]> {
        @Override
        public double[][] sum(Shard shard, Workspace work) {
            float[] q = shard.series(Series.R, work);
            float[] h = crossings.divider(shard, work);
            float[] weight = shard.series(crossings.weights(), work);
            float[][] sides = shard.series(forks.stream().map(Fork::series).toList(), work);
            float[] log = crossings.fromStarts() ? shard.series(Oversampling.SERIES, work) : null;
            List<PairList> groups = Pairs.list(crossings.pairing(), shard, work);
            double[][] fluxes = new double[groups.size()][forks.size() + 1];
            for (int group = 0; group < fluxes.length; group++) {
                PairList pairs = groups.get(group);
                for (int p = 0; p < pairs.size(); p++) {
                    int start = pairs.starts()[p];
                    int end = pairs.ends()[p];
                    double flux = weight[start] * (q[end] - q[start]) * (h[end] - h[start]);
                    if (flux != 0) {
                        int nearer = Math.abs(q[start] - 0.5) < Math.abs(q[end] - 0.5) ? start : end;
                        fluxes[group][channel(sides, nearer)] +=
                                log == null ? flux : flux * Odds.forward(log[start] - log[end]);
                    }
                }
            }
            return fluxes;
        }

        private int channel(float[][] sides, int t) {
            int channel = 0;
            for (int k = 0; k < sides.length; k++) {
                channel = channel == forks.get(k).parent && sides[k][t] > 0 ? k + 1 : channel;
            }
            return channel;
        }

        @Override
        public double[][] merge(double[][] earlier, double[][] later) {
            return Totals.add(earlier, later);
        }
    }
}
