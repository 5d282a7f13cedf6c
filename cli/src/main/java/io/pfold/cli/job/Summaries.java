package io.pfold.cli.job;

import io.pfold.cli.output.JsonObject;
import io.pfold.core.input.InputPlan;
import io.pfold.core.input.InputSettings;

/** The part of summary.json that every job shares. */
public final class Summaries {
    public static final String FILE = "summary.json";
    public static final int FORMAT_VERSION = 1;

    private Summaries() {}

    /** A job adds its results to this, and its own flags to the object under {@code settings}. */
    public static JsonObject begin(String command, Environment environment, Dataset data) {
        JsonObject summary = new JsonObject()
                .put("format_version", FORMAT_VERSION)
                .put("pfold_version", Version.current())
                .put("command", command)
                .put("frames", data.origins().frames())
                .put("trajectories", data.origins().trajectories())
                .put("cvs", data.input().features().cvs().size())
                .put("dt", data.timeStep().value())
                .put("time_unit", data.timeStep().unit())
                .put("seed", environment.seed())
                .put("threads", environment.runner().threads())
                .put("backend", environment.runner().kernel().name());
        environment.site().describe(summary);
        summary.object("seconds")
                .put("read", data.readSeconds())
                .put("fit", 0.0)
                .put("analysis", 0.0);
        return summary;
    }

    /** Adds what is long and rarely read, so that it comes last. */
    public static JsonObject end(JsonObject summary, Dataset data) {
        InputPlan plan = data.input().plan();
        InputSettings settings = plan.settings();
        InputSettings.Timing timing = settings.timing();
        summary.put("warnings", data.notices().warnings())
                .object("inputs")
                .put("directory", plan.directory())
                .put("topology", plan.topology())
                .put("format", settings.files().format())
                .put("read", settings.files().options())
                .put("cv", data.input().features().specs())
                .put("periodic", settings.periodic())
                .put("trajectory_column", timing.trajectoryColumn())
                .put("time_column", timing.timeColumn())
                .put("continued", timing.continued())
                .put("ignore_times", timing.times() == InputSettings.Times.IGNORED)
                .put("dt", timing.dt())
                .put("stride", timing.stride())
                .put("state_a", settings.states().a())
                .put("state_b", settings.states().b())
                .put("labels", settings.states().labels())
                .put("stored_frames", data.origins().storedFrames())
                .put("files", plan.files());
        return summary;
    }
}
