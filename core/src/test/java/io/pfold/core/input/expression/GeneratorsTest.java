package io.pfold.core.input.expression;

import static io.pfold.core.input.expression.Fixtures.compiler;
import static io.pfold.core.input.expression.Fixtures.topology;
import static io.pfold.core.input.expression.Fixtures.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.Column;
import io.pfold.spi.Column.Role;
import io.pfold.spi.Cv;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorsTest {
    private static final Schema DIPEPTIDE = Schema.ofTopology(topology(
            "ACE H1 CH3 H2 H3 C O", "ALA N H CA HA CB HB1 HB2 HB3 C O", "NME N H C H1 H2 H3", "HOH O H1 H2", "Na+ NA"));

    /** Along z from atom 2 to atom 3, a turn from x towards y looks clockwise. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            distance(1,3); 1.41421356
            angle(1,2,3) / 1deg; 90
            angle(2,1,3) / 1deg; 45
            dihedral(1,2,3,4) / 1deg; 60
            dihedral(4,3,2,1) / 1deg; 60
            contact(2,3,10A); 0.5
            contact(1,3,1); 0.11111111
            position(4,Y); 0.8660254
            dihedral(1,2,3,4) > 50deg and dihedral(1,2,3,4) < 70deg; 1
            """)
    void measuresAKnownGeometry(String expression, float expected) {
        float[] frame = Arrays.copyOf(new float[] {1, 0, 0, 0, 0, 0, 0, 0, 1, 0.5f, 0.8660254f, 1}, 21);
        Cv cv = compiler(Schema.ofAtoms(4)).compileSpec(expression).get(0);
        assertThat(value(cv, frame)).isCloseTo(expected, within(2e-5f));

        System.arraycopy(new float[] {5, 1, 0, -2, 6, 1, 1, 2, 7}, 0, frame, 12, 9);
        for (int axis = 0; axis < 3; axis++) {
            frame[axis] += frame[12 + axis] - 2 * frame[18 + axis];
            frame[6 + axis] += frame[15 + axis];
        }
        assertThat(value(cv, frame)).as("split by the box").isCloseTo(expected, within(2e-4f));
    }

    @Test
    void distancesAreThoseOfTheSolute() {
        List<Cv> cvs = compiler(DIPEPTIDE).compileSpec("distances");
        assertThat(cvs).hasSize(231);
        assertThat(cvs.get(230).definition()).isEqualTo("distance(21,22)");
        assertThat(compiler(DIPEPTIDE).compileSpec("distance(7,18)").get(0).label())
                .isEqualTo("ALA2:N - NME3:H");
        assertThat(compiler(DIPEPTIDE).compileSpec("contacts")).hasSize(45);
    }

    @ParameterizedTest
    @CsvSource({"1,9,1,9", "1,3,6,9", "1,6,4,9", "4,5,1,9", "1,9,4,4"})
    void twoSelectionsGiveEachPairOnce(int a, int b, int c, int d) {
        List<String> expected = new ArrayList<>();
        for (int i = 1; i <= 9; i++) {
            for (int j = i + 1; j <= 9; j++) {
                if ((a <= i && i <= b && c <= j && j <= d) || (a <= j && j <= b && c <= i && i <= d)) {
                    expected.add(i + " " + j);
                }
            }
        }
        assertThat(compiler(Schema.ofAtoms(9))
                        .compileSpec("distances(index " + a + "-" + b + ", index " + c + "-" + d + ")"))
                .map(cv -> {
                    int i = cv.inputs()[0] / 3 + 1;
                    int j = cv.inputs()[3] / 3 + 1;
                    return Math.min(i, j) + " " + Math.max(i, j);
                })
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void pairsAreLazyUpToTheLimit() {
        List<Cv> cvs = compiler(Schema.ofAtoms(65_536)).compileSpec("distances");
        assertThat(cvs.size()).isEqualTo(2_147_450_880);
        assertThat(cvs.get(0).definition()).isEqualTo("distance(1,2)");
        assertThat(cvs.get(65_534).definition()).isEqualTo("distance(1,65536)");
        assertThat(cvs.get(65_535).definition()).isEqualTo("distance(2,3)");
        assertThatThrownBy(() -> compiler(Schema.ofAtoms(65_537)).compileSpec("distances"))
                .hasMessageContaining("limit");
    }

    @Test
    void dihedralsReachIntoCaps() {
        assertThat(compiler(DIPEPTIDE).compileSpec("dihedrals"))
                .map(Cv::definition)
                .containsExactly(
                        "sin(dihedral(5,7,9,15))",
                        "cos(dihedral(5,7,9,15))",
                        "sin(dihedral(7,9,15,17))",
                        "cos(dihedral(7,9,15,17))");
        assertThat(sines(compiler(Schema.ofTopology(topology("ALAD CL CLP OL NL CA CB CRP OR NR CR"))), "dihedrals"))
                .containsExactly("sin(phi ALAD1)", "sin(psi ALAD1)");
    }

    @Test
    void dihedralsStopAtChainEndsAndBranches() {
        CvCompiler compiler = compiler(Schema.ofTopology(topology(
                "LYS N CA CB CG CD CE NZ C O",
                "PHE N CA CB CG CD1 CD2 CE1 CE2 CZ C O OXT",
                "GLY N CA C O",
                "SER N CA CB OG C O")));
        assertThat(sines(compiler, "dihedrals"))
                .containsExactly("sin(psi LYS1)", "sin(phi PHE2)", "sin(psi GLY3)", "sin(phi SER4)");
        assertThat(sines(compiler, "dihedrals(sidechain)"))
                .containsExactly(
                        "sin(chi1 LYS1)",
                        "sin(chi2 LYS1)",
                        "sin(chi3 LYS1)",
                        "sin(chi4 LYS1)",
                        "sin(chi1 PHE2)",
                        "sin(chi2 PHE2)",
                        "sin(chi1 SER4)");
        assertThat(sines(compiler, "dihedrals(both, resid 4)")).containsExactly("sin(phi SER4)", "sin(chi1 SER4)");
        assertThat(sines(compiler, "dihedrals(resname GLY)")).containsExactly("sin(psi GLY3)");
    }

    @Test
    void columnsSkipTimeAndTurnPeriodsIntoCircles() {
        Schema schema = Schema.ofColumns(List.of(
                new Column("time", Role.TIME, 0),
                Column.of("d"),
                Column.of("d"),
                new Column("phi", Role.VALUE, 2 * Math.PI),
                new Column("turn (deg)", Role.VALUE, 360)));
        float[] frame = {9, 1, 2, 0, 30};
        List<Cv> cvs = compiler(schema).compileSpec("columns");
        assertThat(cvs).map(cv -> value(cv, frame)).containsExactly(1f, 2f, 0f, 1f, 0.5f, (float) Math.sqrt(0.75));
        assertCompileBack(compiler(schema), cvs, frame);
        assertThat(compiler(schema).compileSpec("columns(TIME, c3)"))
                .map(cv -> value(cv, frame))
                .containsExactly(9f, 2f);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "distances",
                "contacts(water, name CA, 0.0003A)",
                "contacts(3)",
                "dihedrals",
                "angle(1,2,3)",
                "position(2,z)"
            })
    void definitionsGiveTheSameBits(String spec) {
        Random random = new Random(1);
        float[] frame = new float[DIPEPTIDE.width()];
        for (int i = 0; i < frame.length; i++) {
            frame[i] = 4 * random.nextFloat();
        }
        assertCompileBack(compiler(DIPEPTIDE), compiler(DIPEPTIDE).compileSpec(spec), frame);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            distance(0,1); from 1 to 5
            distance(1,6); from 1 to 5
            distance(1); Write distance(i,j)
            angle(1,2,1); named twice
            contact(1,2,0); not a positive length
            position(1,w); not an axis
            distances(index 2); only one atom
            distances(name CA); withTopology()
            dihedrals; withTopology()
            columns; holds coordinates
            distanse(1,2); Did you mean 'distance'?
            """)
    void explainsBadArguments(String spec, String explanation) {
        assertThatThrownBy(() -> compiler(Schema.ofAtoms(5)).compileSpec(spec))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(explanation, spec);
    }

    private static List<String> sines(CvCompiler compiler, String spec) {
        return compiler.compileSpec(spec).stream()
                .map(Cv::label)
                .filter(label -> label.startsWith("sin"))
                .toList();
    }

    private static void assertCompileBack(CvCompiler compiler, List<Cv> cvs, float[] frame) {
        assertThat(cvs)
                .allSatisfy(cv -> assertThat(
                                value(compiler.compileSpec(cv.definition()).get(0), frame))
                        .isEqualTo(value(cv, frame)));
    }
}
