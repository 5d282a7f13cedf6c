package io.pfold.core.input;

import static io.pfold.core.input.Tables.RUNNER;
import static io.pfold.core.input.Tables.colvar;
import static io.pfold.core.input.Tables.cv;
import static io.pfold.core.input.Tables.floats;
import static io.pfold.core.input.Tables.read;
import static io.pfold.core.input.Tables.rows;
import static io.pfold.core.input.Tables.series;
import static io.pfold.core.input.Tables.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.InputSettings.States;
import io.pfold.core.input.files.InputSettings.Times;
import io.pfold.core.input.files.InputSettings.Timing;
import io.pfold.core.input.timeline.Origins;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputTest {
    @TempDir
    Path folder;

    @Test
    void foldersGlobsAndListsGiveTheTrajectoriesInNaturalOrder() {
        IntStream.of(10, 2, 1).forEach(i -> colvar(folder.resolve("COLVAR." + i), "0 " + i));
        colvar(folder.resolve("bck.0.COLVAR.1"), "0 99");
        write(folder.resolve("README.txt"), "1 2\n");
        write(folder.resolve("top.gro"), gro(3, 0));
        String list = write(folder.resolve("lists/all"), "# runs\r\n../COLVAR.1\r\n\r\n../COLVAR.{2,10}\r\n");
        for (String source : List.of(folder.toString(), folder + "/COLVAR.*", folder + "/**/COLVAR.*", "@" + list)) {
            assertThat(cv(read(source), 0)).as(source).containsExactly(floats(1), floats(2), floats(10));
        }
        assertThatThrownBy(() -> read(folder + "/*.xtc")).hasMessageContaining("No file matches");
    }

    @Test
    void columnsAreMatchedByName() {
        String first = write(folder.resolve("a.csv"), "x,y\n1,2\n");
        assertThat(cv(read(first, write(folder.resolve("b.csv"), "Y,x\n4,3\n")), 1))
                .containsExactly(floats(2), floats(4));
        String lacking = write(folder.resolve("c.csv"), "x,z\n1,2\n");
        assertThatThrownBy(() -> read(first, lacking)).hasMessageContainingAll("c.csv", "no column 'y'");
    }

    @Test
    void aTrajectoryColumnSplitsATableAndIsNoCv() {
        String file = write(folder.resolve("a.csv"), "run,x\n16777216,1\n16777216,2\n16777217,3\n16777217,4\n");
        Ensemble read = read(InputSettings.of(file).with(new Timing(null, 1, 1, "run", false, Times.EVEN)));
        assertThat(read.cvs()).hasSize(1);
        assertThat(cv(read, 0)).containsExactly(floats(1, 2), floats(3, 4));
        assertThat(read.origins().ofFrame(3)).isEqualTo(new Origins.Origin(0, 1, 1, 3));
    }

    @Test
    void periodicColumnsEnterAsSineAndCosineEvenWhenNamed() {
        InputSettings plain = InputSettings.of(write(folder.resolve("a.csv"), "phi,x\n30,1\n"));
        Ensemble read =
                read(new InputSettings(plain.files(), List.of("phi"), List.of("phi=360"), Timing.DEFAULT, States.NONE));
        assertThat(cv(read, 0).get(0).get(0)).isCloseTo(0.5f, within(1e-6f));
        assertThat(cv(read, 1).get(0).get(0)).isCloseTo((float) Math.sqrt(0.75), within(1e-6f));
    }

    @Test
    void badValuesAreNamedOnlyWhereTheyAreUsed() {
        InputSettings table = InputSettings.of(write(folder.resolve("a.csv"), "x,y\n1,1\n-2,1\n3,nan\n"));
        assertThatThrownBy(() -> read(table)).hasMessageContainingAll("a.csv, frame 2", "column y", "NaN");
        assertThatThrownBy(() -> read(table.withCvs(List.of("log(x)")))).hasMessageContainingAll("frame 1", "log(x)");
        InputSettings onX = table.withCvs(List.of("x"));
        assertThatThrownBy(() -> read(onX.with(new States("x > 0", "x > 2", null))))
                .hasMessageContainingAll("a.csv, frame 2", "both A and B");
        assertThat(series(read(onX.with(new States("x < 0", "x > 2", null))), Series.STATE))
                .containsExactly(floats(0, 1, 2));
    }

    @Test
    void labelsMayCountStoredOrKeptFramesAndReachTheHalos() {
        int stored = 70_000;
        InputSettings strided = InputSettings.of(write(folder.resolve("x.txt"), rows(stored, i -> i % 7 % 3)))
                .with(new Timing(null, 2, 1, null, false, Times.EVEN));
        String all = write(folder.resolve("all.txt"), rows(stored, i -> i % 7 % 3));
        String kept = write(folder.resolve("kept.txt"), rows(stored / 2, i -> 2 * i % 7 % 3));
        for (String labels : List.of(all, kept)) {
            List<Chunk> chunks =
                    read(strided.with(new States(null, null, labels))).chunks();
            assertThat(chunks)
                    .hasSizeGreaterThan(2)
                    .allSatisfy(
                            chunk -> assertThat(chunk.given().get(Series.STATE).read(Tables.workspace()))
                                    .isEqualTo(chunk.cvs().cv(0, Tables.workspace())));
        }
        String few = write(folder.resolve("few.txt"), "0\n1\n7\n");
        assertThatThrownBy(() -> read(strided.with(new States(null, null, few))))
                .hasMessageContainingAll("3 values", "70000 frames", "35000 are kept");
        assertThatThrownBy(() -> read(InputSettings.of(few).with(new States(null, null, few))))
                .hasMessageContainingAll("value 2", "is 7");
    }

    @Test
    void manyPairsAreComputedOnDemandFromTheCoordinates() {
        int atoms = 70;
        Input input = new Input(
                InputPlan.of(
                        InputSettings.of(write(folder.resolve("a.gro"), gro(atoms, 0) + gro(atoms, 1)))
                                .withCvs(List.of("distances()")),
                        RUNNER),
                RUNNER.plugins());
        AtomicInteger columns = new AtomicInteger();
        Store counting = (values, count) -> {
            columns.incrementAndGet();
            return Store.HEAP.keep(values, count);
        };
        Ensemble read = input.readAll(RUNNER, counting, (frames, done, groups) -> {});
        assertThat(read.cvs()).hasSize(atoms * (atoms - 1) / 2);
        assertThat(columns.get()).isLessThanOrEqualTo(3 * atoms + 9);
        assertThat(cv(read, read.cvs().size() - 1)).containsExactly(floats(0.125, 0.25));
    }

    @Test
    void aWrongTopologyNamesBothAtomCounts() {
        List<String> frames = List.of(write(folder.resolve("a.gro"), gro(5, 0)));
        InputSettings.Files files =
                new InputSettings.Files(frames, write(folder.resolve("top.gro"), gro(7, 0)), null, Map.of());
        assertThatThrownBy(() -> read(InputSettings.of().with(files))).hasMessageContainingAll("7 atoms", "has 5");
    }

    @Test
    void aPlanThatTravelledGivesTheSameChunksAndWarningsAreSummarised() throws Exception {
        for (int file = 0; file < 60; file++) {
            int run = file;
            write(folder.resolve("COLVAR" + file), "#! FIELDS time x m.bias\n" + rows(600, t -> t + " " + run + " 1"));
        }
        Ensemble whole = read(folder.toString());
        assertThat(whole.notices().warnings()).singleElement().asString().contains("m.bias", "59 more");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(whole.input().plan());
        }
        InputPlan plan = (InputPlan) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(plan.groups()).hasSizeGreaterThan(2);
        List<Chunk> alone = new Input(plan, RUNNER.plugins())
                .readGroup(plan.groups().get(plan.groups().size() - 1), Store.HEAP, count -> {})
                .chunks();
        Chunk expected = whole.chunks().get(whole.chunks().size() - alone.size());
        assertThat(alone.get(0).layout().bounds()).isEqualTo(expected.layout().bounds());
        assertThat(alone.get(0).cvs().cv(0, Tables.workspace()))
                .isEqualTo(expected.cvs().cv(0, Tables.workspace()));
        assertThat(whole.origins().ofFrame(41 * 600 + 7)).isEqualTo(new Origins.Origin(41, 0, 7, 7));
    }

    /** Atoms on a line, 0.125 nm apart in frame 0 and 0.25 nm in frame 1. */
    private static String gro(int atoms, int frame) {
        return "line\n" + atoms + "\n"
                + rows(
                        atoms,
                        i -> String.format(
                                Locale.ROOT,
                                "%5dALA     CA%5d%8.3f   0.000   0.000",
                                i + 1,
                                i + 1,
                                0.125 * i * (frame + 1)))
                + "0 0 0\n";
    }

    @Test
    void theDefaultForALargeProteinTakesOneAtomOfEachResidueAndAllOfAnyOtherPolymer() {
        String[] names = {"N", "CA", "C", "O", "CB"};
        String atoms = rows(
                660,
                i -> String.format(
                        Locale.ROOT,
                        "%5d%-5s%5s%5d%8.3f   0.000   0.000",
                        Math.min(i / 5, 100) + 1,
                        i < 500 ? "ALA" : "LIG",
                        i < 500 ? names[i % 5] : "C" + i % 10,
                        i + 1,
                        0.3 * i));

        assertThat(read(write(folder.resolve("a.gro"), "complex\n660\n" + atoms + "0 0 0\n"))
                        .cvs())
                .hasSize(260 * 259 / 2);
    }
}
