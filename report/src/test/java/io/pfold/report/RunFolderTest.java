package io.pfold.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.CommittorEstimator;
import io.pfold.CommittorResult;
import io.pfold.Trajectories;
import io.pfold.WeightSource;
import io.pfold.advice.Check;
import io.pfold.advice.Control;
import io.pfold.advice.Remedy;
import io.pfold.report.file.CsvWriter;
import io.pfold.report.file.JsonFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
    @TempDir
    Path folder;

    /** Each run stays on its side, so the verdict has advice to give. */
    private static CommittorResult disconnected() {
        Random random = new Random(1);
        Trajectories.Builder builder = Trajectories.builder(List.of("<b>x</b>"));
        for (int run = 0; run < 40; run++) {
            for (int t = 0; t < 20; t++) {
                double x = random.nextDouble() + 5 * (run % 2);
                builder.add(new double[] {x}, x < 0.5 ? 1 : x > 5.5 ? 2 : 0);
            }
            builder.endTrajectory();
        }
        return new CommittorEstimator().fit(builder.build());
    }

    @Test
    void eachClientNamesTheRemediesInItsOwnTermsAndScriptsGetTheFailedChecks() {
        CommittorResult result = disconnected();
        assertThat(result.verdict().failedChecks()).containsExactly(Check.LINKS);
        assertThat(result.verdict().remedies().get(0).uses())
                .extracting(Remedy.Use::control)
                .containsExactly(Control.SEEDS, Control.ROUNDS);
        assertThat(result.verdict().advice().get(0)).contains("SeedPicker.pick()");
        assertThat(result.weightSource()).isEqualTo(WeightSource.NONE);
        assertThat(result.counted()).isEmpty();

        RunFolder.create(folder).withTerms(use -> "[" + use.control() + "]").write(result);
        JsonFile verdict = JsonFile.read(folder.resolve("summary.json"), 1).object("verdict");
        assertThat(verdict.list("failed", String.class)).containsExactly("links");
        assertThat(verdict.list("advice", String.class).get(0)).contains("([SEEDS], or [ROUNDS]");
        assertThat(folder.resolve("report.html")).content().contains("[SEEDS]").doesNotContain("SeedPicker", "<b>x");
    }

    @Test
    void textStaysTextInACsvFile() {
        CsvWriter.write(
                folder.resolve("a.csv"),
                List.of("name", "n"),
                csv -> csv.text("=1,\"2\"").number(3L).endRow());
        assertThat(folder.resolve("a.csv")).hasContent("name,n\n\"'=1,\"\"2\"\"\",3\n");
    }
}
