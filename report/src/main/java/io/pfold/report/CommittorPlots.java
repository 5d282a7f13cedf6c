package io.pfold.report;

import io.pfold.core.outcome.Results;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Axis;
import io.pfold.report.page.Plot;
import io.pfold.report.page.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The plots of an analysis. The profiles are the columns of profiles.csv, so the two cannot disagree. */
final class CommittorPlots {
    static final Axis Q = Axis.linear("committor q", "").spanning(0, 1);
    private static final Axis ENERGY = Axis.linear("F", "kT");
    private static final double[] ENDS = {0, 1};
    /** An axis that shrank to the noise would make what is level look steep. */
    private static final double LEAST_SPAN = 1.3;

    private final Answers answers;
    private final List<Results.AtLag> byLag;
    private final double flux;

    CommittorPlots(Answers answers) {
        this.answers = answers;
        byLag = answers.committor().fluxByLag();
        flux = answers.committor().passage().flux().value();
    }

    Plot naturalFreeEnergy() {
        return new Plot(
                        "Along the natural coordinate",
                        Axis.linear("natural coordinate", "√" + answers.timeUnit()),
                        ENERGY,
                        "From inside A, on the left, to inside B. The committor is stretched until its diffusion coefficient is 1, so read the barriers and intermediates here (band: 95%).")
                .band(
                        "F",
                        column("wells.values"),
                        column("wells.free_energy"),
                        column("wells.low"),
                        column("wells.high"));
    }

    Plot alongObservable(String name) {
        Function<String, double[]> part = ending -> column("observed." + name + "." + ending);
        return new Plot(
                        "Free energy along " + name,
                        Axis.linear(name, ""),
                        ENERGY,
                        "Minus the logarithm of its equilibrium distribution (band: 95%).")
                .band("F", part.apply("values"), part.apply("free_energy"), part.apply("low"), part.apply("high"));
    }

    Plot timeCourse(String name, Results.Observable means) {
        double relaxation = answers.committor().relaxationTime().value();
        Unit unit = Unit.ofTime(relaxation, answers.timeUnit());
        double[] lapses =
                IntStream.rangeClosed(0, 50).mapToDouble(k -> k / 10.0).toArray();
        return new Plot(
                        "Time course of " + name,
                        Axis.linear("time after a start in A", unit.name()),
                        Axis.linear("mean of " + name, ""),
                        "What an experiment would see, from the two rates. Faster motions within A are taken to be over.")
                .line(
                        name,
                        Arrays.stream(lapses)
                                .map(lapse -> lapse * relaxation * unit.factor())
                                .toArray(),
                        Arrays.stream(lapses)
                                .map(lapse ->
                                        means.value() + (means.sideOfA().value() - means.value()) * Math.exp(-lapse))
                                .toArray());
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
        Plot plot = new Plot(
                        "Flux by lag",
                        ReportSections.lagAxis(byLag),
                        aroundFlux("J(k)"),
                        "Level for the committor (bars: 95%). A fall means a poor coordinate; a rise, frames too close"
                                + " in time or overfitting.")
                .mark("rates taken here", answers.committor().lag());
        ReportSections.addByLag(plot, "J(k)", byLag);
        Results.Counted counted = answers.committor().counted();
        if (counted != null) {
            double[] lags = ReportSections.each(byLag, Results.AtLag::lag);
            plot.guide(
                    "counted",
                    lags,
                    Arrays.stream(lags).map(lag -> counted.flux()).toArray());
        }
        return plot;
    }

    Plot cutByLag() {
        return byLag(
                "Flux across each value of q",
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
        double[] iterations = column("convergence.iteration");
        boolean leftOut = answers.summary().holdout().isPresent();
        String ending = answers.summary().fit().orElseThrow().converged()
                ? "Lower is better. The fit stopped by its own rule. "
                : "Lower is better. The fit was stopped at its limit, so check that this has levelled off. ";
        String comparison = leftOut
                ? "If the left-out curve turns up, the fit follows noise."
                : "With a holdout, a second curve shows left-out trajectories.";
        Plot plot = new Plot(
                        "Convergence",
                        Axis.linear("iteration", ""),
                        Axis.log("Δr² over its first value", ""),
                        ending + comparison)
                .line("fitted", iterations, overFirst("convergence.dr2"));
        return leftOut ? plot.line("left out", iterations, overFirst("convergence.holdout")) : plot;
    }

    Plot outcomes() {
        return new Plot(
                        "Predicted and observed outcomes",
                        Q,
                        Axis.linear("share that reached B first", ""),
                        "Frames in tenths of q, against the state that their run reached next. They should lie on the"
                                + " diagonal, with more scatter if transitions are few.")
                .points("observed", column("outcomes.predicted"), column("outcomes.observed"))
                .guide("exact committor", ENDS, ENDS);
    }

    private double[] overFirst(String name) {
        double[] values = column(name);
        return Arrays.stream(values).map(value -> value / values[0]).toArray();
    }

    private Plot alongQ(String title, Axis y, String column, String reading) {
        return new Plot(title, Q, y, reading).line(y.name(), column("q"), column(column));
    }

    private Plot byLag(String title, Axis y, String prefix, String reading) {
        Plot plot = new Plot(title, Q, y, reading).graded();
        for (Results.AtLag at : byLag) {
            plot.line("lag " + at.lag(), column("q"), column(prefix + at.lag()));
        }
        return plot;
    }

    private Axis aroundFlux(String name) {
        return Axis.log(name, answers.rateUnit()).spanning(flux / LEAST_SPAN, flux * LEAST_SPAN);
    }

    private double[] column(String name) {
        return answers.column(name);
    }
}
