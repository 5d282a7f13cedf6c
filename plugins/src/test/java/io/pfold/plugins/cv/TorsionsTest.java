package io.pfold.plugins.cv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TorsionsTest {
    /** H–O–C–C–C–H in a plane, with a further hydrogen on the second carbon. */
    private static final float[] PROPANOL = {
        -0.07f, 0.065f, 0, 0, 0, 0, 0.12f, 0.078f, 0, 0.245f, -0.005f, 0, 0.37f, 0.08f, 0, 0.46f, 0.02f, 0, 0.245f,
        -0.07f, 0.087f
    };

    @Test
    void onlyBondsBetweenInnerHeavyAtomsTurn() {
        assertThat(torsions(Arrays.copyOf(PROPANOL, 30)))
                .containsExactly("sin(dihedral(2,3,4,5))", "cos(dihedral(2,3,4,5))");
    }

    @Test
    void aMoleculeThatTheBoxSplitsHasTheSameBonds() {
        float[] frame = Arrays.copyOf(PROPANOL, 30);
        frame[21] = 3;
        frame[25] = 3;
        frame[29] = 3;
        frame[9] += 3;
        assertThat(torsions(frame)).isEqualTo(torsions(Arrays.copyOf(PROPANOL, 30)));
    }

    /** C-S-S-C, with Drude particles on the sulphurs and on one carbon. */
    @Test
    void aDisulphideTurnsAndDrudeParticlesAreNoAtoms() {
        float[] frame = {
            -0.04f, 0.177f, 0, 0, 0, 0, 0.205f, 0, 0, 0.245f, 0, 0.177f, 0, 0, 0.01f, 0.205f, 0.01f, 0, -0.04f, 0.187f,
            0
        };

        assertThat(torsions(Arrays.copyOf(frame, 30)))
                .containsExactly("sin(dihedral(1,2,3,4))", "cos(dihedral(1,2,3,4))");
    }

    @Test
    void beadsHaveNone() {
        float[] frame = new float[30];
        for (int bead = 0; bead < 7; bead++) {
            frame[3 * bead] = 0.38f * bead;
        }
        assertThatThrownBy(() -> torsions(frame))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("bonded in a row");
    }

    private static List<String> torsions(float[] frame) {
        CvContext context = new CvContext() {
            @Override
            public Schema schema() {
                return Schema.ofAtoms(7);
            }

            @Override
            public Structure structure(String file) {
                throw new InputException(file);
            }

            @Override
            public Optional<float[]> firstFrame() {
                return Optional.of(frame);
            }
        };
        return new Torsions()
                .generate(List.of(), context).stream().map(Cv::definition).toList();
    }
}
