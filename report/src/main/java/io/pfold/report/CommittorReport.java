package io.pfold.report;

import io.pfold.report.page.Answers;
import io.pfold.report.page.Page;
import io.pfold.report.page.RateTable;

/** The report on a committor: the verdict and the rates, and then their evidence. */
final class CommittorReport {
    private final Answers answers;

    private final CommittorPlots plots;
    private final Page page;

    private CommittorReport(Answers answers) {
        this.answers = answers;
        plots = new CommittorPlots(answers);
        page = ReportSections.begin("Committor and rates", answers, RateTable.ofCommittor(answers));
        answers.samplingAdvice().ifPresent(page::paragraph);
    }

    static Page of(Answers answers) {
        CommittorReport report = new CommittorReport(answers);
        if (answers.linked()) {
            answers.committor().mechanism().ifPresent(new MechanismSections(answers, report.page)::add);
            report.addProfiles();
        } else {
            report.addGap();
        }
        report.addFit();
        ReportSections.addRanking(report.page, answers, answers.committor().ranking(), "q", "q", CommittorPlots.Q, 1);
        return RunDetails.addTo(report.page, answers);
    }

    private void addProfiles() {
        page.section("Free energy");
        if (!answers.trusted()) {
            page.paragraph("A check failed, so these profiles are as rough as the rates.");
        }
        page.plot(plots.naturalFreeEnergy()).plot(plots.freeEnergy()).plot(plots.diffusion());
        page.section("Validation across lags");
        if (answers.committor().fluxByLag().size() > 1) {
            page.plot(plots.fluxByLag());
        }
        page.plot(plots.cutByLag()).plot(plots.driftByLag());
    }

    /** Without a link there is no equilibrium to recover, so only the data as they were sampled can be shown. */
    private void addGap() {
        page.section("Where the data lie")
                .paragraph("The data hold no equilibrium between A and B, so they give no free energy.")
                .plot(plots.sampledDensity())
                .plot(plots.sampledCut());
    }

    private void addFit() {
        // A line through two points says nothing.
        boolean fitted =
                answers.summary().fit().filter(fit -> fit.iterations() > 1).isPresent();
        boolean decided = answers.column("outcomes.predicted").length > 0;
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
