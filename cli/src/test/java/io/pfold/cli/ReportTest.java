package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pfold.report.page.Axis;
import io.pfold.report.page.Figures;
import io.pfold.report.page.Page;
import io.pfold.report.page.Plot;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ReportTest {
    private static final String MARKUP = "</script><!--<script><img src=x onerror=fail()>&amp;'é";

    @TempDir
    Path folder;

    @Test
    void aGoodRunDrawsEveryPlotAndKeepsNamesAsText() throws Exception {
        Path run = folder.resolve("run");
        String fileName = "<b>walks&lt;.csv";
        Walks.write(folder.resolve(fileName), MARKUP, 8, 4000, number -> 3)
                .run("committor", run, "--dt=2ps", "--holdout=0.25")
                .succeeds();
        assertThat(run.resolve(Page.FILE)).content().contains("Leon Sorokin", "Permission is hereby granted");

        Browser page = Browser.open(run.resolve(Page.FILE), folder).drewEverything();
        assertThat(page.ink())
                .containsOnlyKeys(
                        "Free energy and reactive current",
                        "One trajectory",
                        "Along the natural coordinate",
                        "Along the committor",
                        "Diffusion coefficient",
                        "Flux by lag",
                        "Flux across each value of q",
                        "Committor test by lag",
                        "Predicted and observed outcomes",
                        "q against site",
                        "q against " + MARKUP);
        JsonNode flux = Cli.json(run.resolve("summary.json")).get("flux");
        assertThat(page.text())
                .containsSubsequence(
                        "State A: site < 0.5",
                        "Verdict: good",
                        Figures.of(1e12 * flux.get("value").asDouble(), 3) + " s⁻¹",
                        Figures.of(1e12 * flux.get("low").asDouble(), 3) + " to ",
                        "Free energy",
                        MARKUP,
                        fileName);
    }

    @Test
    void aFailedCheckLeavesNoConfidentRate() throws Exception {
        Path run = folder.resolve("run");
        Cli cli = Walks.write(folder.resolve("pairs.csv"), "noise", 3500, 2, number -> number % 7)
                .run("committor", run)
                .succeeds();
        for (String text : new String[] {cli.out(), Files.readString(run.resolve(Page.FILE))}) {
            assertThat(text)
                    .containsSubsequence("Verdict: undersampled", "do not rely on them", "flux", "about 0.01")
                    .doesNotContain("with 95% intervals")
                    .doesNotContainPattern("0\\.0\\d+ to 0\\.0\\d+");
        }
    }

    @Test
    void aDisconnectedRunShowsTheGapAndNoRate() throws Exception {
        Path run = folder.resolve("run");
        // Two steps from each wall leave the middle site unvisited.
        Walks.write(folder.resolve("basins.csv"), "noise", 2000, 3, number -> number % 2 * Walks.LAST)
                .run("committor", run)
                .succeeds();
        Browser page = Browser.open(run.resolve(Page.FILE), folder).drewEverything();
        assertThat(page.text())
                .contains("Verdict: disconnected", "What to do next", "Where the data lie")
                .doesNotContain("MFPT", "NaN", "unknown", "Free energy");
    }

    @Test
    void everyKindOfPlotCopesWithAwkwardValues() throws Exception {
        double[] x = {3, 1, 2, 2};
        double[] y = {1e-9, 0, 5, Double.POSITIVE_INFINITY};
        double[] one = {7};
        double[] edges = {0, 1, 2};
        Path file = folder.resolve(Page.FILE);
        new Page("Parts", "")
                .plot(plot("bars").bars("b", x, x))
                .plot(plot("single").line("l", one, one))
                .plot(new Plot("log", Axis.log("x", ""), Axis.log("y", ""), "").points("p", x, y, y, x))
                .plot(plot("heat").heat(Axis.log("z", ""), edges, edges, new double[][] {{1, 2}, {0, Double.NaN}}))
                .plot(plot("nothing").line("l", one, new double[] {Double.NaN}))
                .write(file);
        Browser page = Browser.open(file, folder);
        assertThat(page.faults()).isEmpty();
        assertThat(page.ink())
                .hasSize(5)
                .allSatisfy((title, pixels) -> assertThat(pixels > 0).as(title).isEqualTo(!title.equals("nothing")));
        assertThat(page.text()).containsOnlyOnce("nothing to plot");
    }

    @Test
    void theBrowserNoticesErrorsAndRequests() throws Exception {
        Path file = folder.resolve(Page.FILE);
        new Page("Broken", "").write(file);
        String broken = "<script>new Image().src = 'absent.png'; missing();</script></body>";
        Files.writeString(file, Files.readString(file).replace("</body>", broken));
        assertThat(Browser.open(file, folder).faults())
                .anyMatch(fault -> fault.contains("missing is not defined"))
                .anyMatch(fault -> fault.startsWith("request"));
    }

    private static Plot plot(String title) {
        return new Plot(title, Axis.linear("x", ""), Axis.linear("y", ""), "");
    }
}
