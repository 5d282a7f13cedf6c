package io.pfold.core.outcome;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that summary.json holds. docs/outputs.md explains each key. */
public record Summary(
        Header header,
        Optional<Fit> fit,
        Optional<Score> score,
        Optional<Holdout> holdout,
        Optional<Map<String, @Nullable Object>> settings,
        Optional<Judgement> verdict,
        Optional<Results> results,
        List<String> warnings,
        Optional<Inputs> inputs) {

    public record Header(
            int formatVersion,
            String pfoldVersion,
            String command,
            long frames,
            long trajectories,
            int cvs,
            double dt,
            String timeUnit,
            long seed,
            Machine machine,
            Map<String, Double> seconds)
            implements Inline {}

    public record Machine(int threads, String backend, Optional<Map<String, Object>> spark) implements Inline {}

    public record Fit(int iterations, boolean converged, boolean interrupted) implements Inline {}

    /** A passage time has no counts. */
    public record Score(double dr2, Optional<Counts> counts) implements Inline {}

    public record Counts(Directions transitions, double ratio, boolean longRuns) implements Inline {}

    public record Directions(long ab, long ba) {}

    public record Holdout(Score score) {}

    public record Judgement(
            Findings findings, List<Place> trapped, Optional<Region> where, Optional<List<HeavyRun>> heavy) {}

    /** A run that makes a large share of the flux, by its frame nearest to the top, and that frame's number in the input. */
    public record HeavyRun(Place place, long number, double share) {}

    /** The file is null for arrays. Without a frame, it is a whole trajectory. */
    public record Place(@Nullable String file, long trajectory, Optional<Long> frame) {}

    public record Inputs(
            String directory,
            @Nullable String topology,
            @Nullable String format,
            Map<String, String> read,
            List<String> cv,
            List<String> periodic,
            @Nullable String trajectoryColumn,
            @Nullable String timeColumn,
            boolean continued,
            boolean ignoreTimes,
            @Nullable String dt,
            int stride,
            @Nullable String stateA,
            @Nullable String stateB,
            @Nullable String labels,
            long storedFrames,
            List<String> files) {}

    public Summary interrupted() {
        return new Summary(
                header,
                fit.map(was -> new Fit(was.iterations, was.converged, true)),
                score,
                holdout,
                settings,
                verdict,
                results,
                warnings,
                inputs);
    }

    public Summary plusSeconds(Summary other) {
        Map<String, Double> seconds = new LinkedHashMap<>(header.seconds);
        List.of("fit", "analysis")
                .forEach(stage -> seconds.computeIfPresent(
                        stage, (key, own) -> own + other.header.seconds.getOrDefault(key, 0.0)));
        Header both = new Header(
                header.formatVersion,
                header.pfoldVersion,
                header.command,
                header.frames,
                header.trajectories,
                header.cvs,
                header.dt,
                header.timeUnit,
                header.seed,
                header.machine,
                seconds);
        return new Summary(both, fit, score, holdout, settings, verdict, results, warnings, inputs);
    }

    /** The results, if they are of this kind. */
    public <T extends Results> Optional<T> results(Class<T> kind) {
        return results.filter(kind::isInstance).map(kind::cast);
    }

    /** The summary behind the map that the API gives out, for pfold's own clients. */
    public static Summary behind(Map<String, @Nullable Object> map) {
        return ((View) map).typed;
    }

    /** As plain values that cannot change, in the terms of the Java API. */
    public Map<String, @Nullable Object> asMap() {
        return new View(this);
    }

    private static final class View extends AbstractMap<String, @Nullable Object> {
        private final Summary typed;
        private volatile @Nullable Map<String, @Nullable Object> plain;

        View(Summary typed) {
            this.typed = typed;
        }

        @Override
        public Set<Entry<String, @Nullable Object>> entrySet() {
            Map<String, @Nullable Object> made = plain;
            if (made == null) {
                made = new SummaryWriter(Phrasing.JAVA).write(typed);
                plain = made;
            }
            return made.entrySet();
        }
    }
}
