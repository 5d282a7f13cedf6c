package io.pfold.core.flow;

import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Outliers;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.flow.data.Stopwatch;
import io.pfold.core.kinetics.averages.HeavyRuns;
import io.pfold.core.kinetics.mechanism.Draws;
import io.pfold.core.kinetics.ranking.Ranking;
import io.pfold.core.kinetics.ranking.Trend;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.model.SavedModel;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Region;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import io.pfold.spi.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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
        FitSettings settings,
        Summary summary,
        Map<String, Output> outputs,
        Map<String, double[]> profiles,
        Map<String, double[]> diagnostics) {
    /** How the diagnostics that list representative frames begin. */
    public static final String STRUCTURES = "structures.";

    /** The same with its outputs on the heap, and no hold on the frames. */
    public Outcome detached() {
        Map<String, Output> copies = new LinkedHashMap<>();
        outputs.forEach((name, output) -> copies.put(name, output.onHeap()));
        return new Outcome(
                data.withoutFrames(), environment, null, model, settings, summary, copies, profiles, diagnostics);
    }

    /** The same with the seconds of another attempt added; or, if that was cut short, marked as interrupted. */
    Outcome after(@Nullable Outcome other) {
        return new Outcome(
                data,
                environment,
                session,
                model,
                settings,
                other == null ? summary.interrupted() : summary.plusSeconds(other.summary),
                outputs,
                profiles,
                diagnostics);
    }

    /** Collects the parts. */
    static final class Builder {
        private static final int FEWEST_STRUCTURES = 3;
        private static final int ATOMS_A_FILE = 200_000;

        Summary.@Nullable Fit fit;
        Summary.@Nullable Score score;
        Summary.@Nullable Holdout holdout;

        @Nullable
        Results results;

        /** The settings as the summary repeats them. */
        final Map<String, @Nullable Object> used = new LinkedHashMap<>();

        final Map<String, double[]> profiles = new LinkedHashMap<>();
        final Map<String, double[]> diagnostics = new LinkedHashMap<>();
        private final Map<String, Output> outputs = new LinkedHashMap<>();
        private final List<String> warnings = new ArrayList<>();
        private final Dataset data;
        private final Environment environment;
        private final Session session;
        private final String command;
        private final FitSettings settings;
        private final Map<String, Double> seconds = new HashMap<>();
        private Summary.@Nullable Judgement verdict;

        Builder(String command, Dataset data, FitSettings settings, Environment environment, Session session) {
            this.data = data;
            this.environment = environment;
            this.session = session;
            this.command = command;
            this.settings = settings;
            used.put("lag", settings.lag());
        }

        void verdict(Findings findings, List<Long> trapped, @Nullable Region where, List<HeavyRuns.Run> heavy) {
            List<Summary.HeavyRun> runs = heavy.stream()
                    .map(run -> new Summary.HeavyRun(
                            data.describe().place(session, run.number()), run.number(), run.flux()))
                    .toList();
            verdict = new Summary.Judgement(
                    findings,
                    trapped.stream().map(data.describe()::place).toList(),
                    Optional.ofNullable(where),
                    Optional.of(runs).filter(some -> !some.isEmpty()));
        }

        boolean undoesABias() {
            return settings.biased();
        }

        void output(String name, List<String> series) {
            outputs.put(name, new Output.Rescued(new Output.Live(session, series, environment), data));
        }

        <T> void draw(String name, List<T> items, ToDoubleFunction<T> value) {
            diagnostics.put(name, items.stream().mapToDouble(value).toArray());
        }

        void warn(String message) {
            warnings.add(message);
            environment.observer.warn(message);
        }

        /** Names the frames, among the CVs that the fit has used. */
        void warnOfWildValues() {
            for (Outliers.Found wild : Outliers.in(session)) {
                warn(Wording.format(
                        "%s is %.6g in %s, far from all its other values. It counts as the nearest of those; check the file.",
                        data.describe().cv(wild.cv()),
                        wild.value(),
                        data.describe().frame(wild.trajectory(), wild.frame())));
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
                        .mapToObj(data.describe()::cv)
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
            seconds.put(stage, watch.seconds());
            return result;
        }

        /** Keeps the first of some drawn frames; of a large system fewer, since each is written whole. */
        void structures(String name, List<Draws.Frame> drawn) {
            FileFrames files = data.files();
            int atoms = files == null ? 0 : files.input().context().schema().atoms();
            int count = Math.max(FEWEST_STRUCTURES, Math.min(Draws.STRUCTURES, ATOMS_A_FILE / Math.max(1, atoms)));
            if (!drawn.isEmpty()) {
                LongStream kept = drawn.stream().limit(count).mapToLong(Draws.Frame::number);
                diagnostics.put(
                        STRUCTURES + name, kept.sorted().asDoubleStream().toArray());
            }
        }

        List<Results.CvShare> ranking(Ranking ranking) {
            diagnostics.put("ranking.examined", new double[] {ranking.examined()});
            draw("ranking.cvs", ranking.entries(), entry -> entry.cv().source().cv());
            for (int k = 0; k < ranking.trends().size(); k++) {
                Trend trend = ranking.trends().get(k);
                diagnostics.put("trend" + (k + 1) + ".values", trend.values());
                diagnostics.put("trend" + (k + 1) + ".means", trend.means());
                diagnostics.put("trend" + (k + 1) + ".deviations", trend.deviations());
            }
            return Summaries.ranking(ranking, data);
        }

        Outcome build(SavedModel model) {
            Runner runner = session.runner();
            Summary.Machine machine = data.machine(session.extent().halo())
                    .orElseGet(() -> new Summary.Machine(
                            runner.threads(), runner.kernel().name(), Optional.empty()));
            Summary summary = new Summary(
                    Summaries.header(command, data, settings.seed(), machine, seconds),
                    Optional.ofNullable(fit),
                    Optional.ofNullable(score),
                    Optional.ofNullable(holdout),
                    Optional.of(used),
                    Optional.ofNullable(verdict),
                    Optional.ofNullable(results),
                    Summaries.warnings(data, warnings),
                    data.describe().inputs());
            return new Outcome(data, environment, session, model, settings, summary, outputs, profiles, diagnostics);
        }
    }
}
