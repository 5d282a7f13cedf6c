package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pfold.Trajectories;
import io.pfold.report.FrameFormat;
import io.pfold.spi.Atom;
import io.pfold.spi.Schema;
import io.pfold.spi.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The order of files, and what structures keep when they are read and written. */
class OrderAndStructureTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void partsInAShellsOrderDrawAWarning() throws IOException {
        Path ten = write("part10.csv", "x\n1\n2\n");
        Path two = write("part2.csv", "x\n3\n4\n");

        assertThat(Cli.run("info", ten, two, "--continued").err()).contains("order of a shell");
        assertThat(Cli.run("info", two, ten, "--continued").err()).doesNotContain("order of a shell");
    }

    @Test
    void clonesStayApart() throws IOException {
        for (String name : List.of("clone0/gen0", "clone0/gen1", "clone1/gen0", "clone1/gen1")) {
            write(name + ".csv", "x\n1\n2\n3\n");
        }

        assertThat(Trajectories.files(folder + "/*/*.csv")
                        .withContinued(true)
                        .read()
                        .lengths())
                .containsExactly(6, 6);
    }

    @Test
    void commasInAHeaderOverSpacesAreNoPartOfTheNames() throws IOException {
        assertThat(Trajectories.files(write("a.dat", "# frame, a, b\n1 0.5 2\n2 0.7 3\n")
                                .toString())
                        .read()
                        .cvNames())
                .containsExactly("a", "b");
    }

    @Test
    void anMmcifLoopGoesOnPastCommentsAndTextFields() throws IOException {
        Path file = write("a.cif", """
            DATA_test
            _CELL.LENGTH_A 29.46(3)
            _cell.length_b 30
            _cell.length_c 30
            _cell.angle_alpha 90
            _cell.angle_beta 90
            _cell.angle_gamma 90
            LOOP_
            _ATOM_SITE.label_atom_id
            _atom_site.label_comp_id
            _atom_site.label_seq_id
            _atom_site.Cartn_x
            _atom_site.Cartn_y
            _atom_site.Cartn_z
            CA ALA 1 1.0(2) 0 0
            # a remark
            ;CA
            ; GLY 2 28.46 0 0
            """);
        Cli.run("features", file, "--cv", "distance(1,2)", "--out", folder.resolve("out.csv"))
                .succeeds();

        assertThat(Double.parseDouble(
                        Files.readAllLines(folder.resolve("out.csv")).get(1)))
                .isCloseTo(0.2, within(1e-5));
    }

    @Test
    void aPrmtopNamesItsChains() throws IOException {
        Path top = write("a.prmtop", """
            %VERSION
            %FLAG POINTERS
            %FORMAT(10I8)
                   2
            %FLAG ATOM_NAME
            %FORMAT(20a4)
            CA  CA
            %FLAG RESIDUE_LABEL
            %FORMAT(20a4)
            ALA GLY
            %FLAG RESIDUE_POINTER
            %FORMAT(10I8)
                   1       2
            %FLAG RESIDUE_CHAINID
            %FORMAT(20a4)
            H   L
            """);
        Schema schema = Trajectories.files(
                        write("a.xyz", "2\n\nC 0 0 0\nC 3 4 0\n").toString())
                .withTopology(top.toString())
                .survey()
                .schema();

        assertThat(schema.topology().orElseThrow().atoms())
                .extracting(Atom::chain)
                .containsExactly("H", "L");
    }

    @Test
    void aWrittenChainOfBeadsKeepsItsInsertionAndItsLigand() throws IOException {
        Schema schema = Schema.ofTopology(new Topology(List.of(
                new Atom("CA", "C", "ALA", 52, 0, "A"),
                new Atom("CA", "C", "GLY", 52, 1, "A"),
                new Atom("CA", "C", "SER", 53, 2, "A"),
                new Atom("C1", "C", "LIG", 1, 3, "B"),
                new Atom("C2", "C", "LIG", 1, 3, "B"))));
        double[] frame = {0.1, 1, 1, 0.48, 1, 1, 0.86, 1, 1, 4.7, 1, 1, 4.55, 1, 1, 5, 0, 0, 0, 5, 0, 0, 0, 5};
        FrameFormat.PDB.write(folder.resolve("a.pdb"), schema, List.of(frame));
        List<String> lines = Files.readAllLines(folder.resolve("a.pdb")).stream()
                .filter(line -> line.matches("(ATOM|HETATM|TER).*"))
                .toList();

        assertThat(lines.subList(0, 3))
                .extracting(line -> line.substring(22, 27))
                .containsExactly("  52 ", "  52A", "  53 ");
        assertThat(lines)
                .filteredOn(line -> line.contains("C1"))
                .singleElement()
                .asString()
                .contains("-3.000");
    }

    @Test
    void anIonAndAWaterDrawNoWarningAboutTheirImage() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int frame = 0; frame < 3; frame++) {
            text.append("ions\n3\n");
            for (int atom = 0; atom < 3; atom++) {
                text.append(String.format(
                        Locale.ROOT,
                        "%5d%-5s%5s%5d%8.3f%8.3f%8.3f\n",
                        atom + 1,
                        atom == 0 ? "NA" : "SOL",
                        atom == 0 ? "NA" : "OW",
                        atom + 1,
                        0.3 * atom + 0.01 * frame * atom,
                        0.0,
                        0.0));
            }
            text.append("1 1 1\n");
        }

        assertThat(Cli.run(
                                "features",
                                write("a.gro", text.toString()),
                                "--cv",
                                "distance(1,3)",
                                "--out",
                                folder.resolve("out.csv"))
                        .succeeds()
                        .err())
                .doesNotContain("image");
    }
}
