package io.pfold.report;

import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Page;
import io.pfold.report.page.RateTable;
import io.pfold.report.page.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The report on a committor: the verdict and the rates, and then their evidence. */
final class CommittorReport {
    private final Answers answers;

    private final CommittorPlots plots;
    private final Page page;

    /** A line through fewer points says nothing. */
    private static final int FEWEST_ITERATIONS = 5;

    private CommittorReport(Answers answers) {
        this.answers = answers;
        plots = new CommittorPlots(answers);
        page = new Page("Committor and rates", answers.dataInWords());
        addOpening();
        ReportSections.addFigures(page, answers, RateTable.ofCommittor(answers));
        answers.samplingAdvice().ifPresent(page::paragraph);
    }

    /** The contacts are those of a protein, if the system has one. */
    static Page of(Answers answers, Optional<ContactMap> contacts) {
        CommittorReport report = new CommittorReport(answers);
        if (answers.linked()) {
            report.addProfiles();
            answers.committor().mechanism().ifPresent(new MechanismSections(answers, report.page)::add);
            contacts.ifPresent(map -> map.addTo(report.page));
        } else {
            report.addGap();
        }
        ReportSections.addRanking(report.page, answers, answers.committor().ranking(), "q", "q", CommittorPlots.Q, 1);
        report.addChecks();
        return RunDetails.addTo(report.page, answers);
    }

    private void addOpening() {
        Results.Passage times = answers.committor().passage();
        List<String> ways = new ArrayList<>();
        addWay("from A to B", times.mfptAb(), ways);
        addWay("from B to A", times.mfptBa(), ways);
        page.lead(
                ways.isEmpty()
                        ? "These data give no rate."
                        : "The system takes " + String.join(", and ", ways)
                                + (answers.trusted() ? "." : ", but a check failed."));
        answers.summary()
                .inputs()
                .ifPresent(inputs -> page.list(
                        inputs.stateA() != null && inputs.stateB() != null
                                ? List.of("State A: " + inputs.stateA(), "State B: " + inputs.stateB())
                                : List.of("States A and B are the frames labelled 1 and 2"
                                        + (inputs.labels() == null ? "." : " in " + inputs.labels() + "."))));
    }

    private void addWay(String way, Interval time, List<String> ways) {
        if (time.isResult()) {
            ways.add("about " + Unit.ofTime(time.value(), answers.timeUnit()).inWords(time.value(), 2) + " to go "
                    + way);
        }
    }

    private void addProfiles() {
        page.section("Free energy");
        if (!answers.equilibriumHolds()) {
            page.paragraph("A check failed, so these profiles are as rough as the rates.");
        }
        page.plot(plots.naturalFreeEnergy()).plot(plots.freeEnergy()).plot(plots.diffusion());
        answers.committor()
                .observables()
                .orElse(Map.of())
                .forEach((name, means) -> page.plot(plots.alongObservable(name)).plot(plots.timeCourse(name, means)));
    }

    /** Without a link there is no equilibrium to recover, so only the data as they were sampled can be shown. */
    private void addGap() {
        page.section("Where the data lie")
                .paragraph("The data hold no equilibrium between A and B, so they give no free energy.")
                .plot(plots.sampledDensity())
                .plot(plots.sampledCut());
    }

    private void addChecks() {
        page.folded("Checks of the committor", !answers.trusted());
        if (answers.committor().fluxByLag().size() > 1) {
            page.plot(plots.fluxByLag());
        }
        if (answers.linked()) {
            page.plot(plots.cutByLag()).plot(plots.driftByLag());
        }
        if (answers.summary()
                .fit()
                .filter(fit -> fit.iterations() >= FEWEST_ITERATIONS)
                .isPresent()) {
            page.plot(plots.convergence());
        }
        boolean decided = answers.column("outcomes.predicted").length > 0;
        if (decided) {
            page.plot(plots.outcomes());
        } else {
            page.paragraph("Too few runs go on to A or B to compare predicted with observed outcomes.");
        }
    }
}
