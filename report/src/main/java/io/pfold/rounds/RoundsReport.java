package io.pfold.rounds;

import io.pfold.Estimate;
import io.pfold.report.file.JsonFile;
import io.pfold.report.file.JsonObject;
import io.pfold.report.file.OutputFolder;
import io.pfold.report.page.Axis;
import io.pfold.report.page.Figures;
import io.pfold.report.page.Page;
import io.pfold.report.page.Plot;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The report and the summary of the rounds so far, given the factor that the flux's interval is to span at most. */
record RoundsReport(List<RoundFile> rounds, RoundSettings settings, double factor) {
    private static final List<String> OF_THE_LAST_FIT = List.of(
            "pfold_version",
            "frames",
            "trajectories",
            "dt",
            "time_unit",
            "seed",
            "threads",
            "backend",
            "verdict",
            "flux",
            "mfpt_ab",
            "mfpt_ba",
            "transition_path_time",
            "barrier",
            "lag");

    void write(OutputFolder folder) {
        page().write(folder.file(Page.FILE));
        summary().write(folder.file("summary.json"));
    }

    private RoundFile last() {
        return rounds.get(rounds.size() - 1);
    }

    private JsonObject summary() {
        JsonObject summary = new JsonObject()
                .put("format_version", RoundSettings.FORMAT_VERSION)
                .put("command", "enrich")
                .put("reached", last().reaches(factor))
                .put("simulated_time", last().own().raw("simulated_time"));
        OF_THE_LAST_FIT.forEach(key -> summary.put(key, last().json().raw(key)));
        return summary.put(
                "rounds",
                rounds.stream()
                        .map(round -> new JsonObject()
                                .put("runs", round.own().raw("runs"))
                                .put("failed", failures(round).size())
                                .put("simulated_time", round.own().raw("simulated_time"))
                                .put("status", round.status())
                                .put("flux", round.json().raw("flux")))
                        .toList());
    }

    private Page page() {
        JsonFile verdict = last().json().object("verdict");
        String goal = "a good verdict, and a flux whose 95% interval spans at most a factor of " + factor;
        Page page = new Page(
                        "Enrichment",
                        String.format(
                                Locale.ROOT,
                                "%s, %,d runs a round, after round %d",
                                settings.simulator,
                                settings.runs(),
                                rounds.size()))
                .verdict(
                        last().status(),
                        verdict.text("status"),
                        verdict.list("reasons", String.class),
                        last().reaches(factor) ? List.of() : List.of("Run more rounds. The goal is " + goal + "."))
                .section("The two ends")
                .plot(growth());
        if (rounds.stream().anyMatch(round -> Double.isFinite(round.flux().value()))) {
            page.plot(flux());
        }
        page.section("Rounds")
                .table(
                        List.of(
                                "Round",
                                "Runs",
                                "Failed",
                                "Time so far (" + unit() + ")",
                                "Verdict",
                                "Flux (95% interval)"),
                        rounds.stream().map(RoundsReport::row).toList())
                .paragraph("run/report.html has the profiles and rates of the latest fit.");
        List<String> failures =
                rounds.stream().flatMap(round -> failures(round).stream()).toList();
        return failures.isEmpty() ? page : page.section("Failed runs").list(failures);
    }

    private Plot growth() {
        double[][] frames =
                new double[last().own().list("coverage", Number.class).size()][rounds.size()];
        for (RoundFile round : rounds) {
            List<Number> coverage = round.own().list("coverage", Number.class);
            for (int bin = 0; bin < frames.length; bin++) {
                frames[bin][round.number() - 1] = coverage.get(bin).doubleValue();
            }
        }
        return new Plot(
                        "Frames on the way from A to B",
                        Axis.linear("guide coordinate: 0 is the mean of A, 1 that of B", ""),
                        Axis.linear("round", ""),
                        "Each row holds all the frames up to that round. The empty gap should close from both sides;"
                                + " there is no rate until it has.")
                .heat(
                        Axis.log("frames", ""),
                        IntStream.rangeClosed(0, frames.length)
                                .mapToDouble(edge -> (double) edge / frames.length)
                                .toArray(),
                        IntStream.rangeClosed(0, rounds.size())
                                .mapToDouble(edge -> edge + 0.5)
                                .toArray(),
                        frames);
    }

    private Plot flux() {
        return new Plot(
                        "Flux by round",
                        Axis.linear("round", "").spanning(0.5, rounds.size() + 0.5),
                        Axis.log("flux", "1 / " + unit()),
                        "It should settle as its 95% interval narrows. The rounds share data, so they are not independent.")
                .points(
                        "flux",
                        rounds.stream().mapToDouble(RoundFile::number).toArray(),
                        fluxes(Estimate::value),
                        fluxes(Estimate::low),
                        fluxes(Estimate::high));
    }

    private double[] fluxes(ToDoubleFunction<Estimate> part) {
        return rounds.stream().map(round -> round.flux()).mapToDouble(part).toArray();
    }

    private String unit() {
        String unit = last().json().text("time_unit");
        return unit.isEmpty() ? "time units" : unit;
    }

    private static List<String> row(RoundFile round) {
        return List.of(
                Integer.toString(round.number()),
                Long.toString(round.own().integer("runs")),
                Integer.toString(failures(round).size()),
                Figures.of(round.own().number("simulated_time"), 3),
                round.status(),
                RoundFile.inWords(round.flux()));
    }

    private static List<String> failures(RoundFile round) {
        return round.own().list("failures", String.class);
    }
}
