package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.data.Environment;
import io.pfold.core.data.FileFrames;
import io.pfold.core.data.Stopwatch;
import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.Settings;
import io.pfold.core.fit.WildValues;
import io.pfold.core.mechanism.Draws;
import io.pfold.core.model.SavedModel;
import io.pfold.core.ranking.Ranking;
import io.pfold.core.ranking.Trend;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Source;
import io.pfold.core.verdict.Wording;
import io.pfold.spi.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a flow found.
 *
 * @param session null once the frames have been let go
 * @param outputs by the names of their files
 * @param profiles the columns of profiles.csv
 * @param diagnostics what else the report draws
 */
public record Outcome(
        Dataset data,
        Environment environment,
        @Nullable Session session,
        SavedModel model,
        Map<String, @Nullable Object> summary,
        Map<String, Output> outputs,
        Map<String, double[]> profiles,
        Map<String, double[]> diagnostics) {
    /** How the diagnostics that list representative frames begin. */
    public static final String STRUCTURES = "structures.";

    /** The same with its outputs on the heap, and no hold on the frames. */
    public Outcome detached() {
        Map<String, Output> copies = new LinkedHashMap<>();
        outputs.forEach((name, output) -> copies.put(name, output.onHeap()));
        return new Outcome(data.withoutFrames(), environment, null, model, summary, copies, profiles, diagnostics);
    }

    /** Collects the parts. */
    static final class Builder {
        private static final int FEWEST_STRUCTURES = 3;
        private static final int ATOMS_A_FILE = 200_000;

        final Summary summary;
        final Map<String, double[]> profiles = new LinkedHashMap<>();
        final Map<String, double[]> diagnostics = new LinkedHashMap<>();
        private final Map<String, Output> outputs = new LinkedHashMap<>();
        private final List<String> warnings = new ArrayList<>();
        private final Dataset data;
        private final Environment environment;
        private final Session session;
        private final int lag;

        Builder(String command, Dataset data, Settings settings, Environment environment, Session session) {
            this.data = data;
            this.environment = environment;
            this.session = session;
            lag = settings.lag();
            summary = Summary.begin(
                    command,
                    data,
                    settings.seed(),
                    session.runner().threads(),
                    session.runner().kernel().name());
        }

        void output(String name, List<String> series) {
            outputs.put(name, new Output.Live(session, series, environment));
        }

        void warn(String message) {
            warnings.add(message);
            environment.observer.warn(message);
        }

        /** Names the frames, among the CVs that the fit has used. */
        void warnOfWildValues() {
            for (WildValues.Found wild : WildValues.in(session)) {
                warn(Wording.format(
                        "%s is %.6g in %s, far from all its other values. It counts as the nearest of those; check the file.",
                        data.describeCv(wild.cv()), wild.value(), data.describeFrame(wild.trajectory(), wild.frame())));
            }
        }

        /** After the default recipe, which leaves out the CVs that do not vary. Constrained bonds are expected to. */
        void warnOfConstants() {
            Set<Integer> used = CvSampler.used(session).stream().map(Source::cv).collect(Collectors.toSet());
            FileFrames files = data.files();
            if (used.isEmpty()
                    || (data.cvs().size() <= AutoRecipe.MOST_CVS_A_ROUND
                            && (files == null
                                    || files.input().context().schema().atoms() == 0))) {
                List<String> unused = IntStream.range(
                                0,
                                Math.min(AutoRecipe.MOST_CVS_A_ROUND, data.cvs().size()))
                        .filter(cv -> !used.contains(cv))
                        .mapToObj(data::describeCv)
                        .toList();
                if (!unused.isEmpty()) {
                    warn("These CVs are constant, or vary only in their last digits, and are left out: "
                            + Spelling.list(unused) + ". If one is real, subtract its offset.");
                }
            }
        }

        /** Times some work as a stage of the summary. */
        <R> R timed(String stage, Supplier<R> work) {
            Stopwatch watch = new Stopwatch();
            R result = work.get();
            summary.object("seconds").put(stage, watch.seconds());
            return result;
        }

        /** Keeps the first of some drawn frames; of a large system fewer, since each is written whole. */
        void structures(String name, List<Draws.Frame> drawn) {
            FileFrames files = data.files();
            int atoms = files == null ? 0 : files.input().context().schema().atoms();
            int count = Math.max(FEWEST_STRUCTURES, Math.min(Draws.STRUCTURES, ATOMS_A_FILE / Math.max(1, atoms)));
            if (!drawn.isEmpty()) {
                diagnostics.put(
                        STRUCTURES + name,
                        drawn.stream()
                                .limit(count)
                                .mapToDouble(Draws.Frame::number)
                                .sorted()
                                .toArray());
            }
        }

        void ranking(Ranking ranking) {
            summary.put("ranking", Summary.ranking(ranking, data));
            diagnostics.put("ranking.examined", new double[] {ranking.examined()});
            diagnostics.put(
                    "ranking.cvs",
                    ranking.entries().stream()
                            .mapToDouble(entry -> entry.cv().source().cv())
                            .toArray());
            for (int k = 0; k < ranking.trends().size(); k++) {
                Trend trend = ranking.trends().get(k);
                diagnostics.put("trend" + (k + 1) + ".values", trend.values());
                diagnostics.put("trend" + (k + 1) + ".means", trend.means());
                diagnostics.put("trend" + (k + 1) + ".deviations", trend.deviations());
            }
        }

        Outcome build(SavedModel model) {
            return new Outcome(
                    data,
                    environment,
                    session,
                    model,
                    summary.end(data, data.facts(lag), warnings),
                    outputs,
                    profiles,
                    diagnostics);
        }
    }
}
