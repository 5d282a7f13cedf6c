package io.pfold.cli.job;

import io.pfold.Estimate;
import io.pfold.cli.report.Axis;
import io.pfold.cli.report.Plot;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.Ladder;
import io.pfold.core.analysis.Outcomes;
import io.pfold.core.analysis.Trend;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.profile.Resampled;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of an analysis. The profiles are the columns of profiles.csv, so the two cannot disagree. */
final class AnswerPlots {
    private static final Axis Q = Axis.linear("committor q", "").spanning(0, 1);
    private static final Axis ENERGY = Axis.linear("F", "kT");
    private static final double[] ENDS = {0, 1};
    /** An axis that shrank to the noise would make what is level look steep. */
    private static final double LEAST_SPAN = 1.3;

    private final Answers answers;
    private final Analysis analysis;
    private final Map<String, double[]> profiles;
    private final double flux;

    AnswerPlots(Answers answers, Map<String, double[]> profiles) {
        this.answers = answers;
        this.profiles = profiles;
        analysis = answers.analysis();
        flux = analysis.rates().flux().value();
    }

    Plot naturalFreeEnergy() {
        return new Plot(
                        "Along the natural coordinate",
                        Axis.linear("natural coordinate", "√" + answers.timeUnit()),
                        ENERGY,
                        "q stretched until D = 1, with A on the left: read the barriers and intermediates here.")
                .line("F", column("natural"), column("free_energy_natural"));
    }

    Plot freeEnergy() {
        return alongQ(
                "Along the committor",
                ENERGY,
                "free_energy",
                "q squeezes the basins into its ends, so this overstates the barrier; it belongs with D(q).");
    }

    Plot diffusion() {
        return alongQ(
                "Diffusion coefficient",
                Axis.log("D", answers.rateUnit()),
                "diffusion",
                "How fast q spreads at each value; with F(q), it gives the rates.");
    }

    Plot sampledDensity() {
        return alongQ(
                "Frames along the committor",
                Axis.log("density of frames", "per unit of q"),
                "z_h_unweighted",
                "Start new runs where this is low or missing.");
    }

    Plot sampledCut() {
        return alongQ(
                "Steps across each value",
                Axis.linear("Z_C,1 as sampled", answers.rateUnit()).spanning(0, Double.NaN),
                "z_c1_unweighted",
                "Where this is zero, no step of any trajectory crosses that value of q.");
    }

    Plot fluxByLag() {
        Ladder ladder = analysis.ladder();
        double[] lags = each(ladder.rungs(), Resampled::lag);
        List<Estimate> fluxes = IntStream.rangeClosed(0, ladder.top())
                .mapToObj(rung ->
                        ladder.logFlux(rung).exponential(1 / analysis.rates().dt()))
                .toList();
        Plot plot = new Plot(
                        "Flux by lag",
                        Axis.log("lag k", "frames").spanning(lags[0] / 1.2, lags[ladder.top()] * 1.2),
                        aroundFlux("J(k)"),
                        "Level for the committor (bars: 95%). A fall means a poor coordinate; a rise, frames too close"
                                + " in time or overfitting.")
                .points(
                        "J(k)",
                        lags,
                        each(fluxes, Estimate::value),
                        each(fluxes, Estimate::low),
                        each(fluxes, Estimate::high))
                .mark("rates taken here", analysis.rates().lag());
        if (answers.showsCounts()) {
            plot.guide(
                    "counted", lags, each(fluxes, unused -> analysis.counted().flux()));
        }
        return plot;
    }

    Plot cutByLag() {
        return byLag(
                "Cut profile by lag",
                aroundFlux("Z_C,1"),
                "z_c1_lag",
                "For the committor every curve is level, at the flux. Where they part, q is at its worst.");
    }

    Plot driftByLag() {
        return byLag(
                "Committor test by lag",
                Axis.linear("Z_q", answers.rateUnit()).spanning(0, 2 * flux),
                "z_q_lag",
                "Level for the committor, whatever the weights: a slope means that q drifts there. The height means"
                        + " nothing.");
    }

    Plot convergence() {
        List<FitOutcome.Point> history = answers.outcome().history();
        FitOutcome.Point start = history.get(0);
        double[] iterations = each(history, FitOutcome.Point::iteration);
        boolean leftOut = answers.outcome().leftOut() != null;
        String ending = answers.outcome().converged()
                ? "Lower is better. The fit stopped by its own rule. "
                : "Lower is better. The fit was stopped at its limit, so check that this has levelled off. ";
        String comparison = leftOut
                ? "If the left-out curve turns up, the fit follows noise."
                : "With --holdout 0.2, a second curve shows left-out trajectories.";
        Plot plot = new Plot(
                        "Convergence",
                        Axis.linear("iteration", ""),
                        Axis.log("Δr² over its first value", ""),
                        ending + comparison)
                .line("fitted", iterations, each(history, point -> point.dr2() / start.dr2()));
        return leftOut
                ? plot.line("left out", iterations, each(history, point -> point.leftOutDr2() / start.leftOutDr2()))
                : plot;
    }

    Plot outcomes() {
        List<Outcomes.Bin> bins = analysis.outcomes();
        return new Plot(
                        "Predicted and observed outcomes",
                        Q,
                        Axis.linear("share that reached B first", ""),
                        "Frames in tenths of q, against the state that their run reached next. They should lie on the"
                                + " diagonal, with more scatter if transitions are few.")
                .points("observed", each(bins, Outcomes.Bin::predicted), each(bins, Outcomes.Bin::observed))
                .guide("exact committor", ENDS, ENDS);
    }

    Plot trend(Trend trend) {
        return trend(trend, answers.data(), "q", Q, 1);
    }

    /** A coordinate that lies between 0 and {@code most}, against a CV. */
    static Plot trend(Trend trend, Dataset data, String symbol, Axis axis, double most) {
        String name = data.cv(trend.cv()).label();
        return new Plot(
                        symbol + " against " + name,
                        Axis.linear(name, data.cvUnit(trend.cv())),
                        axis,
                        "The mean over the frames, ± one standard deviation. The band is narrow where this CV alone"
                                + " decides " + symbol + ".")
                .band(symbol, trend.values(), trend.means(), shifted(trend, -1, most), shifted(trend, 1, most));
    }

    private static double[] shifted(Trend trend, int deviations, double most) {
        double[] edge = new double[trend.means().length];
        Arrays.setAll(edge, k -> Math.max(0, Math.min(most, trend.means()[k] + deviations * trend.deviations()[k])));
        return edge;
    }

    private Plot alongQ(String title, Axis y, String column, String reading) {
        return new Plot(title, Q, y, reading).line(y.name(), column("q"), column(column));
    }

    private Plot byLag(String title, Axis y, String prefix, String reading) {
        Plot plot = new Plot(title, Q, y, reading).graded();
        for (Resampled rung : analysis.ladder().rungs()) {
            plot.line("lag " + rung.lag(), column("q"), column(prefix + rung.lag()));
        }
        return plot;
    }

    private Axis aroundFlux(String name) {
        return Axis.log(name, answers.rateUnit()).spanning(flux / LEAST_SPAN, flux * LEAST_SPAN);
    }

    private double[] column(String name) {
        return Objects.requireNonNull(profiles.get(name), name);
    }

    static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
