package io.pfold.cli.enrich;

import io.pfold.Estimate;
import io.pfold.Verdict;
import io.pfold.cli.job.AnalysisJob;
import io.pfold.cli.job.CommittorJob;
import io.pfold.cli.job.Dataset;
import io.pfold.cli.job.Environment;
import io.pfold.cli.job.Figures;
import io.pfold.cli.job.Summaries;
import io.pfold.cli.output.FrameFormat;
import io.pfold.cli.output.JsonFile;
import io.pfold.cli.output.JsonObject;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.analysis.Region;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.Problem;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.Origins;
import io.pfold.core.input.StoredFrames;
import io.pfold.core.input.Survey;
import io.pfold.core.seeds.SeedPicker;
import io.pfold.core.seeds.Seeds;
import io.pfold.core.seeds.Tsee;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Session;
import io.pfold.core.step.Seed;
import io.pfold.core.sums.Census;
import java.util.List;
import java.util.stream.LongStream;

/** A finished round, as its file records it: the summary of its fit, and what the round added. */
record Round(int number, JsonFile json) {
    static final String FILE = "round.json";
    static final int COVERAGE_BINS = 50;

    /**
     * Fits and judges all the data so far, and writes the next round's seeds and then, to mark the end, this round's file.
     *
     * @param own what is known of the round beforehand
     */
    static void conclude(
            Environment environment,
            EnrichSettings settings,
            Dataset data,
            long seed,
            JsonObject own,
            RunFolder folder) {
        Session session = data.sessions().get();
        JsonObject summary;
        Region fault = Region.ALL;
        if (staysInTheStates(session, settings.fit())) {
            session.take(new Seed(Series.R, 0, 1, 0.5f));
            summary = Summaries.begin("committor", environment, data);
            summary.object("verdict")
                    .put("status", Verdict.Status.DISCONNECTED.key())
                    .put("reasons", List.of("No run has left its state yet."))
                    .put("advice", List.of());
        } else {
            CommittorJob job = new CommittorJob(environment, settings.fit(), AnalysisJob.DEFAULTS, false);
            CommittorJob.Result fitted = job.fit(data);
            fault = job.analyse(fitted, data)
                    .analysis()
                    .verdict()
                    .findings()
                    .get(0)
                    .where();
            session = fitted.session();
            summary = fitted.summary();
        }
        SeedPicker picker = new SeedPicker(session, settings.fit().withSeed(seed));
        Seeds seeds =
                picker.pick(settings.pick(), settings.runs(), fault, seed, SeedsJob.progress(environment.console()));
        SeedFiles files = new SeedFiles(seeds, data, environment.runner());
        files.writeFrames(FrameFormat.NPY, folder);
        files.writeTable(data.input().plan().files(), folder);
        Tsee tsee = seeds.tsee();
        if (tsee != null) {
            own.object("tsee").put("iterations", tsee.iterations()).put("split", tsee.split());
        }
        own.put(
                        "simulated_time",
                        (data.origins().frames() - data.origins().trajectories())
                                * data.timeStep().value())
                .put("coverage", picker.coverage(COVERAGE_BINS));
        summary.put("round", own).write(folder.file(FILE));
    }

    static Round read(int number, RunFolder folder) {
        return new Round(number, JsonFile.read(folder.file(FILE), Summaries.FORMAT_VERSION));
    }

    /** The frames that the next round starts from. */
    static List<double[]> seeds(RunFolder folder, Runner runner) {
        Survey rows = Survey.of(InputSettings.of(folder.file(SeedFiles.ROWS).toString()), runner);
        List<Origins.Origin> all = LongStream.range(0, rows.origins().frames())
                .mapToObj(rows.origins()::ofFrame)
                .toList();
        return StoredFrames.read(rows.context(), all, runner);
    }

    JsonFile own() {
        return json.object("round");
    }

    String status() {
        return json.object("verdict").text("status");
    }

    boolean good() {
        return status().equals(Verdict.Status.GOOD.key());
    }

    Estimate estimate(String key) {
        if (!json.has(key)) {
            return new Estimate(Double.NaN, Double.NaN, Double.NaN);
        }
        JsonFile estimate = json.object(key);
        return new Estimate(estimate.number("value"), estimate.number("low"), estimate.number("high"));
    }

    /** Whether the verdict is good, and the ends of the flux's interval are within this factor of each other. */
    boolean reaches(double factor) {
        return good() && estimate("flux").high() <= factor * estimate("flux").low();
    }

    String fluxInWords() {
        Estimate flux = estimate("flux");
        return Double.isNaN(flux.value())
                ? "unknown"
                : Figures.of(flux.value(), 3) + " (" + Figures.of(flux.low(), 2) + " to " + Figures.of(flux.high(), 2)
                        + ")";
    }

    /** There is then no committor to fit, but there are still frames to go on from. */
    private static boolean staysInTheStates(Session session, FitSettings settings) {
        Census.Counts counts = session.run(
                new Census(Problem.committor(settings, session.extent()).pairing()));
        return counts.freePairs() == 0 && counts.inA() > 0 && counts.inB() > 0;
    }
}
