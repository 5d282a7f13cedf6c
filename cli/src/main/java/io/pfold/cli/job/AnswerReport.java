package io.pfold.cli.job;

import io.pfold.cli.output.JsonObject;
import io.pfold.cli.report.Page;
import io.pfold.core.analysis.Analysis;
import java.util.Map;

/** The report on a committor: the verdict and the rates, and then their evidence. */
final class AnswerReport {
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
        ReportSections.addVerdict(report.page, answers.analysis().verdict(), RateTable.of(answers));
        if (answers.analysis().rates().linked()) {
            report.addProfiles();
        } else {
            report.addGap();
        }
        report.addFit();
        ReportSections.addRanking(report.page, answers.analysis().ranking(), answers.data(), "q");
        answers.analysis().ranking().trends().forEach(trend -> report.page.plot(report.plots.trend(trend)));
        return RunDetails.addTo(report.page, summary, answers.data());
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
}
