package io.pfold.cli.job;

import io.pfold.Estimate;
import io.pfold.Verdict;
import io.pfold.cli.output.JsonObject;
import io.pfold.cli.report.Axis;
import io.pfold.cli.report.Page;
import io.pfold.cli.report.Plot;
import io.pfold.core.analysis.MfptAnalysis;
import io.pfold.core.analysis.MfptRung;
import io.pfold.core.analysis.Trend;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The report on a mean first passage time: the verdict and the mean, and then their evidence. */
record MfptReport(MfptAnalysis analysis, Dataset data) {
    /** An axis that shrank to the noise would make what is level look steep. */
    private static final double LEAST_SPAN = 1.3;

    /** The mean in the words that the terminal and the report share; nothing if it is not known. */
    Optional<RateTable> table() {
        if (!Double.isFinite(analysis.mean().value())) {
            return Optional.empty();
        }
        String heading = trusted()
                ? "Over the frames outside A, with a 95% interval:"
                : "Over the frames outside A. A check failed, so do not rely on it:";
        RateTable.Row row = RateTable.Row.of(trusted(), "mean time to A", analysis.mean(), data.timeUnit(), Double.NaN);
        return Optional.of(new RateTable(heading, List.of(row)));
    }

    Page page(JsonObject summary) {
        Page page = new Page("Mean first passage time", data.inWords());
        ReportSections.addVerdict(page, analysis.verdict(), table().stream().toList());
        if (analysis.verdict().status() != Verdict.Status.DISCONNECTED) {
            page.section("Validation across lags").plot(meanByLag()).plot(profiles());
            page.section("Where the data lie").plot(density());
            ReportSections.addRanking(page, analysis.ranking(), data, "the time");
            analysis.ranking().trends().forEach(trend -> page.plot(trend(trend)));
        }
        return RunDetails.addTo(page, summary, data);
    }

    private Plot meanByLag() {
        double[] lags = AnswerPlots.each(analysis.rungs(), MfptRung::lag);
        List<Estimate> means = analysis.rungs().stream().map(analysis::mean).toList();
        double mean = analysis.mean().value();
        return new Plot(
                        "Mean time by lag",
                        Axis.log("lag k", "frames").spanning(lags[0] / 1.2, lags[lags.length - 1] * 1.2),
                        Axis.log("mean time to A", data.timeUnit()).spanning(mean / LEAST_SPAN, mean * LEAST_SPAN),
                        "Level for the true time (bars: 95%). A rise means a poor coordinate; a fall, frames too close"
                                + " in time or overfitting.")
                .points(
                        "mean",
                        lags,
                        AnswerPlots.each(means, Estimate::value),
                        AnswerPlots.each(means, Estimate::low),
                        AnswerPlots.each(means, Estimate::high));
    }

    private Plot profiles() {
        Plot plot = new Plot(
                        "Validation profile by lag",
                        time(),
                        Axis.linear("Z_τ", "share of the elapsed time"),
                        "The change of τ plus the elapsed time, over the pairs that start below each value. For the true"
                                + " time it is zero within the noise, which the dashed lines show for the first lag (95%).")
                .graded();
        double[] centres = centres();
        analysis.rungs().forEach(rung -> plot.line("lag " + rung.lag(), centres, rung.profile()));
        double[] noise = analysis.rungs().get(0).noise();
        return plot.guide(
                        "noise above",
                        centres,
                        Arrays.stream(noise).map(error -> 2 * error).toArray())
                .guide(
                        "noise below",
                        centres,
                        Arrays.stream(noise).map(error -> -2 * error).toArray());
    }

    private Plot density() {
        double[] edges = analysis.edges();
        double[] density = new double[edges.length - 1];
        Arrays.setAll(density, bin -> analysis.frames()[bin] / (edges[bin + 1] - edges[bin]));
        return new Plot(
                        "Frames along the time",
                        time(),
                        Axis.log("density of frames", "per unit of τ"),
                        "Peaks are basins. Runs that start between them do most to fix the times.")
                .line("frames", centres(), density);
    }

    private Plot trend(Trend trend) {
        return AnswerPlots.trend(trend, data, "τ", time(), Double.POSITIVE_INFINITY);
    }

    private double[] centres() {
        double[] edges = analysis.edges();
        return IntStream.range(1, edges.length)
                .mapToDouble(k -> (edges[k - 1] + edges[k]) / 2)
                .toArray();
    }

    private Axis time() {
        return Axis.linear("time to A, τ", data.timeUnit()).spanning(0, Double.NaN);
    }

    private boolean trusted() {
        return analysis.verdict().status() == Verdict.Status.GOOD;
    }
}
