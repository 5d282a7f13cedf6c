package io.pfold.core.kinetics.mechanism;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.JackknifeGroups;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.LearnedCoordinates;
import io.pfold.core.kinetics.committor.Analysis;
import io.pfold.core.outcome.WeightsFrom;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a transition happens, from a committor and its weights.
 *
 * @param explanation null, and no channels, if too few frames lie on the way
 * @param axes the two coordinates of the landscape; fewer if the data have only one
 * @param inStates frames of A, and of B
 */
public record Mechanism(
        List<Channels.Channel> channels,
        List<Intermediates.Basin> intermediates,
        @Nullable Explanation explanation,
        List<Source> axes,
        @Nullable Landscape landscape,
        Trace trace,
        List<List<Draws.Frame>> inStates) {
    private static final int[] DRAWN = {400, 400, 2500};
    private static final int FEWEST_FRAMES = 20; // Fewer would explain noise.

    /** With {@code mapped}, the input has the two series of {@link Series#MAP}. */
    public static Mechanism of(Session session, FitSettings settings, Analysis analysis, boolean mapped) {
        Pairing pairing = new Pairing(
                settings.lag(),
                Pairing.Rule.STOPPED,
                Folds.fine(JackknifeGroups.GROUPS, session.extent(), Holdout.NONE));
        List<Source> learned = new LearnedCoordinates(session, pairing, settings.basis())
                .all().stream().map(Variable::source).toList();
        List<Source> cvs = Stream.concat(
                        analysis.ranking().entries().stream()
                                .map(entry -> entry.cv().source()),
                        CvSampler.used(session).stream())
                .map(source -> source.through(null))
                .distinct()
                .limit(AutoRecipe.MOST_CVS_A_ROUND)
                .toList();
        List<Source> sources = Stream.of(List.of(Source.series(Series.R)), learned, cvs)
                .flatMap(List::stream)
                .toList();
        Crossings crossings = new Crossings(pairing, analysis.usefulFrames() > 0);
        // On large data a CV of every frame means reading all the files again.
        Session sample = session.ample(sources.size(), 0);
        List<Sample> drawn = Draws.from(sample, crossings, DRAWN, sources, settings.lag(), settings.seed()).stream()
                .map(frames -> new Sample(frames, sources.size()))
                .toList();
        Sample way = drawn.get(Crossings.WAY);
        boolean enough = way.size() >= FEWEST_FRAMES
                && drawn.get(0).size() > 0
                && drawn.get(1).size() > 0;
        List<Channels.Channel> channels = enough
                ? Channels.of(
                        session,
                        crossings,
                        way,
                        new ChannelSearch(drawn.get(0), drawn.get(1)),
                        sources,
                        List.of(WeightsFrom.CELLS, WeightsFrom.PAPER).contains(analysis.weights()))
                : List.of();
        List<Source> plane = plane(drawn, sources, cvs, channels.size() > 1);
        Explanation explanation = enough ? Explanation.of(way, sources) : null;
        List<Source> axes =
                mapped ? Series.MAP.stream().map(Source::series).toList() : telling(explanation, channels, cvs);
        return new Mechanism(
                channels,
                Intermediates.of(session, analysis.scan().byLag().get(0), plane, settings.seed()),
                explanation,
                axes,
                axes.size() == 2 ? Landscape.over(mapped ? session : sample, axes, crossings) : null,
                Trace.of(session),
                List.of(
                        drawn.get(0).frames(),
                        drawn.get(1).frames(),
                        way.near(0.1).frames()));
    }

    /** The CV that tells most of q, and one that tells the channels apart, or else the next. The given CVs come by their rank. */
    private static List<Source> telling(
            @Nullable Explanation explanation, List<Channels.Channel> channels, List<Source> cvs) {
        List<Source> terms = explanation == null
                ? List.of()
                : explanation.terms().stream().map(term -> Source.cv(term.cv())).toList();
        Stream<Source> signs =
                channels.stream().flatMap(channel -> channel.signs().stream()).map(sign -> Source.cv(sign.cv()));
        return cvs.size() <= 2
                ? cvs.stream().sorted(Comparator.comparingInt(Source::cv)).toList()
                : Stream.of(terms.stream().limit(1), signs, terms.stream(), cvs.stream())
                        .flatMap(each -> each)
                        .distinct()
                        .limit(2)
                        .toList();
    }

    /** Two CVs as they are; else the coordinate that follows q, with that across the channels or a slow one. */
    private static List<Source> plane(List<Sample> drawn, List<Source> sources, List<Source> cvs, boolean channels) {
        int learned = sources.size() - 1 - cvs.size();
        if (cvs.size() <= 2 || learned == 0) {
            return cvs.stream()
                    .sorted(Comparator.comparingInt(Source::cv))
                    .limit(2)
                    .toList();
        }
        Sample all = new Sample(
                drawn.stream().flatMap(sample -> sample.frames().stream()).toList(), sources.size());
        int first = IntStream.rangeClosed(1, learned)
                .boxed()
                .max(Comparator.comparingDouble(k -> likeness(all, 0, k)))
                .orElseThrow();
        Source second = LearnedCoordinates.SLOW.stream()
                .map(Source::series)
                .filter(slow -> sources.contains(slow) && likeness(all, first, sources.indexOf(slow)) < 0.8)
                .findFirst()
                .orElse(cvs.get(0));
        return List.of(sources.get(first), channels ? Source.series(Channels.ACROSS) : second);
    }

    /** The squared correlation of two columns; 0 if one is constant. */
    private static double likeness(Sample sample, int one, int other) {
        double product = Sample.dot(sample.centred(one), sample.centred(other)) / sample.size();
        return product == 0 ? 0 : product * product / (sample.variance(one) * sample.variance(other));
    }
}
