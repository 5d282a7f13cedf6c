package io.pfold.report;

import io.pfold.core.outcome.Results;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Axis;
import io.pfold.report.page.Figures;
import io.pfold.report.page.Page;
import io.pfold.report.page.Plot;
import io.pfold.report.page.RateTable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts that the reports share. */
final class ReportSections {
    private static final int RANKED = 12;

    private ReportSections() {}

    static Page begin(String title, Answers answers, List<RateTable> tables) {
        return addFigures(new Page(title, answers.dataInWords()), answers, tables);
    }

    static Page addFigures(Page page, Answers answers, List<RateTable> tables) {
        page.verdict(answers.status(), answers.headline(), answers.reasons(), answers.advice());
        for (RateTable table : tables) {
            page.paragraph(table.heading())
                    .cards(
                            table.rows().stream().noneMatch(row -> row.value().startsWith("about")),
                            table.rows().stream().map(ReportSections::card).toList());
        }
        return page;
    }

    /** The ranking, and a coordinate that lies between 0 and {@code most} against each of the best CVs. */
    static void addRanking(
            Page page,
            Answers answers,
            List<Results.CvShare> ranking,
            String coordinate,
            String symbol,
            Axis axis,
            double most) {

        if (ranking.isEmpty()) {
            return;
        }
        double longest = ranking.get(0).share();
        List<Page.Bar> bars = ranking.stream()
                .limit(RANKED)
                .map(entry ->
                        new Page.Bar(entry.label(), entry.share() / longest, Figures.of(100 * entry.share(), 2) + "%"))
                .toList();
        long examined = (long) answers.column("ranking.examined")[0];
        page.section("Which CVs matter")
                .bars(
                        examined > bars.size()
                                ? "The " + bars.size() + " most telling of " + examined + " CVs"
                                : "What each CV tells",
                        bars,
                        "The share of the squared changes of " + coordinate
                                + " that each CV explains alone. Correlated CVs explain the"
                                + " same changes, so the shares may add up to more than 100%.");
        for (int k = 1; answers.columns().containsKey("trend" + k + ".values"); k++) {
            Results.CvShare cv = ranking.get(k - 1);
            double[] means = answers.column("trend" + k + ".means");
            double[] deviations = answers.column("trend" + k + ".deviations");
            page.plot(new Plot(
                            symbol + " against " + cv.label(),
                            Axis.linear(cv.label(), unitOf(cv.cv())),
                            axis,
                            "The mean over the frames, ± one standard deviation. The band is narrow where this CV alone decides "
                                    + symbol + ".")
                    .band(
                            symbol,
                            answers.column("trend" + k + ".values"),
                            means,
                            shifted(means, -1, deviations, most),
                            shifted(means, 1, deviations, most)));
        }
    }

    /** An axis with room on both sides of the lags of some estimates. */
    static Axis lagAxis(List<Results.AtLag> byLag) {
        double[] lags = each(byLag, Results.AtLag::lag);
        return Axis.log("lag k", "frames").spanning(lags[0] / 1.2, lags[lags.length - 1] * 1.2);
    }

    static Plot addByLag(Plot plot, String name, List<Results.AtLag> byLag) {
        return plot.points(
                name,
                each(byLag, Results.AtLag::lag),
                each(byLag, Results.AtLag::value),
                each(byLag, Results.AtLag::low),
                each(byLag, Results.AtLag::high));
    }

    static double[] each(List<Results.AtLag> byLag, ToDoubleFunction<Results.AtLag> part) {
        return byLag.stream().mapToDouble(part).toArray();
    }

    private static Page.Card card(RateTable.Row row) {
        List<String> notes = Stream.of(row.interval(), row.counted())
                .filter(note -> !note.isEmpty())
                .toList();
        return new Page.Card(row.name().replace("->", " → "), row.value(), row.unit(), notes);
    }

    private static double[] shifted(double[] means, int sign, double[] deviations, double most) {
        return IntStream.range(0, means.length)
                .mapToDouble(k -> Math.max(0, Math.min(most, means[k] + sign * deviations[k])))
                .toArray();
    }

    /** The unit of a CV that is one measure of geometry. That of any other is not known, and so is empty. */
    static String unitOf(String definition) {
        int open = definition.indexOf('(');
        boolean oneCall = open > 0 && definition.indexOf(')') == definition.length() - 1;
        return switch (oneCall ? definition.substring(0, open) : "") {
            case "distance", "rmsd" -> "nm";
            case "angle", "dihedral" -> "rad";
            default -> "";
        };
    }
}
