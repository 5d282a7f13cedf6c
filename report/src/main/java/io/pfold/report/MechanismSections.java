package io.pfold.report;

import io.pfold.core.outcome.MechanismResults;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Axis;
import io.pfold.report.page.Figures;
import io.pfold.report.page.MechanismText;
import io.pfold.report.page.Page;
import io.pfold.report.page.Plot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The parts of a committor's report that say how the transition happens. */
record MechanismSections(Answers answers, Page page) {
    private static final double[] CONTOURS = {0.1, 0.5, 0.9};

    void add(MechanismResults mechanism) {
        page.section("Mechanism").list(MechanismText.of(mechanism));
        mechanism.map().ifPresent(axes -> page.plot(map(axes)));
        page.plot(new Plot(
                        "One trajectory",
                        Axis.linear("time", answers.timeUnit()),
                        CommittorPlots.Q,
                        "The stretch over which q changes most, from " + Answers.place(mechanism.trace())
                                + ". A transition is a passage from 0 to 1, or back; a rest between them is an intermediate.")
                .line("q", answers.column("trace.time"), answers.column("trace.q")));
        if (mechanism.explanation().isPresent()) {
            MechanismResults.Explained explanation = mechanism.explanation().orElseThrow();
            addBars(
                    "CVs that reproduce q",
                    explanation.cvs().stream()
                            .map(cv -> bar(cv.label(), cv.share()))
                            .toList(),
                    "The share of the variance of q, on the way from A to B, that each CV adds to those above it.");
            addBars(
                    "The same by residue",
                    explanation.residues().stream()
                            .map(it -> bar(it.residue(), it.share()))
                            .toList(),
                    "Each CV's share goes in equal parts to the residues of its atoms.");
        }
    }

    private static Page.Bar bar(String name, double share) {
        return new Page.Bar(name, share, Figures.percent(share));
    }

    private void addBars(String heading, List<Page.Bar> bars, String reading) {
        if (!bars.isEmpty()) {
            page.bars(heading, bars, reading);
        }
    }

    private Plot map(List<String> axes) {
        Plot plot = plainMap(axes);
        markBottom("A", q -> q < CONTOURS[0], plot);
        markBottom("B", q -> q > CONTOURS[2], plot);
        return plot;
    }

    private void markBottom(String state, DoublePredicate onItsSide, Plot plot) {
        double[] energy = answers.column("map.free_energy");
        double[] x = answers.column("map.x");
        double[] y = answers.column("map.y");
        int side = y.length - 1;
        IntStream.range(0, energy.length)
                .filter(cell -> onItsSide.test(answers.column("map.committor")[cell]))
                .boxed()
                .min(Comparator.comparingDouble(cell -> energy[cell]))
                .ifPresent(cell -> plot.label(
                        state, (x[cell / side] + x[cell / side + 1]) / 2, (y[cell % side] + y[cell % side + 1]) / 2));
    }

    private Plot plainMap(List<String> axes) {
        return new Plot(
                        "Free energy and reactive current",
                        Axis.linear(axes.get(0), ReportSections.unitOf(axes.get(0))),
                        Axis.linear(axes.get(1), ReportSections.unitOf(axes.get(1))),
                        "Dark is low in free energy. The red line is the transition state, q = 0.5; the dashed ones are q = 0.1"
                                + " and 0.9. The arrows show where the flux from A to B crosses the barrier, and how much of it.")
                .heat(
                        Axis.linear("F", "kT"),
                        answers.column("map.x"),
                        answers.column("map.y"),
                        square("map.free_energy"))
                .contours(square("map.committor"), CONTOURS)
                .arrows(square("map.current_x"), square("map.current_y"));
    }

    private double[][] square(String name) {
        double[] flat = answers.column(name);
        int side = answers.column("map.y").length - 1;
        return IntStream.range(0, flat.length / side)
                .mapToObj(row -> Arrays.copyOfRange(flat, row * side, (row + 1) * side))
                .toArray(double[][]::new);
    }
}
