package io.pfold.core.flow;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.sums.Transitions;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Score;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.kinetics.ranking.Ranking;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The parts of a {@link Summary} that several flows share. */
public final class Summaries {
    private static final int FORMAT_VERSION = 1;

    private Summaries() {}

    /** Of data that no job has worked on. */
    public static Summary of(Dataset data) {
        Environment environment = data.environment();
        Summary.Machine machine = data.machine(data.extent().halo())
                .orElseGet(() -> new Summary.Machine(
                        environment.threads, environment.kernel().name(), Optional.empty()));
        return new Summary(
                header("", data, FitSettings.DEFAULTS.seed(), machine, Map.of()),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                warnings(data, List.of()),
                data.describe().inputs());
    }

    static Summary.Header header(
            String command, Dataset data, long seed, Summary.Machine machine, Map<String, Double> timed) {
        Map<String, Double> seconds = new LinkedHashMap<>(Map.of("read", data.readSeconds()));
        Stream.of("fit", "analysis").forEach(stage -> seconds.put(stage, timed.getOrDefault(stage, 0.0)));
        return new Summary.Header(
                FORMAT_VERSION,
                version(),
                command,
                data.extent().frames(),
                data.extent().trajectories(),
                data.cvs().size(),
                data.timeStep().value(),
                data.timeStep().unit(),
                seed,
                machine,
                seconds);
    }

    static List<String> warnings(Dataset data, List<String> own) {
        FileFrames files = data.files();
        return Stream.concat(own.stream(), files == null ? Stream.empty() : files.notices().warnings().stream())
                .toList();
    }

    /** From a resource, since a fat jar and the module path have no manifest of pfold's. */
    public static String version() {
        try (InputStream text = Summaries.class.getResourceAsStream("version.txt")) {
            return text == null ? "unpackaged" : new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read pfold's own jar: " + e.getMessage(), e);
        }
    }

    /** Of a committor on so many runs. */
    static Summary.Score score(Score score, Extent runs) {
        Transitions seen = score.transitions();
        return new Summary.Score(
                score.dr2(),
                Optional.of(new Summary.Counts(
                        new Summary.Directions(seen.ab(), seen.ba()), score.ratio(), runs.hasLongRuns(seen.total()))));
    }

    static List<Results.CvShare> ranking(Ranking ranking, Dataset data) {
        return ranking.entries().stream()
                .map(entry -> data.describe().share(entry.cv().source().cv(), entry.share()))
                .toList();
    }
}
