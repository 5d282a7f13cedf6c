package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeedsCommandTest {
    @TempDir
    Path folder;

    @Test
    void seedsAreTheNamedFramesAndLieEvenlyAlongTheRadius() throws IOException {
        // With a constant diffusion coefficient the radius is the natural coordinate. The data shun the barriers.
        fit("radial", "dim=3", "start=spread", 3000);
        Cli.run("seeds", at("run"), "--count", 500, "--out", at("seeds")).succeeds();
        float[] frames = Cli.floats(at("data/x.npy"));
        float[] committor = Cli.floats(at("run/committor.npy"));
        float[] rows = Cli.floats(at("seeds/seeds.npy"));
        List<String[]> table = table();
        for (int k = 0; k < table.size(); k++) {
            int frame = 11 * Integer.parseInt(table.get(k)[1]) + Integer.parseInt(table.get(k)[2]);
            assertThat(Arrays.copyOfRange(rows, 3 * k, 3 * k + 3))
                    .containsExactly(Arrays.copyOfRange(frames, 3 * frame, 3 * frame + 3));
            assertThat(Float.parseFloat(table.get(k)[3])).isEqualTo(committor[frame]);
        }
        assertThat(table).hasSize(500);
        assertThat(table.stream().map(row -> row[1]).distinct().count()).isGreaterThan(400);
        for (int from = 2; from < 12; from += 2) {
            int low = from;
            assertThat(radii(rows).filter(r -> r > low && r < low + 2).count()).isBetween(60L, 140L);
        }
    }

    @Test
    void aDisconnectedRunGetsSeedsAtBothFrontiersDespiteSlowerMotions() throws IOException {
        simulate("double-well", 2000, "barrier=14", "start=states", "dim=8", "nuisance-time=1000", "rotation=0");
        committor("--fit-only");
        assertThat(Cli.run("seeds", at("run"), "--count", 200, "--out", at("seeds"))
                        .succeeds()
                        .err())
                .contains("do not link");
        double[] all = column(Cli.floats(at("data/x.npy")), 8, 0);
        double[] seeds = column(Cli.floats(at("seeds/seeds.npy")), 8, 0);
        for (int side : new int[] {-1, 1}) {
            double innermostFiftieth = Arrays.stream(all)
                    .map(x -> side * x)
                    .filter(x -> x > 0)
                    .sorted()
                    .toArray()[all.length / 100];
            assertThat(Arrays.stream(seeds)
                            .map(x -> side * x)
                            .filter(x -> x > 0 && x < innermostFiftieth)
                            .count())
                    .isGreaterThan(25);
        }
        assertThat(table().stream()
                        .collect(Collectors.groupingBy(row -> row[1] + "," + row[2], Collectors.counting()))
                        .values())
                .allMatch(uses -> uses <= 31);
    }

    @Test
    void seedsClimbFlanksThatEveryRunLeavesWithinAFewFrames() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("run,x\n");
        for (int run = 0; run < 400; run++) {
            int well = run % 2 == 0 ? -1 : 1;
            double x = 0.3 * well;
            for (int frame = 0; frame < 20; frame++) {
                text.append(run).append(',').append(x).append('\n');
                x += 0.3 * (well - x) + 0.05 * random.nextGaussian();
            }
        }
        Files.writeString(at("runs.csv"), text);
        Cli.run(
                        "committor",
                        at("runs.csv"),
                        "--trajectory-column=run",
                        "--state-a=x < -0.9",
                        "--state-b=x > 0.9",
                        "--fit-only",
                        "--out",
                        at("run"))
                .succeeds();
        Cli.run("seeds", at("run"), "--count", 100, "--out", at("seeds")).succeeds();
        List<Integer> frames =
                table().stream().map(row -> Integer.parseInt(row[2])).toList();
        assertThat(frames).doesNotContain(0);
        assertThat(frames).filteredOn(frame -> frame == 1).hasSizeGreaterThan(20);
        assertThat(frames).filteredOn(frame -> frame >= 4).hasSizeGreaterThan(10);
    }

    @Test
    void anUndersampledChannelGetsItsShare() throws IOException {
        fit("two-channel", "imbalance=9", "start=spread", 4000);
        Cli.run("seeds", at("run"), "--count", 600, "--out", at("seeds")).succeeds();
        float[] rows = Cli.floats(at("seeds/seeds.npy"));
        double[] x = column(rows, 2, 0);
        double[] y = column(rows, 2, 1);
        double lower = IntStream.range(0, x.length)
                .filter(k -> Math.abs(x[k]) < 0.5)
                .map(k -> y[k] < 0 ? 1 : 0)
                .average()
                .orElseThrow();
        assertThat(lower).isCloseTo(0.5, within(0.2));
    }

    @Test
    void coordinatesGiveAStructureEachAndEarlierSeedsGo() throws IOException {
        Molecule molecule = Molecule.wander(3000, 1);
        Cli.run(
                        "committor",
                        molecule.write(at("md.xyz")),
                        "--state-a",
                        Molecule.STATE_A,
                        "--state-b",
                        Molecule.STATE_B,
                        "--stride",
                        2,
                        "--fit-only",
                        "--out",
                        at("run"))
                .succeeds();
        Cli.run("seeds", at("run"), "--count", 9, "--out", at("seeds")).succeeds();
        Cli.run("seeds", at("run"), "--count", 3, "--structures", "gro", "--out", at("seeds"), "--overwrite")
                .succeeds();
        assertThat(at("seeds").toFile().list())
                .containsExactlyInAnyOrder("seeds.csv", "seed-000000.gro", "seed-000001.gro", "seed-000002.gro");
        double[][] atoms = molecule.frames().get(Integer.parseInt(table().get(2)[2]));
        String lastAtom = Files.readAllLines(at("seeds/seed-000002.gro")).get(6);
        assertThat(Double.parseDouble(lastAtom.substring(20, 28))).isCloseTo(atoms[4][0], within(6e-4));
    }

    @Test
    void inputsThatMovedOrChangedAreNoticed() throws IOException {
        fit("double-well", "barrier=2", "start=spread", 500);
        Files.move(at("data"), at("moved"));
        Cli.run("seeds", at("run"), "--count", 5, "--out", at("seeds")).isRefused("x.npy", "--inputs");
        Cli.run("seeds", at("run"), "--count", 5, "--inputs", at("moved"), "--out", at("seeds"))
                .succeeds();
        simulate("double-well", 500, "barrier=3");
        Cli.run("seeds", at("run"), "--count", 5, "--out", at("other")).isRefused("has changed", "no longer gives");
        simulate("double-well", 400, "barrier=2");
        Cli.run("seeds", at("run"), "--count", 5, "--out", at("other")).isRefused("has changed", "5500 frames");
    }

    @Test
    void badRequestsAreRefused() throws IOException {
        Cli.run("seeds", folder, "--count", 0, "--out", at("seeds")).isRefused("--count");
        Cli.run("seeds", folder, "--count", 5, "--out", at("seeds")).isRefused("summary.json");
        Files.writeString(at("committor.npy"), "");
        for (String damaged : List.of("", "[1]", "{\"format_version\": 1, \"inputs\": [", "{\"format_version\": 1}")) {
            Files.writeString(at("summary.json"), damaged);
            Cli.run("seeds", folder, "--count", 5, "--out", at("seeds")).isRefused("summary.json is damaged");
        }
    }

    private void fit(String system, String setting, String start, int trajectories) {
        simulate(system, trajectories, setting, start);
        committor("--quiet");
    }

    private void simulate(String system, int trajectories, String... settings) {
        Stream<Object> flags =
                Stream.of("simulate", system, "--trajectories", trajectories, "--out", at("data"), "--overwrite");
        Cli.run(Stream.concat(flags, Arrays.stream(settings).map(setting -> "--set=" + setting))
                        .toArray())
                .succeeds();
    }

    private void committor(String flag) {
        Cli.run("committor", at("data/x.npy"), "--labels", at("data/labels.npy"), flag, "--out", at("run"))
                .succeeds();
    }

    private List<String[]> table() throws IOException {
        List<String> lines = Files.readAllLines(at("seeds/seeds.csv"));
        assertThat(lines.get(0)).isEqualTo("file,trajectory,frame,committor");
        return lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
    }

    private Path at(String name) {
        return folder.resolve(name);
    }

    private static double[] column(float[] rows, int width, int column) {
        return IntStream.range(0, rows.length / width)
                .mapToDouble(k -> rows[k * width + column])
                .toArray();
    }

    private static DoubleStream radii(float[] rows) {
        return IntStream.range(0, rows.length / 3)
                .mapToDouble(k -> Math.hypot(Math.hypot(rows[3 * k], rows[3 * k + 1]), rows[3 * k + 2]));
    }
}
