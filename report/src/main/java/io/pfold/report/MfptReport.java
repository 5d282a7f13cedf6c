package io.pfold.report;

import io.pfold.Verdict;
import io.pfold.core.outcome.Results;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Axis;
import io.pfold.report.page.Page;
import io.pfold.report.page.Plot;
import io.pfold.report.page.RateTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The report on a mean first passage time: the verdict and the mean, and then their evidence. */
record MfptReport(Answers answers) {
    /** An axis that shrank to the noise would make what is level look steep. */
    private static final double LEAST_SPAN = 1.3;

    Page page() {
        Page page = ReportSections.begin("Mean first passage time", answers, RateTable.ofMfpt(answers));
        if (!answers.status().equals(Verdict.Status.DISCONNECTED.key())) {
            page.section("Validation across lags")
                    .plot(ReportSections.addByLag(meanByLag(), "mean", byLag()))
                    .plot(profiles());
            page.section("Where the data lie").plot(density());
            ReportSections.addRanking(
                    page, answers, results().ranking(), "the time", "τ", time(), Double.POSITIVE_INFINITY);
        }
        return RunDetails.addTo(page, answers);
    }

    private Results.Mfpt results() {
        return answers.results(Results.Mfpt.class);
    }

    private List<Results.AtLag> byLag() {
        return results().mfptMeanByLag();
    }

    private Plot meanByLag() {
        double mean = results().mfptMean().value();
        return new Plot(
                "Mean time by lag",
                ReportSections.lagAxis(byLag()),
                Axis.log("mean time to A", answers.timeUnit()).spanning(mean / LEAST_SPAN, mean * LEAST_SPAN),
                "Level for the true time (bars: 95%). A rise means a poor coordinate; a fall, frames too close"
                        + " in time or overfitting.");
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
        byLag().forEach(at -> plot.line("lag " + at.lag(), centres, answers.column("z_mfpt_lag" + at.lag())));
        double[] noise = answers.column("z_mfpt_error_lag" + results().lag());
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
        double[] from = answers.column("mfpt_from");
        double[] to = answers.column("mfpt_to");
        double[] density = new double[from.length];
        Arrays.setAll(density, bin -> answers.column("frames")[bin] / (to[bin] - from[bin]));
        return new Plot(
                        "Frames along the time",
                        time(),
                        Axis.log("density of frames", "per unit of τ"),
                        "Peaks are basins. Runs that start between them do most to fix the times.")
                .line("frames", centres(), density);
    }

    private double[] centres() {
        double[] from = answers.column("mfpt_from");
        double[] to = answers.column("mfpt_to");
        return IntStream.range(0, from.length)
                .mapToDouble(k -> (from[k] + to[k]) / 2)
                .toArray();
    }

    private Axis time() {
        return Axis.linear("time to A, τ", answers.timeUnit()).spanning(0, Double.NaN);
    }
}
