package io.pfold.cli.job;

import io.pfold.Verdict;
import io.pfold.cli.report.Page;
import io.pfold.core.analysis.Ranking;
import java.util.List;
import java.util.stream.Stream;

/** The sections that the reports on a committor and on a mean first passage time share. */
final class ReportSections {
    private static final int RANKED = 12;

    private ReportSections() {}

    static void addVerdict(Page page, Verdict verdict, List<RateTable> tables) {
        boolean trusted = verdict.status() == Verdict.Status.GOOD;
        page.verdict(verdict);
        for (RateTable table : tables) {
            page.paragraph(table.heading())
                    .cards(
                            trusted,
                            table.rows().stream().map(ReportSections::card).toList());
        }
    }

    private static Page.Card card(RateTable.Row row) {
        List<String> notes = Stream.of(row.interval(), row.counted())
                .filter(note -> !note.isEmpty())
                .toList();
        return new Page.Card(row.name().replace("->", " → "), row.value(), row.unit(), notes);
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
