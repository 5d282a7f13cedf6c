package io.pfold.report;

import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Axis;
import io.pfold.report.page.Figures;
import io.pfold.report.page.Page;
import io.pfold.report.page.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report on slow modes. */
final class ModesReport {
    private static final int MOST_CVS = 10;

    private final Answers answers;
    private final Results.Modes summary;
    private final List<Results.Mode> modes;
    private final String unit;

    private ModesReport(Answers answers) {
        this.answers = answers;
        summary = answers.results(Results.Modes.class);
        modes = summary.modes();
        unit = answers.timeUnit();
    }

    static Page page(Answers answers) {
        return new ModesReport(answers).build();
    }

    private Page build() {
        Page page = ReportSections.begin("Slow modes", answers, List.of())
                .cards(
                        answers.trusted(),
                        IntStream.range(0, modes.size()).mapToObj(this::card).toList())
                .section("Times and states");
        if (!byLag(0).isEmpty()) {
            page.plot(impliedTimes());
        }
        if (modes.size() > 1) {
            page.plot(plane());
        }
        states(page);
        for (int k = 0; k < modes.size(); k++) {
            mode(page.section(name(k)), k);
        }
        return RunDetails.addTo(page, answers);
    }

    /** None if the data are not linked. */
    private List<Results.AtLag> byLag(int mode) {
        return modes.get(mode).timeByLag();
    }

    private Page.Card card(int k) {
        Interval time = summary.timescales().get(k);
        return Double.isFinite(time.value()) && !time.isResult()
                ? new Page.Card(name(k), Figures.NO_RESULT, "", List.of())
                : new Page.Card(
                        name(k),
                        Figures.of(time.value(), 3),
                        unit,
                        List.of(
                                "95%: " + Figures.of(time.low(), 3) + " to " + Figures.of(time.high(), 3),
                                "at lag " + modes.get(k).lag()));
    }

    private Plot impliedTimes() {
        Plot plot = new Plot(
                "Implied times",
                Axis.log("lag", "frames"),
                Axis.log("relaxation time", unit),
                "A true mode has the same time at every lag. Each time is taken where its curve levels off.");
        for (int k = 0; k < modes.size(); k++) {
            ReportSections.addByLag(plot, name(k), byLag(k));
        }
        return plot;
    }

    private Plot plane() {
        double[] first = answers.column("plane.edges1");
        double[] second = answers.column("plane.edges2");
        double[] energy = answers.column("plane.free_energy");
        int columns = second.length - 1;
        double[][] rows = new double[first.length - 1][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(energy, row * columns, (row + 1) * columns));
        List<Results.Basin> basins = summary.basins();
        return new Plot(
                        "Free energy over two modes",
                        Axis.linear(name(0), ""),
                        Axis.linear(name(1), ""),
                        "Each long-lived state shows as a small, deep basin.")
                .heat(Axis.linear("free energy", "kT"), first, second, rows)
                .points(
                        "basins",
                        basins.stream()
                                .mapToDouble(basin -> basin.centre().get(0))
                                .toArray(),
                        basins.stream()
                                .mapToDouble(basin -> basin.centre().get(1))
                                .toArray());
    }

    private void states(Page page) {
        List<List<String>> rows = new ArrayList<>();
        List<Results.Basin> states = summary.states();
        for (int k = 0; k < states.size(); k++) {
            rows.add(row(stateName(k) + ", in states.npy", states.get(k)));
        }
        List<Results.Basin> basins = summary.basins();
        for (int k = 0; k < basins.size(); k++) {
            rows.add(row((k + 1) + ", in basins.npy", basins.get(k)));
        }
        page.paragraph(
                        states.isEmpty()
                                ? "Mode 1 does not have two basins, so no states are suggested."
                                : "For the rates between A and B, fit a committor with states.npy as the labels.")
                .table(List.of("State", "Minimum", "Population", "Frames labelled", "Representative"), rows);
    }

    private List<String> row(String name, Results.Basin basin) {
        return List.of(
                name,
                basin.centre().stream().map(x -> Figures.of(x, 2)).collect(Collectors.joining(", ")),
                Figures.of(100 * basin.population(), 2) + "%",
                String.format(Locale.ROOT, "%,d", basin.frames()),
                Answers.place(basin.representative()));
    }

    private void mode(Page page, int k) {
        String column = "mode" + (k + 1);
        double[] x = answers.column(column);
        Axis along = Axis.linear(name(k), "");
        Plot energy = new Plot(
                        "Free energy",
                        along,
                        Axis.linear("free energy", "kT"),
                        "A mode squeezes its basins, so the heights are not those of a natural coordinate.")
                .line("free energy", x, answers.column(column + "_free_energy"));
        List<Results.Basin> states = k == 0 ? summary.states() : List.of();
        for (int state = 0; state < states.size(); state++) {
            energy.mark(stateName(state), states.get(state).centre().get(0));
        }
        page.plot(energy);
        if (!byLag(k).isEmpty()) {
            Plot theta = new Plot(
                            "θ profile",
                            along,
                            Axis.linear("θ", "").spanning(-0.5, 0.5),
                            "θ is 0 at every lag for a true mode. Where it is below 0 at short lags, the mode is suboptimal.")
                    .graded();
            for (Results.AtLag at : byLag(k)) {
                theta.line("lag " + at.lag(), x, answers.column(column + "_theta_" + at.lag()));
            }
            page.plot(theta.guide("true mode", x, new double[x.length]));
        }
        page.bars(
                "The CVs behind it",
                modes.get(k).ranking().stream()
                        .limit(MOST_CVS)
                        .map(entry -> new Page.Bar(entry.label(), entry.share(), Math.round(100 * entry.share()) + "%"))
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
