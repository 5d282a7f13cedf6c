package io.pfold.plugins.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.Atom;
import io.pfold.spi.Column;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The files were written by h5py and by MDTraj, from the numbers that are expected here. */
class Hdf5Test {
    private static final Path FILES = Path.of("src/test/resources/hdf5");

    /**
     * A walker splits at 3. One child goes on to 9, and the other is recycled at 7. A fourth iteration is unfinished.
     */
    @Test
    void segmentsAreJoinedAlongTheirLineage() throws IOException {
        Contents west = new Contents(FILES.resolve("west.h5"));

        assertThat(west.names()).containsExactly("c1", "angle", "we_log_weight", "we_iteration", "we_recycled");
        assertThat(west.frames.stream().mapToDouble(frame -> 4 * frame[0]).toArray())
                .containsExactly(new double[] {1, 2, 3, 4, 5, 8, 9, 3, 6, 7, 1, 10, 11}, within(1e-3));
        assertThat(west.frames).allSatisfy(frame -> assertThat(frame[1]).isCloseTo(-4 * frame[0], within(1e-3)));
        assertThat(west.starts).containsOnly(0, 7, 10);
        assertThat(west.frames.stream()
                        .mapToDouble(frame -> 4 * Math.exp(frame[2]))
                        .toArray())
                .containsExactly(new double[] {4, 4, 3, 3, 3, 3, 3, 1, 1, 1, 1, 1, 1}, within(1e-5));
        assertThat(west.frames.get(3)[4]).as("a quarter, over two steps").isEqualTo(0.125);
    }

    /** src/test/python/westpa_files.py says what the file holds. */
    @Test
    void iterationsAreTakenByNumberAndNeverJoinedAcrossAGap() throws IOException {
        Contents west = new Contents(FILES.resolve("west-irregular.h5"));

        assertThat(west.frames.stream().mapToDouble(frame -> frame[1]).toArray())
                .containsExactly(198, 199, 200, 201, 202, 204, 205, 206, 208, 209, 210);
        assertThat(west.starts).containsOnly(0, 5, 8);
        assertThat(String.join(" ", west.warnings))
                .contains("iteration 101 is missing", "iteration 103 is left out, since its segment 0");
    }

    @Test
    void auxiliaryDataAreReadOrNamedInAWarning() throws IOException {
        Contents west = new Contents(FILES.resolve("west-irregular.h5"));

        assertThat(west.names()).startsWith("c1", "c2", "late", "nested_minus", "short");
        assertThat(west.roles().get(2)).isEqualTo(Column.Role.OTHER);
        assertThat(west.frames).allSatisfy(frame -> assertThat(frame[3]).isEqualTo(-frame[1]));
        assertThat(west.frames.subList(1, 5))
                .allSatisfy(frame -> assertThat(frame[4]).isEqualTo(10 * frame[1]));
        assertThat(String.join(" ", west.warnings)).contains("auxdata/total is left out", "first in iteration 100");
    }

    @Test
    void theFileOfOneIterationHoldsARunForEachSegment() throws IOException {
        assertThat(new Contents(FILES.resolve("iter_000007.h5")).starts).containsOnly(0, 3);
    }

    @Test
    void mdtrajGivesAtomsTimesAndTheBox() throws IOException {
        Contents run = new Contents(FILES.resolve("mdtraj.h5"));

        assertThat(run.atoms())
                .containsExactly(
                        new Atom("N", "N", "ALA", 7, 0, ""),
                        new Atom("CA", "C", "ALA", 7, 0, ""),
                        new Atom("C", "C", "ALA", 7, 0, ""));
        assertThat(run.times).containsExactly(0.0, 2.5, 5.0, 7.5);
        assertThat(run.last()).startsWith(27 / 8.0, 28 / 8.0).endsWith(35 / 8.0, 3, 0, 0, 0, 4, 0, 0, 0, 5);
    }
}
