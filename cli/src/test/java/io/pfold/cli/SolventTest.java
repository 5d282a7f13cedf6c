package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pfold.Trajectories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Systems with water, and tables beside coordinates. */
class SolventTest {
    @TempDir
    Path folder;

    private int[] sites;

    /** The first two atoms are 0.3 nm apart, and 0.05 more for each site of a walk. All the others lie anywhere. */
    private Path write(String name, int frames, List<String> solute, int waters, boolean reversed) throws IOException {
        sites = Walks.write(folder.resolve("walk.csv"), "noise", 1, frames, run -> 0)
                .sites();
        SplittableRandom random = new SplittableRandom(1);
        int atoms = solute.size() + waters;
        StringBuilder text = new StringBuilder();
        for (int t = 0; t < frames; t++) {
            double[] x = random.doubles(3L * atoms, 0, 2).toArray();
            System.arraycopy(new double[] {1, 1, 1, 1.3 + 0.05 * sites[t], 1, 1}, 0, x, 0, 6);
            text.append("t= ").append(2 * t).append('\n').append(atoms).append('\n');
            for (int atom = 0; atom < atoms; atom++) {
                String[] names = (atom < solute.size() ? solute.get(atom) : "SOL OW").split(" ", -1);
                int at = 3 * (reversed && atom >= solute.size() ? atoms - 1 - atom + solute.size() : atom);
                text.append(String.format(
                        Locale.ROOT,
                        "%5d%-5s%5s%5d%8.3f%8.3f%8.3f\n",
                        atom + 1,
                        names[0],
                        names[1],
                        atom + 1,
                        x[at],
                        x[at + 1],
                        x[at + 2]));
            }
            text.append("2 2 2\n");
        }
        return Files.writeString(folder.resolve(name), text);
    }

    private Path ions(String name, int frames, int waters, boolean reversed) throws IOException {
        return write(name, frames, List.of("NA NA", "CL CL"), waters, reversed);
    }

    private Cli fit(Path file, Object... more) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "committor",
                                file,
                                "--state-a=distance(1,2) < 0.32",
                                "--state-b=distance(1,2) > 0.58",
                                "--overwrite",
                                "--out",
                                folder.resolve("run")),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void theDefaultForIonsDoesNotDependOnTheNumbersOfTheWaters() throws IOException {
        assertThat(fit(ions("a.gro", 2000, 20, false)).succeeds().err())
                .contains("nearest waters")
                .doesNotContain("singles out");
        float[] q = Cli.floats(folder.resolve("run/committor.npy"));
        fit(ions("b.gro", 2000, 20, true)).succeeds();

        assertThat(Cli.floats(folder.resolve("run/committor.npy"))).containsExactly(q, within(0.01f));
        assertThat(fit(folder.resolve("a.gro"), "--cv=contacts(ions, water)", "--cv=distance(1,2)", "--fit-only")
                        .err())
                .contains("singles out", "coordination(");
    }

    @Test
    void aLigandIsPlacedByItsDistancesToTheReceptor() throws IOException {
        List<String> solute = Stream.concat(
                        Stream.of("LIG C1", "LIG O1"),
                        Stream.generate(() -> "ALA CA").limit(25))
                .toList();

        assertThat(Trajectories.files(write("a.gro", 2, solute, 0, false).toString())
                        .read()
                        .cvNames())
                .hasSize(50)
                .allMatch(name -> name.startsWith("LIG"));
    }

    @Test
    void cvsOfAWideFrameAreTheSameWhenTheyAreComputedEarly() throws IOException {
        String file = ions("a.gro", 150, 1100, false).toString();
        String cv = "coordination(1, water, 0.35)";
        float[] early = Trajectories.files(file).withCvs(cv).read().cvs().toArray();
        float[] late = Trajectories.files(file)
                .withCvs(cv, "distances(index 1, water)")
                .read()
                .cvs()
                .toArray();

        IntStream.range(0, 150).forEach(t -> assertThat(early[t]).isEqualTo(late[1101 * t]));
    }

    @Test
    void aTableIsJoinedAndCheckedByLengthAndTime() throws IOException {
        Path run = ions("a.gro", 2000, 10, false);
        Path table = folder.resolve("own.csv");
        List<String> rows = Stream.concat(
                        Stream.of("time,site"), IntStream.range(0, 2000).mapToObj(t -> 2 * t + "," + sites[t]))
                .toList();
        fit(run, "--table", Files.write(table, rows), "--cv=site").succeeds();
        float[] q = Cli.floats(folder.resolve("run/committor.npy"));

        IntStream.range(0, q.length).forEach(t -> assertThat(q[t]).isCloseTo(sites[t] / 6f, within(0.1f)));
        Cli.run("seeds", folder.resolve("run"), "--count=2", "--out", folder.resolve("seeds"))
                .succeeds();
        assertThat(folder.resolve("seeds/seed-000000.gro")).content().contains("OW", "2.00000");
        fit(run, "--table", Files.write(table, rows.subList(0, 2000))).isRefused("1999 rows", "2000 frames");
        fit(
                        run,
                        "--table",
                        Files.write(
                                table,
                                IntStream.range(-1, 2000)
                                        .mapToObj(t -> t < 0 ? "time,site" : t + ",1")
                                        .toList()))
                .isRefused("Row 1", "2 ps");
    }

    @Test
    void aMisspeltOptionIsRefused() throws IOException {
        Cli.run("info", ions("a.gro", 2, 1, false), "--read", "encodng=utf-8").isRefused("Did you mean", "encoding");
    }

    @Test
    void anEnsembleGivesItsStoredCoordinates() throws IOException {
        Cli.run(
                        "features",
                        "../plugins/src/test/resources/hdf5/west-irregular.h5",
                        "--read=coordinates=angstrom",
                        "--cv=distance(1,2) - c2 / 10",
                        "--out",
                        folder.resolve("out.npy"))
                .succeeds();

        assertThat(Cli.floats(folder.resolve("out.npy"))).containsExactly(new float[11], within(1e-5f));
    }
}
