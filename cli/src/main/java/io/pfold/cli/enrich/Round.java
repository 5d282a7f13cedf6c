package io.pfold.cli.enrich;

import io.pfold.Estimate;
import io.pfold.Verdict;
import io.pfold.cli.job.Figures;
import io.pfold.cli.job.Summaries;
import io.pfold.cli.output.JsonFile;
import io.pfold.cli.output.RunFolder;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.Origins;
import io.pfold.core.input.StoredFrames;
import io.pfold.core.input.Survey;
import io.pfold.core.shard.Runner;
import java.util.List;
import java.util.stream.LongStream;

/** A finished round, as its file records it: the summary of its fit, and what the round added. */
record Round(int number, JsonFile json) {
    static final String FILE = "round.json";
    static final int COVERAGE_BINS = 50;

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
}
