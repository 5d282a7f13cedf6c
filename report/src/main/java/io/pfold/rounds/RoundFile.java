package io.pfold.rounds;

import io.pfold.Estimate;
import io.pfold.Resources;
import io.pfold.Survey;
import io.pfold.Trajectories;
import io.pfold.Verdict;
import io.pfold.core.outcome.Interval;
import io.pfold.report.file.JsonFile;
import io.pfold.report.file.OutputFolder;
import io.pfold.report.page.Figures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A finished round, as its file records it: the summary of its fit, and what the round added. */
record RoundFile(int number, JsonFile json) {
    static final String FILE = "round.json";

    static RoundFile read(int number, OutputFolder folder) {
        return new RoundFile(number, JsonFile.read(folder.file(FILE), RoundSettings.FORMAT_VERSION));
    }

    /** The frames that the round after this folder's starts from. */
    static List<double[]> seeds(Path folder, Resources resources) {
        Survey rows = Trajectories.files(folder.resolve("seeds.npy").toString())
                .withResources(resources)
                .survey();
        return Engine.spreadOver(rows, (int) rows.frames());
    }

    static String inWords(Estimate flux) {
        return Figures.of(new Interval(flux.value(), flux.low(), flux.high()), "");
    }

    JsonFile own() {
        return json.object("round");
    }

    String status() {
        return json.object("verdict").text("status");
    }

    Estimate flux() {
        return json.estimate("flux");
    }

    /** Whether the verdict is good, and the ends of the flux's interval are within this factor of each other. */
    boolean reaches(double factor) {
        return status().equals(Verdict.Status.GOOD.key()) && flux().high() <= factor * flux().low();
    }

    Round describe(double factor) {
        Verdict.Status status = Arrays.stream(Verdict.Status.values())
                .filter(each -> each.key().equals(status()))
                .findFirst()
                .orElse(Verdict.Status.UNDERSAMPLED);
        return new Round(number, json.integer("frames"), status, flux(), reaches(factor));
    }
}
