package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pfold.report.FrameFormat;
import io.pfold.spi.Atom;
import io.pfold.spi.Schema;
import io.pfold.spi.Topology;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that look like one thing and are another. */
class MisreadsTest {
    @TempDir
    Path folder;

    private Path write(String name, int rows, String header, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                header + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining()));
    }

    private static JsonNode info(Path file) throws IOException {
        return new ObjectMapper()
                .readTree(Cli.run("info", file, "--json").succeeds().out());
    }

    private Cli features(Path file, Object... flags) {
        return Cli.run(Stream.concat(
                        Stream.of("features", file, "--overwrite", "--out", folder.resolve("out.csv")),
                        Stream.of(flags))
                .toArray());
    }

    private List<String> written() throws IOException {
        return Files.readAllLines(folder.resolve("out.csv"));
    }

    private double firstValue() throws IOException {
        return Double.parseDouble(written().get(1));
    }

    private static String atom(String name, String residue, double x) {
        return String.format(
                Locale.ROOT, "ATOM      1  %-3s ALA A%5s   %8.3f%8.3f   0.000\n", name, residue, x, x * x / 40);
    }

    /** Two atoms that are (2, 2, 2) Å apart, less whole cells. */
    private Path dcd(String title, int version, float stepPs, double... cell) throws IOException {
        ByteBuffer out = ByteBuffer.allocate(196 + 3 * 104).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(84)
                .put("CORD".getBytes(StandardCharsets.US_ASCII))
                .putInt(3)
                .putInt(1)
                .putInt(1)
                .position(44);
        out.putFloat(stepPs / 0.04888821f).putInt(1).position(84);
        out.putInt(version)
                .putInt(84)
                .putInt(84)
                .putInt(1)
                .put(title.getBytes(StandardCharsets.US_ASCII))
                .position(180);
        out.putInt(84).putInt(4).putInt(2).putInt(4);
        for (int frame = 0; frame < 3; frame++) {
            out.putInt(48);
            Arrays.stream(cell).forEach(out::putDouble);
            out.putInt(48);
            // The second atom is one vector b further, for b = 20 Å at 60° to a.
            for (double b : new double[] {10, 10 * Math.sqrt(3), 0}) {
                out.putInt(8).putFloat(0).putFloat((float) (2 + b)).putInt(8);
            }
        }
        return Files.write(folder.resolve("md.dcd"), out.array());
    }

    @Test
    void cpptrajsCellsAreReadAndItsTimeStepIsNot() throws IOException {
        features(dcd("Cpptraj", 21, 0.001f, 30, 20, 40, 90, 90, 60)).succeeds();
        assertThat(firstValue()).isCloseTo(0.2 * Math.sqrt(3), within(1e-5));
        features(dcd("Cpptraj", 35, 0.001f, 30, 0.5, 20, 0, 0, 40)).succeeds();
        assertThat(firstValue()).isCloseTo(0.2 * Math.sqrt(3), within(1e-5));
        assertThat(info(folder.resolve("md.dcd")).get("dt").isNull()).isTrue();
        assertThat(info(dcd("Created by OpenMM", 24, 0.001f, 30, 0.5, 20, 0, 0, 40))
                        .get("dt")
                        .asDouble())
                .isEqualTo(0.001);
    }

    @Test
    void aPlaceholderIsNoBoxAndARealOneCanBeTurnedOff() throws IOException {
        double stored = 0.1 * Math.sqrt(144 + Math.pow(2 + 10 * Math.sqrt(3), 2) + 4);

        features(dcd("OpenMM", 24, 1, 1, 0, 1, 0, 0, 1)).succeeds();
        assertThat(firstValue()).isCloseTo(stored, within(1e-5));
        features(dcd("OpenMM", 24, 1, 30, 0.5, 20, 0, 0, 40), "--read", "box=none")
                .succeeds();
        assertThat(firstValue()).isCloseTo(stored, within(1e-5));
        features(dcd("LAMMPS", 24, 1, 30, 0.5, 20, 0, 0, 40), "--read", "units=nano")
                .succeeds();
        assertThat(firstValue()).isCloseTo(2 * Math.sqrt(3), within(1e-4));
    }

    @Test
    void aWholeMoleculeThatSpansHalfTheBoxDrawsAWarning() throws IOException {
        Path chain = write(
                "chain.pdb",
                5,
                "CRYST1   20.000   20.000   20.000  90.00  90.00  90.00\n",
                k -> atom("CA", k + " ", 3.5 * k));

        assertThat(features(chain, "--cv", "distance(1,5)").succeeds().err()).contains("--read box=none");
        assertThat(features(chain, "--cv", "distance(1,2)").succeeds().err()).doesNotContain("box");
    }

    @Test
    void stepsMendTimesThatSinglePrecisionHasLost() throws IOException {
        ByteBuffer xtc = ByteBuffer.allocate(200 * 68);
        for (int k = 0; k < 200; k++) {
            xtc.putInt(1995)
                    .putInt(1)
                    .putInt(1_000_000_000 + 25 * k)
                    .putFloat((float) (2e6 + 0.05 * k))
                    .put(new byte[36])
                    .putInt(1)
                    .putFloat(k)
                    .putFloat(0)
                    .putFloat(0);
        }

        JsonNode found = info(Files.write(folder.resolve("late.xtc"), xtc.array()));

        assertThat(found.get("frames").asInt()).isEqualTo(200);
        assertThat(found.get("trajectories").asInt()).isEqualTo(1);
        assertThat(found.get("dt").asDouble()).isEqualTo(0.05);
    }

    @Test
    void restartsShowInStepsAndInHeadersThatCutARow() throws IOException {
        IntFunction<String> dump = k -> "ITEM: TIMESTEP\n" + 10 * (k % 20)
                + "\nITEM: NUMBER OF ATOMS\n1\nITEM: ATOMS type x y z\n" + (1 + k / 40) + " " + k + " 0 0\n";
        JsonNode lammps = info(write("a.lammpstrj", 40, "", dump));
        JsonNode plumed = info(write(
                "COLVAR", 40, "#! FIELDS time x\n", k -> k == 20 ? "20 0.#! FIELDS time x\n" : k % 20 + " 0.5\n"));

        assertThat(lammps.get("trajectories").asInt()).isEqualTo(2);
        assertThat(lammps.get("warnings").toString()).contains("no column id");
        Cli.run("info", write("b.lammpstrj", 41, "", dump)).isRefused("changed their order");
        assertThat(plumed.get("frames").asInt()).isEqualTo(39);
        assertThat(plumed.get("trajectories").asInt()).isEqualTo(2);
        assertThat(info(write("d.dat", 40, "#Frame  d\n", k -> String.format(Locale.ROOT, "%.4f 1.5\n", 0.05 * k)))
                        .get("trajectories")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void bookkeepingIsNoCv() throws IOException {
        Cli cli = features(write(
                        "a.csv",
                        60,
                        "x,n,walker,Elapsed Time (s)\n",
                        k -> Math.sin(k) + "," + k + "," + k / 30 + "," + k * k + "\n"))
                .succeeds();

        assertThat(written().get(0)).isEqualTo("x,n");
        assertThat(cli.err()).contains("--trajectory-column walker", "column n rises");
        assertThat(features(write("b.dat", 60, "", k -> Math.sin(k) + " ALA-" + k % 3 + "\n"))
                        .err())
                .contains("in turn");
    }

    @Test
    void degreesOnAColumnInDegreesAreRefused() throws IOException {
        Path table = write("a.csv", 60, "psi\n", k -> 170 * Math.sin(k) + "\n");

        Cli.run(
                        "committor",
                        table,
                        "--periodic",
                        "psi=360",
                        "--state-a",
                        "psi < -50deg",
                        "--state-b",
                        "psi > 50deg",
                        "--out",
                        folder.resolve("run"))
                .isRefused("50deg", "Leave the unit out");
    }

    @Test
    void atomsAreFoundByNameWhateverTheirOrderAndNumbers() throws IOException {
        List<String> names = List.of("N", "CA", "CB", "C");
        List<String> residues = List.of("7 ", "7A", "12 ");
        IntFunction<String> line = k -> atom(names.get(k % 4), residues.get(k / 4), 1.1 * k);
        Path run = write("run.pdb", 12, "", line);
        Path swapped = write("swapped.pdb", 12, "", k -> line.apply(k % 4 < 2 ? k : k ^ 1));

        features(run, "--cv", "rmsd(\"" + swapped + "\", all)").succeeds();
        assertThat(firstValue()).isCloseTo(0, within(1e-4));
        features(run, "--cv", "distances(resid 7A and name N CA)").succeeds();
        assertThat(firstValue()).isCloseTo(0.1 * Math.hypot(1.1, (5.5 * 5.5 - 4.4 * 4.4) / 40), within(1e-3));
        features(run, "--cv", "dihedrals").succeeds();
        assertThat(written().get(0)).contains("phi ALA12");
    }

    @Test
    void anMmcifFileNamesItsAtoms() throws IOException {
        String keys = Stream.of(
                        "label_atom_id",
                        "label_comp_id",
                        "auth_asym_id",
                        "auth_seq_id",
                        "Cartn_x",
                        "Cartn_y",
                        "Cartn_z")
                .map(key -> "_atom_site." + key + "\n")
                .collect(Collectors.joining());
        Path cif = Files.writeString(
                folder.resolve("a.cif"), "data_a\n#\nloop_\n" + keys + "\"C1'\" DA B 4 0 0 0\nP DA B 5\n3 4 0\n#\n");

        features(cif, "--cv", "distances(chain B)").succeeds();

        assertThat(written().get(0)).contains("DA4:C1'", "DA5:P");
        assertThat(firstValue()).isCloseTo(0.5, within(1e-6));
    }

    /** The symmetric cell is that of edges of 3 nm at 60°, and the ligand lies across it. */
    @Test
    void aStructureIsWrittenWholeInAStandardCellWithItsBonds() throws IOException {
        double d = 2 * Math.sqrt(2);
        double o = Math.sqrt(0.5);
        Schema schema = Schema.ofTopology(new Topology(List.of(
                new Atom("C1", "C", "LIG", 1, 0, ""),
                new Atom("C2", "C", "LIG", 1, 0, ""),
                new Atom("O", "O", "HOH", 2, 1, ""))));
        Path pdb = folder.resolve("seed.pdb");

        FrameFormat.PDB.write(
                pdb, schema, List.of(new double[] {0, 0, 0, o + 0.15, d, o, 1, 1, 1, d, o, o, o, d, o, o, o, d}));

        assertThat(Files.readString(pdb)).contains("30.000  60.00", "TER", "CONECT    1    2");
        for (String box : List.of("encoding=UTF-8", "box=none")) {
            features(pdb, "--cv", "distance(1,2)", "--read", box).succeeds();
            assertThat(firstValue()).isCloseTo(0.15, within(1e-3));
        }
        // (1, 1, 1) makes the same angle with each vector.
        features(pdb, "--cv", "position(3,x)").succeeds();
        assertThat(firstValue()).isCloseTo((d + 2 * o) / 3, within(1e-3));
    }
}
