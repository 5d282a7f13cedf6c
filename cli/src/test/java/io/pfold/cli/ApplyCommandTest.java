package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.core.model.Checkpoint;
import io.pfold.core.model.SavedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplyCommandTest {
    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    @BeforeAll
    static void fitOneSeed() {
        for (String seed : List.of("1", "2")) {
            Cli.run(
                            "simulate",
                            "radial",
                            "--set",
                            "dim=5",
                            "--trajectories",
                            6000,
                            "--seed",
                            seed,
                            "--out",
                            shared.resolve(seed))
                    .succeeds();
        }
        Cli.run(
                        "committor",
                        shared.resolve("1/x.npy"),
                        "--labels",
                        shared.resolve("1/labels.npy"),
                        "--lag",
                        2,
                        "--out",
                        shared.resolve("run"))
                .succeeds();
    }

    @Test
    void theTrainingFilesGetTheBitsAndTheScoreOfTheFit() throws IOException {
        Cli applied = apply(shared.resolve("1/x.npy"), "--labels", shared.resolve("1/labels.npy"))
                .succeeds();
        assertThat(folder.resolve("out/committor.npy")).hasSameBinaryContentAs(shared.resolve("run/committor.npy"));
        JsonNode summary = Cli.json(folder.resolve("out/summary.json"));
        JsonNode fitted = Cli.json(shared.resolve("run/summary.json"));
        assertThat(summary.get("dr2")).isEqualTo(fitted.get("dr2"));
        assertThat(summary.get("transitions")).isEqualTo(fitted.get("transitions"));
        assertThat(summary.get("clamped").asInt()).isZero();
        assertThat(applied.err()).doesNotContain("Warning");
    }

    @Test
    void aFreshSeedIsAsCloseToItsExactCommittorAsTheFittedOne() throws IOException {
        apply(shared.resolve("2/x.npy"), "--labels", shared.resolve("2/labels.npy"))
                .succeeds();
        assertThat(error(folder.resolve("out"), "2")).isLessThan(1.2 * error(shared.resolve("run"), "1"));
    }

    @Test
    void aFitFromAnEarlierModelImprovesOnIt() throws IOException {
        Cli.run(
                        "committor",
                        shared.resolve("1/x.npy"),
                        "--labels",
                        shared.resolve("1/labels.npy"),
                        "--recipe",
                        "paper",
                        "--iterations",
                        4,
                        "--cv",
                        "c4",
                        "--cv",
                        "c2",
                        "--fit-only",
                        "--out",
                        folder.resolve("poor"))
                .succeeds();
        Object[] fit = {
            "committor",
            shared.resolve("2/x.npy"),
            "--labels",
            shared.resolve("2/labels.npy"),
            "--fit-only",
            "--start-from",
            folder.resolve("poor"),
            "--out",
            folder.resolve("better")
        };
        Cli.run(Stream.concat(Stream.of(fit), Stream.of("--cv", "c1")).toArray())
                .isRefused("does not have", "c4");
        Cli.run(fit).succeeds();
        Cli.run("apply", folder.resolve("poor"), fit[1], fit[2], fit[3], "--out", folder.resolve("out"))
                .succeeds();
        assertThat(error(folder.resolve("better"), "2")).isLessThan(error(folder.resolve("out"), "2") / 3);
        // The fit began at the earlier model's score, so that model's CVs were found under their new numbers.
        double first = Checkpoint.read(folder.resolve("better/checkpoint.pfold"))
                .state()
                .history()
                .get(0)
                .dr2();
        assertThat(first)
                .isEqualTo(
                        Cli.json(folder.resolve("out/summary.json")).get("dr2").asDouble());
    }

    @Test
    void framesOutOfRangeAreClampedAndCounted() throws IOException {
        Path table = Files.writeString(folder.resolve("far.txt"), "3 3 3 3 3\n500 0 0 0 0\n900 0 0 0 0\n2 3 2 3 2\n");
        assertThat(apply(table).succeeds().err()).contains("2 of 4 frames", "clamped", "counts as outside A and B");
        float[] values = Cli.floats(folder.resolve("out/committor.npy"));
        assertThat(values[1]).isEqualTo(values[2]).isBetween(0f, 1f);
    }

    @Test
    void inputsOfAnotherShapeAreRefused() throws IOException {
        apply(Files.writeString(folder.resolve("few.txt"), "1 2 3\n4 5 6\n"))
                .isRefused("needs the column 'c4'", "few.txt");
        apply(Files.writeString(folder.resolve("many.txt"), "1 2 3 4 5 6\n2 2 3 4 5 6\n"))
                .isRefused("by its position");
        apply(Molecule.wander(3, 1).write(folder.resolve("md.xyz"))).isRefused("fitted on a table");
        Cli.run("apply", shared.resolve("run"), "--out", folder.resolve("out")).isRefused("no input");
        Cli.run("apply", folder, shared.resolve("1/x.npy"), "--out", folder.resolve("out"))
                .isRefused("no model");
        Cli.run(
                        "apply",
                        shared.resolve("run"),
                        shared.resolve("1/x.npy"),
                        "--out",
                        shared.resolve("run"),
                        "--overwrite")
                .isRefused("model.pfold is an input");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aMissingGeneratorIsNamed() throws IOException {
        SavedModel model = SavedModel.read(shared.resolve("run"), Plugins.installed());
        List<SavedModel.NamedCv> cvs = new ArrayList<>(model.cvs());
        cvs.set(0, new SavedModel.NamedCv("2 * gyration(c1)", "size"));
        byte[] changed = new SavedModel(model.input(), cvs, model.outputs(), model.steps()).toBytes();
        Cli.run(
                        "apply",
                        Files.write(folder.resolve("m"), changed),
                        shared.resolve("1/x.npy"),
                        "--out",
                        folder.resolve("out"))
                .isRefused("needs the CV generator 'gyration'", "--plugin");
    }

    @Test
    void aModelCarriesItsReferenceStatesAndStride() throws IOException {
        Path trajectory = Molecule.wander(3000, 1).write(folder.resolve("md.xyz"));
        Path reference = Molecule.wander(1, 2).write(folder.resolve("ref.xyz"));
        Path run = folder.resolve("run");
        Cli.run(
                        "committor",
                        trajectory,
                        "--cv",
                        "distance(1,5) + rmsd(\"" + reference + "\")",
                        "--state-a",
                        Molecule.STATE_A,
                        "--state-b",
                        Molecule.STATE_B,
                        "--stride",
                        2,
                        "--fit-only",
                        "--out",
                        run)
                .succeeds();
        Files.delete(reference);
        Cli.run("apply", run, trajectory, "--out", folder.resolve("out")).succeeds();
        assertThat(folder.resolve("out/committor.npy")).hasSameBinaryContentAs(run.resolve("committor.npy"));
    }

    private Cli apply(Object... input) {
        return Cli.run(Stream.concat(
                        Stream.of("apply", shared.resolve("run"), "--out", folder.resolve("out")), Stream.of(input))
                .toArray());
    }

    private static double error(Path run, String seed) throws IOException {
        float[] values = Cli.floats(run.resolve("committor.npy"));
        float[] exact = Cli.floats(shared.resolve(seed + "/exact.npy"));
        return Math.sqrt(IntStream.range(0, exact.length)
                .mapToDouble(t -> Math.pow(values[t] - exact[t], 2))
                .average()
                .orElseThrow());
    }
}
