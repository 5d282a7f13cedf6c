package io.pfold.cli.job;

import io.pfold.Verdict;
import io.pfold.cli.output.JsonObject;
import io.pfold.cli.report.Page;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.Ranking;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The report on a committor: the verdict and the rates, and then their evidence. */
final class AnswerReport {
    private static final int RANKED = 12;

    private final Answers answers;
    private final Analysis analysis;
    private final AnswerPlots plots;
    private final Page page;

    private AnswerReport(Answers answers, Map<String, double[]> profiles) {
        this.answers = answers;
        analysis = answers.analysis();
        plots = new AnswerPlots(answers, profiles);
        page = new Page("Committor and rates", answers.data().inWords());
    }

    static Page of(Answers answers, Map<String, double[]> profiles, JsonObject summary) {
        AnswerReport report = new AnswerReport(answers, profiles);
        addVerdict(report.page, answers.analysis().verdict(), RateTable.of(answers));
        if (answers.analysis().rates().linked()) {
            report.addProfiles();
        } else {
            report.addGap();
        }
        report.addFit();
        addRanking(report.page, answers.analysis().ranking(), answers.data(), "q");
        answers.analysis().ranking().trends().forEach(trend -> report.page.plot(report.plots.trend(trend)));
        return RunDetails.addTo(report.page, summary, answers.data());
    }

    static void addVerdict(Page page, Verdict verdict, List<RateTable> tables) {
        boolean trusted = verdict.status() == Verdict.Status.GOOD;
        Page.Tone fault = verdict.status() == Verdict.Status.DISCONNECTED ? Page.Tone.BAD : Page.Tone.DOUBTFUL;
        page.verdict(trusted ? Page.Tone.GOOD : fault, verdict.status().key(), verdict.reasons(), verdict.advice());
        for (RateTable table : tables) {
            page.paragraph(table.heading())
                    .cards(
                            trusted,
                            table.rows().stream().map(AnswerReport::card).toList());
        }
    }

    private static Page.Card card(RateTable.Row row) {
        List<String> notes = Stream.of(row.interval(), row.counted())
                .filter(note -> !note.isEmpty())
                .toList();
        return new Page.Card(row.name().replace("->", " → "), row.value(), row.unit(), notes);
    }

    private void addProfiles() {
        page.section("Free energy");
        if (!answers.trusted()) {
            page.paragraph("A check failed, so these profiles are as rough as the rates.");
        }
        page.plot(plots.naturalFreeEnergy()).plot(plots.freeEnergy()).plot(plots.diffusion());
        page.section("Validation across lags")
                .plot(plots.fluxByLag())
                .plot(plots.cutByLag())
                .plot(plots.driftByLag());
    }

    /** Without a link there is no equilibrium to recover, so only the data as they were sampled can be shown. */
    private void addGap() {
        page.section("Where the data lie")
                .paragraph("The data do not link A and B, so they give no rates and no free energy.")
                .plot(plots.sampledDensity())
                .plot(plots.sampledCut());
    }

    private void addFit() {
        boolean fitted = answers.outcome().iterations() > 0;
        boolean decided = !analysis.outcomes().isEmpty();
        if (fitted || decided) {
            page.section("Quality of the coordinate");
        }
        if (fitted) {
            page.plot(plots.convergence());
        }
        if (decided) {
            page.plot(plots.outcomes());
        } else if (fitted) {
            page.paragraph("Too few runs go on to A or B to compare predicted with observed outcomes.");
        }
    }

    static void addRanking(Page page, Ranking ranking, Dataset data, String coordinate) {
        if (ranking.entries().isEmpty()) {
            return;
        }
        double longest = ranking.entries().get(0).share();
        List<Page.Bar> bars = ranking.entries().stream()
                .limit(RANKED)
                .map(entry -> new Page.Bar(
                        data.cv(entry.cv().source().cv()).label(),
                        entry.share() / longest,
                        Figures.of(100 * entry.share(), 2) + "%"))
                .toList();
        page.section("Which CVs matter")
                .bars(
                        "The best " + bars.size() + " of the " + ranking.examined() + " examined",
                        bars,
                        "The share of the squared changes of " + coordinate
                                + " that each CV explains alone. Correlated CVs explain the"
                                + " same changes, so the shares may add up to more than 100%.");
    }
}
