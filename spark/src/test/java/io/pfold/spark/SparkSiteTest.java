package io.pfold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pfold.cli.Main;
import io.pfold.cli.job.Site;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSiteTest {
    @TempDir
    Path folder;

    private String run(Site site, int expectedExit, Object... args) {
        StringWriter err = new StringWriter();
        String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
        int exit = Main.run(site, new PrintWriter(Writer.nullWriter()), new PrintWriter(err), words);
        assertThat(exit).as(err.toString()).isEqualTo(expectedExit);
        return err.toString();
    }

    private JsonNode fit(Site site, String out, String memory) throws IOException {
        Path x = folder.resolve("x.npy");
        Path labels = folder.resolve("labels.npy");
        run(
                site,
                0,
                "committor",
                x,
                "--labels",
                labels,
                "--iterations",
                1,
                "--memory",
                memory,
                "--out",
                folder.resolve(out));
        return new ObjectMapper()
                .readTree(folder.resolve(out).resolve("summary.json").toFile());
    }

    @Test
    void givesTheBitsOfTheLocalFit() throws IOException {
        run(Site.LOCAL, 0, "simulate", "radial", "--set", "dim=6", "--trajectories", 8000, "--out", folder);
        JsonNode local = fit(Site.LOCAL, "local", "50m");
        JsonNode spark;
        try (SparkSite site = new SparkSite(LocalSpark::context)) {
            spark = fit(site, "spark", "2m");
        }
        for (String file : List.of("committor.npy", "weights.npy", "profiles.csv", "model.pfold")) {
            assertThat(folder.resolve("spark").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("local").resolve(file));
        }
        for (String key : List.of("frames", "trajectories", "dr2", "transitions", "flux", "mfpt_ab", "verdict")) {
            assertThat(spark.required(key)).as(key).isEqualTo(local.required(key));
        }
        assertThat(spark.get("backend").asText()).startsWith("vector");
        assertThat(spark.at("/spark/partitions").asInt()).isEqualTo(2);
    }

    @Test
    void badInputOnAnExecutorIsRefusedAsItIsLocally() throws IOException {
        Path file = Files.writeString(folder.resolve("x.csv"), "x\n0\n1\nnan\n2\n");
        Object[] args = {"committor", file, "--state-a", "x<1", "--state-b", "x>1", "--out", folder.resolve("run")};
        try (SparkSite site = new SparkSite(LocalSpark::context)) {
            assertThat(run(site, 2, args)).contains("frame 2").isEqualTo(run(Site.LOCAL, 2, args));
        }
    }
}
