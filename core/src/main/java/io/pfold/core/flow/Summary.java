package io.pfold.core.flow;

import io.pfold.core.data.Dataset;
import io.pfold.core.data.FileFrames;
import io.pfold.core.files.InputPlan;
import io.pfold.core.files.InputSettings;
import io.pfold.core.fit.Score;
import io.pfold.core.model.SavedModel;
import io.pfold.core.profile.Interval;
import io.pfold.core.ranking.Ranking;
import io.pfold.core.timeline.Origins;
import io.pfold.core.verdict.Findings;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of summary.json while a flow collects them, in order. */
public final class Summary {
    private static final int FORMAT_VERSION = 1;

    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** What every flow says first. */
    public static Summary begin(String command, Dataset data, long seed, int threads, String backend) {
        Summary summary = new Summary()
                .put("format_version", FORMAT_VERSION)
                .put("pfold_version", version())
                .put("command", command)
                .put("frames", data.extent().frames())
                .put("trajectories", data.extent().trajectories())
                .put("cvs", data.cvs().size())
                .put("dt", data.timeStep().value())
                .put("time_unit", data.timeStep().unit())
                .put("seed", seed)
                .put("threads", threads)
                .put("backend", backend);
        summary.object("seconds")
                .put("read", data.readSeconds())
                .put("fit", 0.0)
                .put("analysis", 0.0);
        return summary;
    }

    static String version() {
        return Objects.requireNonNullElse(Summary.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    static Summary of(Interval estimate) {
        return new Summary()
                .put("value", estimate.value())
                .put("low", estimate.low())
                .put("high", estimate.high());
    }

    static Summary trajectory(Dataset data, long number) {
        FileFrames files = data.files();
        return files == null
                ? new Summary().put("file", null).put("trajectory", number)
                : trajectory(files, files.origins().ofTrajectory(number));
    }

    static Summary trajectory(FileFrames files, Origins.Origin origin) {
        return new Summary()
                .put("file", files.input().plan().files().get(origin.file()))
                .put("trajectory", origin.trajectory());
    }

    static Summary cv(Dataset data, int index) {
        SavedModel.NamedCv cv = data.cvs().get(index);
        return new Summary().put("cv", cv.definition()).put("label", cv.label());
    }

    static List<Summary> ranking(Ranking ranking, Dataset data) {
        return ranking.entries().stream()
                .map(entry -> cv(data, entry.cv().source().cv()).put("share", entry.share()))
                .toList();
    }

    Summary put(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    /** The object under a key, which is made if it is not there yet. */
    Summary object(String key) {
        if (members.get(key) instanceof Summary existing) {
            return existing;
        }
        Summary made = new Summary();
        members.put(key, made);
        return made;
    }

    Summary score(Score score) {
        put("dr2", score.dr2())
                .object("transitions")
                .put("ab", score.transitions().ab())
                .put("ba", score.transitions().ba());
        return put("ratio", score.ratio());
    }

    /** Adds the verdict, and returns its object. */
    Summary verdict(Findings verdict, List<Long> trapped, Dataset data) {
        return object("verdict")
                .put("status", verdict.status().key())
                .put("reasons", verdict.reasons())
                .put("advice", verdict.advice())
                .put(
                        "trapped",
                        trapped.stream().map(number -> trajectory(data, number)).toList());
    }

    /**
     * Adds what is long and rarely read, so that it comes last, and gives it all as plain values that cannot change.
     */
    public Map<String, @Nullable Object> end(Dataset data, Map<String, Object> facts, List<String> warnings) {
        members.putAll(facts);
        FileFrames files = data.files();
        put(
                "warnings",
                Stream.concat(warnings.stream(), files == null ? Stream.empty() : files.notices().warnings().stream())
                        .toList());
        if (files != null) {
            inputs(files, data.states());
        }
        return frozen(members);
    }

    private void inputs(FileFrames files, InputSettings.States states) {
        InputPlan plan = files.input().plan();
        InputSettings settings = plan.settings();
        InputSettings.Timing timing = settings.timing();
        object("inputs")
                .put("directory", plan.directory())
                .put("topology", plan.topology())
                .put("format", settings.files().format())
                .put("read", settings.files().options())
                .put("cv", files.input().features().specs())
                .put("periodic", settings.periodic())
                .put("trajectory_column", timing.trajectoryColumn())
                .put("time_column", timing.timeColumn())
                .put("continued", timing.continued())
                .put("ignore_times", timing.times() == InputSettings.Times.IGNORED)
                .put("dt", timing.dt())
                .put("stride", timing.stride())
                .put("state_a", states.a())
                .put("state_b", states.b())
                .put("labels", states.labels())
                .put("stored_frames", files.origins().storedFrames())
                .put("files", plan.files());
    }

    private static Map<String, @Nullable Object> frozen(Map<?, ?> map) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        map.forEach((key, value) -> copy.put(String.valueOf(key), value == null ? null : plain(value)));
        return Collections.unmodifiableMap(copy);
    }

    private static Object plain(Object value) {
        if (value instanceof Summary summary) {
            return frozen(summary.members);
        }
        if (value instanceof Map<?, ?> map) {
            return frozen(map);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Summary::plain).toList();
        }
        if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        }
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }
}
