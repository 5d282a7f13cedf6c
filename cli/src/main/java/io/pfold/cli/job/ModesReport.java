package io.pfold.cli.job;

import io.pfold.Estimate;
import io.pfold.cli.report.Axis;
import io.pfold.cli.report.Page;
import io.pfold.cli.report.Plot;
import io.pfold.core.input.Origins;
import io.pfold.core.modes.Basins;
import io.pfold.core.modes.Bins;
import io.pfold.core.modes.ModeAnalysis;
import io.pfold.core.modes.Relaxation;
import io.pfold.core.modes.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report of {@code pfold modes}. */
final class ModesReport {
    private static final int MOST_CVS = 10;

    private final ModeAnswers answers;
    private final ModeAnalysis analysis;
    private final String unit;
    private final double dt;

    private ModesReport(ModeAnswers answers) {
        this.answers = answers;
        analysis = answers.analysis();
        unit = answers.data().timeUnit();
        dt = answers.data().timeStep().value();
    }

    static Page page(ModeAnswers answers) {
        return new ModesReport(answers).build();
    }

    private Page build() {
        Origins origins = answers.data().origins();
        Page page = new Page(
                        "Slow modes",
                        String.format(
                                Locale.ROOT,
                                "Frames: %,d. Trajectories: %,d.",
                                origins.frames(),
                                origins.trajectories()))
                .verdict(analysis.verdict())
                .cards(
                        answers.trusted(),
                        IntStream.range(0, analysis.modes().size())
                                .mapToObj(this::card)
                                .toList())
                .section("Times and states");
        if (analysis.linked()) {
            page.plot(impliedTimes());
        }
        Surface plane = analysis.plane();
        if (plane != null) {
            page.plot(plane(plane));
        }
        states(page);
        for (int k = 0; k < analysis.modes().size(); k++) {
            mode(page.section(name(k)), k);
        }
        return page;
    }

    private Page.Card card(int k) {
        Estimate time = answers.timescales().get(k);
        return new Page.Card(
                name(k),
                Figures.of(time.value(), 3),
                unit,
                List.of(
                        "95%: " + Figures.of(time.low(), 3) + " to " + Figures.of(time.high(), 3),
                        "at lag "
                                + analysis.modes().get(k).relaxation().plateau().lag()));
    }

    private Plot impliedTimes() {
        Plot plot = new Plot(
                "Implied times",
                Axis.log("lag", "frames"),
                Axis.log("relaxation time", unit),
                "A true mode has the same time at every lag. Each time is taken where its curve levels off.");
        for (int k = 0; k < analysis.modes().size(); k++) {
            List<Relaxation.Rung> rungs = analysis.modes().get(k).relaxation().rungs();
            List<Estimate> times =
                    rungs.stream().map(rung -> rung.logTime().exponential(dt)).toList();
            plot.points(
                    name(k),
                    rungs.stream().mapToDouble(Relaxation.Rung::lag).toArray(),
                    times.stream().mapToDouble(Estimate::value).toArray(),
                    times.stream().mapToDouble(Estimate::low).toArray(),
                    times.stream().mapToDouble(Estimate::high).toArray());
        }
        return plot;
    }

    private Plot plane(Surface plane) {
        Bins grid = plane.grid();
        double[] energy = plane.freeEnergy();
        double[][] rows = new double[grid.rows()][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(energy, row * grid.columns(), (row + 1) * grid.columns()));
        List<Basins.Basin> basins = analysis.basins().list();
        return new Plot(
                        "Free energy over two modes",
                        Axis.linear(name(0), ""),
                        Axis.linear(name(1), ""),
                        "Each long-lived state shows as a small, deep basin.")
                .heat(Axis.linear("free energy", "kT"), grid.edges(0), grid.edges(1), rows)
                .points(
                        "basins",
                        basins.stream().mapToDouble(basin -> basin.centre()[0]).toArray(),
                        basins.stream().mapToDouble(basin -> basin.centre()[1]).toArray());
    }

    private void states(Page page) {
        List<List<String>> rows = new ArrayList<>();
        List<Basins.Basin> states = analysis.states().list();
        for (int k = 0; k < states.size(); k++) {
            rows.add(row(stateName(k) + ", in " + ModesJob.STATES, states.get(k)));
        }
        List<Basins.Basin> basins = analysis.basins().list();
        for (int k = 0; k < basins.size(); k++) {
            rows.add(row((k + 1) + ", in " + ModesJob.BASINS, basins.get(k)));
        }
        page.paragraph(
                        states.isEmpty()
                                ? "Mode 1 does not have two basins, so no states are suggested."
                                : "For the rates between A and B, give " + ModesJob.STATES
                                        + " to pfold committor --labels.")
                .table(List.of("State", "Minimum", "Population", "Frames labelled", "Representative"), rows);
    }

    private List<String> row(String name, Basins.Basin basin) {
        return List.of(
                name,
                Arrays.stream(basin.centre()).mapToObj(x -> Figures.of(x, 2)).collect(Collectors.joining(", ")),
                Figures.of(100 * basin.population(), 2) + "%",
                String.format(Locale.ROOT, "%,d", basin.frames()),
                answers.describeFrame(basin.representative()));
    }

    private void mode(Page page, int k) {
        ModeAnalysis.Mode mode = analysis.modes().get(k);
        double[] x = mode.line().grid().centres();
        Axis along = Axis.linear(name(k), "");
        Plot energy = new Plot(
                        "Free energy",
                        along,
                        Axis.linear("free energy", "kT"),
                        "A mode squeezes its basins, so the heights are not those of a natural coordinate.")
                .line("free energy", x, mode.line().freeEnergy());
        List<Basins.Basin> states = k == 0 ? analysis.states().list() : List.of();
        for (int state = 0; state < states.size(); state++) {
            energy.mark(stateName(state), states.get(state).centre()[0]);
        }
        page.plot(energy);
        if (analysis.linked()) {
            Plot theta = new Plot(
                            "θ profile",
                            along,
                            Axis.linear("θ", "").spanning(-0.5, 0.5),
                            "θ is 0 at every lag for a true mode. Where it is below 0 at short lags, the mode is suboptimal.")
                    .graded();
            for (Relaxation.Rung rung : mode.relaxation().rungs()) {
                theta.line("lag " + rung.lag(), x, mode.relaxation().theta(rung));
            }
            page.plot(theta.guide("true mode", x, new double[x.length]));
        }
        page.bars(
                "The CVs behind it",
                mode.ranking().entries().stream()
                        .limit(MOST_CVS)
                        .map(entry -> new Page.Bar(
                                answers.cv(entry).label(), entry.share(), Math.round(100 * entry.share()) + "%"))
                        .toList(),
                "The share of the mode's changes that each CV explains alone. Correlated CVs share the credit.");
    }

    private static String name(int mode) {
        return "Mode " + (mode + 1);
    }

    private static String stateName(int state) {
        return state == 0 ? "A" : "B";
    }
}
