package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.kinetics.averages.FollowedFlux;
import io.pfold.core.outcome.Interval;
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

    private static final int MOST = 4; // More would each rest on too few frames.
    private static final int TELLING = 3;

    /** A CV with its mean on the top of a channel, and on that of the others. */
    public record Sign(int cv, double mean, double elsewhere) {}

    /** A channel, with the CVs that tell it from the others and frames of its transition state. */
    public record Channel(Interval share, List<Sign> signs, List<Draws.Frame> structures) {}

    private Channels() {}

    /** The greatest first. */
    static List<Channel> of(
            Session session,
            Crossings crossings,
            Sample way,
            ChannelSearch search,
            List<Source> sources,
            boolean solving) {
        Sample top = way.near(0.5 - FollowedFlux.FOOT);
        List<Sample> parts = new ArrayList<>(List.of(top));
        List<ChannelShares.Fork> forks = new ArrayList<>();
        for (int k = 0; k < parts.size() && parts.size() < MOST; ) {
            Sample part = parts.get(k);
            Cut cut = search.split(part).orElse(null);
            if (cut == null) {
                k++;
                continue;
            }
            forks.add(new ChannelShares.Fork(k, "cut" + parts.size()));
            session.take(new Cut.Distances("cut" + parts.size(), cut, sources));
            parts.set(k, part.where(frame -> !cut.isAbove(frame)));
            parts.add(part.where(cut::isAbove));
        }
        if (forks.isEmpty()) {
            return List.of(new Channel(new Interval(1, 1, 1), List.of(), structures(top)));
        }
        List<Interval> shares = new ChannelShares(crossings, forks).measure(session, solving);
        return IntStream.range(0, parts.size())
                .mapToObj(k -> new Channel(shares.get(k), signs(parts, k, sources), structures(parts.get(k))))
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
}
