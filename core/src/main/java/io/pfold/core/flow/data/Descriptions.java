package io.pfold.core.flow.data;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.Locate;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.timeline.Origins;
import io.pfold.core.kinetics.verdict.Names;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Names the trajectories, frames and CVs of some data, in messages and in summaries. */
public record Descriptions(Dataset data) {
    public Names names() {
        return new Names(this::trajectory, this::frame);
    }

    public String cv(int cv) {
        return data.cvs().get(cv).label();
    }

    public String frame(long trajectory, long frame) {
        FileFrames files = data.files();
        return files == null
                ? "trajectory " + trajectory + ", frame " + frame
                : files.origins()
                        .ofFrame(files.origins().firstFrame(trajectory) + frame)
                        .describe(files.input().plan().files())
                        .replace(" (counting from 0)", "");
    }

    public Summary.Place place(long trajectory) {
        FileFrames files = data.files();
        if (files == null) {
            return new Summary.Place(null, trajectory, Optional.empty());
        }
        Origins.Origin origin = files.origins().ofTrajectory(trajectory);
        return new Summary.Place(
                files.input().plan().files().get(origin.file()), origin.trajectory(), Optional.empty());
    }

    /** Of a frame that is numbered through the whole input. */
    public Summary.Place place(Session session, long frame) {
        FileFrames files = data.files();
        if (files == null) {
            long[] place = session.run(new Locate(new long[] {frame})).get(0);
            return new Summary.Place(null, place[0], Optional.of(place[1]));
        }
        Origins.Origin origin = files.origins().ofFrame(frame);
        return new Summary.Place(
                files.input().plan().files().get(origin.file()), origin.trajectory(), Optional.of(origin.frame()));
    }

    public Results.CvShare share(int cv, double share) {
        return new Results.CvShare(data.cvs().get(cv).definition(), cv(cv), share);
    }

    public Optional<Summary.Inputs> inputs() {
        return Optional.ofNullable(data.files()).map(files -> {
            InputPlan plan = files.input().plan();
            InputSettings settings = plan.settings();
            InputSettings.Timing timing = settings.timing();
            return new Summary.Inputs(
                    plan.directory(),
                    plan.topology(),
                    settings.files().format(),
                    settings.files().options(),
                    files.input().features().specs(),
                    settings.periodic(),
                    timing.trajectoryColumn(),
                    timing.timeColumn(),
                    timing.continued(),
                    timing.times() == InputSettings.Times.IGNORED,
                    Objects.toString(timing.dt(), null),
                    timing.stride(),
                    data.states().a(),
                    data.states().b(),
                    data.states().labels(),
                    files.origins().storedFrames(),
                    plan.files());
        });
    }

    @Override
    public String toString() {
        FileFrames files = data.files();
        return count(data.extent().frames(), "frame", "frames") + " of "
                + count(data.cvs().size(), "CV", "CVs") + ", in "
                + count(data.extent().trajectories(), "trajectory", "trajectories")
                + (files == null
                        ? ""
                        : ", from " + count(files.input().plan().files().size(), "file", "files"));
    }

    private String trajectory(long number) {
        Summary.Place place = place(number);
        return (place.file() == null ? "" : place.file() + ", ") + "trajectory " + place.trajectory();
    }

    private static String count(long number, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
    }
}
