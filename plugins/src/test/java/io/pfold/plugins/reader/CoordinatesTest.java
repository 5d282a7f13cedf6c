package io.pfold.plugins.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.Atom;
import io.pfold.spi.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinatesTest {
    @TempDir
    Path folder;

    private Contents read(String name, byte[] bytes) throws IOException {
        return new Contents(Files.write(folder.resolve(name), bytes));
    }

    private static void assertSample(Contents read, int frames) {
        assertThat(read.frames).hasSize(frames);
        for (int f = 0; f < frames; f++) {
            double[] expected = new double[3 * Samples.ATOMS + 9];
            for (int k = 0; k < 3 * Samples.ATOMS; k++) {
                expected[k] = Samples.pm(f, k / 3, k % 3) / 1000.0;
            }
            System.arraycopy(Samples.BOX, 0, expected, 3 * Samples.ATOMS, 9);
            assertThat(read.frames.get(f)).containsExactly(expected, within(1e-6));
            assertThat(read.times.get(f)).isCloseTo(2 * f, within(1e-9));
        }
    }

    @Test
    void everyFormatIsKnownByItsContent() throws IOException {
        for (var sample : Samples.all().entrySet()) {
            assertThat(read("unnamed", sample.getValue()).format).isEqualTo(sample.getKey());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dcd", "xtc", "trr", "netcdf", "pdb", "gro", "xyz", "lammps"})
    void readsWhatWasWrittenAndTheWholeFramesOfACutFile(String format) throws IOException {
        byte[] bytes = Samples.coordinates().get(format);
        Contents whole = read("whole", bytes);
        assertSample(whole, Samples.FRAMES);
        assertThat(whole.warnings).isEmpty();
        for (int missing = 9; missing < 100; missing += 3) {
            Contents cut = read("cut", Arrays.copyOf(bytes, bytes.length - missing));
            assertSample(cut, Samples.FRAMES - 1);
            assertThat(cut.warnings).singleElement().asString().contains("cut off");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pdb", "gro", "xyz", "lammps"})
    void readsGzippedTextWithWindowsLineEnds(String format) throws IOException {
        String text = new String(Samples.coordinates().get(format), UTF_8).replace("\n", "\r\n");
        assertSample(read("run.gz", Samples.gzip(text.getBytes(UTF_8))), Samples.FRAMES);
    }

    @Test
    void readsBigEndianDcdWithWideMarkers() throws IOException {
        assertSample(read("run", Samples.dcd(ByteOrder.BIG_ENDIAN, 8)), Samples.FRAMES);
    }

    @ParameterizedTest
    @CsvSource({"xtc,4,52", "trr,64,64", "netcdf,40,40"})
    void refusesAnImpossibleAtomCount(String format, int at, int again) {
        byte[] bytes = Samples.coordinates().get(format);
        ByteBuffer.wrap(bytes).putInt(at, 2_000_000_000).putInt(again, 2_000_000_000);
        assertThatThrownBy(() -> read("run", bytes))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2000000000 atoms");
    }

    @Test
    void lammpsSortsAtomsAndUnscalesThemInATiltedBox() throws IOException {
        String dump = """
                ITEM: TIMESTEP
                500
                ITEM: NUMBER OF ATOMS
                2
                ITEM: BOX BOUNDS xy xz yz pp pp ff
                0 12 2
                0 20 0
                0 30 0
                ITEM: ATOMS id xs ys zs
                9 0.5 0.5 0.5
                4 0 1 0
                """;
        Contents read =
                new Contents(Files.writeString(folder.resolve("dump"), dump), Map.of("units", "real", "timestep", "2"));
        assertThat(read.last())
                .containsExactly(new double[] {0.2, 2, 0, 0.6, 1, 1.5, 1, 0, 0, 0.2, 2, 0, 0, 0, 0}, within(1e-6));
        assertThat(read.times).containsExactly(1.0);
    }

    @Test
    void pdbKeepsOneAlternateLocationAndTellsCalciumFromCarbon() throws IOException {
        String pdb = """
                ATOM      1  CA ASER A  10       1.000   0.000   0.000
                ATOM      2  CA BSER A  10       2.000   0.000   0.000
                ATOM      3 1HG  SER A  10A      3.000   0.000   0.000
                HETATM    4 CA    CA B 301       4.000   0.000   0.000
                """;
        assertThat(read("a.pdb", pdb.getBytes(UTF_8)).atoms())
                .containsExactly(
                        new Atom("CA", "C", "SER", 10, 0, "A"),
                        new Atom("1HG", "H", "SER", 10, 1, "A"),
                        new Atom("CA", "Ca", "CA", 301, 2, "B"));
    }

    @Test
    void topologiesHaveAtomsAndNoFrames() throws IOException {
        Contents psf = read("a", Samples.PSF.getBytes(UTF_8));
        assertThat(psf.recording.parts()).isZero();
        assertThat(psf.atoms())
                .containsExactly(
                        new Atom("CA", "C", "ALA", 7, 0, "PROA"),
                        new Atom("HA", "H", "ALA", 7, 0, "PROA"),
                        new Atom("SOD", "Na", "SOD", 1, 1, "ION"));
        assertThat(read("b", Samples.PRMTOP.getBytes(UTF_8)).atoms())
                .containsExactly(
                        new Atom("HH31", "H", "ACE", 1, 0, ""),
                        new Atom("CH3", "C", "ACE", 1, 0, ""),
                        new Atom("Na+", "Na", "Na+", 2, 1, ""));
    }
}
