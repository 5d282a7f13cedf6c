package io.pfold.core.input.expression;

import static io.pfold.core.input.expression.Fixtures.topology;
import static io.pfold.core.input.expression.Fixtures.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import io.pfold.spi.Topology;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;

class RmsdTest {
    private static final float[] BOX = {4, 0, 0, 0, 4, 0, 2, 2, 2.83f};
    private static final float[] NO_BOX = new float[9];
    private static final int RESIDUES = 20;
    private static final Topology CHAIN = repeated(RESIDUES, "GLY N CA");

    @Property(seed = "3", tries = 200)
    void agreesWithKabsch(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int atoms) {
        Random random = new Random(seed);
        DMatrixRMaj[] centred = {new DMatrixRMaj(atoms, 3), new DMatrixRMaj(atoms, 3)};
        float[][] coordinates = new float[2][3 * atoms];
        double squares = 0;
        for (int s = 0; s < 2; s++) {
            double[] mean = new double[3];
            for (int i = 0; i < 3 * atoms; i++) {
                coordinates[s][i] = random.nextFloat();
                mean[i % 3] += (double) coordinates[s][i] / atoms;
            }
            for (int i = 0; i < 3 * atoms; i++) {
                centred[s].set(i, coordinates[s][i] - mean[i % 3]);
                squares += centred[s].get(i) * centred[s].get(i);
            }
        }
        DMatrixRMaj covariance = CommonOps_DDRM.multTransA(centred[0], centred[1], null);
        double[] singular = SingularOps_DDRM.singularValues(covariance.copy());
        Arrays.sort(singular);
        double overlap = singular[2] + singular[1] + Math.signum(CommonOps_DDRM.det(covariance)) * singular[0];

        double rmsd = rmsd(
                Schema.ofAtoms(atoms),
                new Structure(repeated(atoms, "X C"), coordinates[0]),
                "all",
                coordinates[1],
                NO_BOX);
        assertThat(rmsd * rmsd).isCloseTo((squares - 2 * overlap) / atoms, within(1e-7));
    }

    @Property(seed = "4", tries = 30)
    void splittingTheFrameOrTheReferenceChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        float[] reference = longerThanTheBox(random);
        float[] frame = longerThanTheBox(random);
        Schema schema = Schema.ofTopology(CHAIN);
        for (String selection : new String[] {"all", "name CA", "resid 1 10 20"}) {
            float whole = rmsd(schema, new Structure(CHAIN, reference), selection, frame, NO_BOX);
            Structure split = new Structure(CHAIN, scattered(reference, random), BOX);
            assertThat(whole).isGreaterThan(0.01f);
            assertThat(rmsd(schema, split, selection, scattered(frame, random), BOX))
                    .isCloseTo(whole, within(1e-5f));
        }
    }

    @Test
    void moleculesAreJoinedByTheirCentres() {
        // Two rods side by side: the end of one is nearer to an image of the other's start than to that start.
        float[] rods = new float[3 * 2 * RESIDUES];
        for (int a = 0; a < 2 * RESIDUES; a++) {
            rods[3 * a] = 0.14f * (a % RESIDUES);
            rods[3 * a + 1] = a < RESIDUES ? 0 : 0.6f;
        }
        float[] split = scattered(rods, new Random(1));
        assertThat(rmsd(Schema.ofTopology(CHAIN), new Structure(CHAIN, rods, BOX), "all", split, BOX))
                .isLessThan(1e-3f);
        assertThat(rmsd(Schema.ofTopology(CHAIN), new Structure(CHAIN, rods), "all", split, BOX))
                .isLessThan(1e-3f);
    }

    @Test
    void theReferenceMayHoldAllOrSomeOrOnlyTheSelectedAtoms() {
        Schema schema = Schema.ofTopology(topology("GLY N CA", "GLY N CA", "HOH O"));
        float[] frame = {0, 0, 0, 0, 0.1f, 0, 0, 0.2f, 0, 0, 0.6f, 0, 2, 2, 2};
        float[] all = {0, 0, 0, 0.1f, 0, 0, 0.3f, 0, 0, 0.4f, 0, 0, 1, 1, 1};
        Structure system = new Structure(schema.topology().orElseThrow(), all);
        Structure protein = new Structure(repeated(2, "GLY N CA"), Arrays.copyOf(all, 12));
        Structure trace = new Structure(repeated(2, "GLY CA"), new float[] {0.1f, 0, 0, 0.4f, 0, 0});
        for (Structure reference : new Structure[] {system, protein, trace}) {
            assertThat(rmsd(schema, reference, "name CA", frame, NO_BOX)).isCloseTo(0.1f, within(1e-6f));
        }
        assertThat(rmsd(Schema.ofAtoms(5), system, "name CA", frame, NO_BOX)).isCloseTo(0.1f, within(1e-6f));
        assertThatThrownBy(() -> rmsd(schema, trace, "protein", frame, NO_BOX))
                .hasMessageContaining("4 atoms of the input but 2");
        assertThatThrownBy(() -> rmsd(schema, trace, "name N", frame, NO_BOX)).hasMessageContaining("same order");
    }

    @Test
    void refusesASplitReferenceWithoutABox() {
        float[] whole = longerThanTheBox(new Random(1));
        Structure split = new Structure(CHAIN, scattered(whole, new Random(2)));
        assertThatThrownBy(() -> rmsd(Schema.ofTopology(CHAIN), split, "name CA", whole, BOX))
                .hasMessageContaining("is split");
    }

    private static float rmsd(Schema schema, Structure reference, String selection, float[] coordinates, float[] box) {
        float[] frame = Arrays.copyOf(coordinates, schema.width());
        System.arraycopy(box, 0, frame, schema.boxStart(), box.length);
        CvCompiler compiler = Fixtures.compiler(schema, Map.of("a \"b\", c.pdb", reference));
        String definition = compiler.compileSpec("rmsd('a \"b\", c.pdb', " + selection + ")")
                .get(0)
                .definition();
        return value(compiler.compileSpec(definition).get(0), frame);
    }

    private static Topology repeated(int times, String residue) {
        return topology(Collections.nCopies(times, residue).toArray(String[]::new));
    }

    private static float[] longerThanTheBox(Random random) {
        float[] chain = new float[3 * 2 * RESIDUES];
        for (int i = 3; i < chain.length; i++) {
            chain[i] = chain[i - 3] + 0.2f * random.nextFloat();
        }
        return chain;
    }

    private static float[] scattered(float[] whole, Random random) {
        float[] moved = whole.clone();
        for (int atom = 0; atom < moved.length / 3; atom++) {
            int vector = random.nextInt(3);
            int times = random.nextInt(3) - 1;
            for (int axis = 0; axis < 3; axis++) {
                moved[3 * atom + axis] += times * BOX[3 * vector + axis];
            }
        }
        return moved;
    }
}
