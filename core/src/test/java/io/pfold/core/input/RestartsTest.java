package io.pfold.core.input;

import static io.pfold.core.input.Tables.colvar;
import static io.pfold.core.input.Tables.cv;
import static io.pfold.core.input.Tables.floats;
import static io.pfold.core.input.Tables.read;
import static io.pfold.core.input.Tables.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.InputSettings.Times;
import io.pfold.core.input.files.InputSettings.Timing;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.timeline.Origins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestartsTest {
    private static final Timing CONTINUED = new Timing(null, 1, 1, null, true, Times.EVEN);

    @TempDir
    Path folder;

    @Property(tries = 60, seed = "1")
    void everyRestartStartsATrajectoryAndEveryFrameCanBeTracedBack(
            @ForAll @Size(min = 1, max = 8) List<@IntRange(min = 4, max = 40) Integer> lengths,
            @ForAll @IntRange(min = -30, max = 30) int jump,
            @ForAll @IntRange(min = 1, max = 5) int stride)
            throws IOException {
        StringBuilder text = new StringBuilder();
        List<List<Float>> expected = new ArrayList<>();
        int tick = 0;
        int row = 0;
        for (int length : lengths) {
            List<Float> kept = new ArrayList<>();
            for (int t = 0; t < length; t++, row++) {
                text.append(0.1 * (tick + t)).append(' ').append(row).append('\n');
                if (t % stride == 0) {
                    kept.add((float) row);
                }
            }
            expected.add(kept);
            tick += length + (jump == 0 ? 1 : jump);
        }
        Path file = Files.createTempFile("pfold", "COLVAR");
        try {
            Ensemble read = read(InputSettings.of(colvar(file, text.toString()))
                    .with(new Timing(null, stride, 1, null, false, Times.EVEN)));
            assertThat(cv(read, 0)).isEqualTo(expected);
            assertThat(read.timeStep()).isEqualTo(new TimeStep(stride / 10.0, "ps"));
            long frame = 0;
            for (int i = 0; i < expected.size(); i++) {
                assertThat(read.origins().firstFrame(i)).isEqualTo(frame);
                for (float value : expected.get(i)) {
                    assertThat(read.origins().ofFrame(frame++).row()).isEqualTo((long) value);
                }
            }
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void aRepeatedFrameIsDroppedButAnotherAtTheSameTimeIsNot() {
        Ensemble read = read(colvar(folder.resolve("a"), "0 1", "1 2", "1 2", "2 3", "3 4", "3 9", "4 8"));
        assertThat(cv(read, 0)).containsExactly(floats(1, 2, 3, 4), floats(9, 8));
        assertThat(read.origins().ofFrame(2).row()).isEqualTo(3);
        assertThat(read.notices().warnings().toString()).contains("frame 2", "dropped", "frame 5", "stands still");
    }

    @Test
    void roundedSinglePrecisionAndZeroTimesAreNoRestarts() {
        Ensemble rounded =
                read(colvar(folder.resolve("a"), rows(400, i -> String.format(Locale.ROOT, "%.3f %d", i * 0.0125, i))));
        assertThat(cv(rounded, 0)).hasSize(1);
        assertThat(rounded.timeStep().value()).isEqualTo(0.0125);
        for (double start : new double[] {1e6, 16_777_100, 2e7}) {
            String single = colvar(folder.resolve("b"), rows(400, i -> (double) (float) (start + 0.8 * i) + " " + i));
            assertThat(cv(read(single), 0))
                    .singleElement()
                    .extracting(List::size)
                    .isEqualTo(400);
        }
        Ensemble zeros = read(colvar(folder.resolve("c"), rows(50, i -> "0 " + i / 2)));
        assertThat(cv(zeros, 0)).singleElement().extracting(List::size).isEqualTo(50);
        assertThat(zeros.timeStep()).isEqualTo(TimeStep.ONE_FRAME);
    }

    @Test
    void oneMissingFrameIsFoundLateInALongRun() {
        String file = colvar(folder.resolve("a"), rows(99, i -> (5_000_000 + i + i / 60) + " " + i));
        assertThat(cv(read(file), 0)).extracting(List::size).containsExactly(60, 39);
    }

    @Test
    void filesThatDisagreeStopTheRunUnlessTheStepIsGiven() {
        InputSettings both = InputSettings.of(
                colvar(folder.resolve("a"), "0 1", "1 2", "2 3"), colvar(folder.resolve("b"), "0 1", "1.1 2", "2.2 3"));
        assertThatThrownBy(() -> read(both)).hasMessageContainingAll("disagree", "1 ps", "1.1 ps", "withDt()");
        Ensemble forced = read(both.with(new Timing(TimeStep.parse("2ns"), 3, 1, null, false, Times.EVEN)));
        assertThat(forced.timeStep()).isEqualTo(new TimeStep(6, "ns"));
        assertThat(forced.notices().warnings().toString()).contains("disagree");
    }

    @Test
    void timesThatCannotBeOneEvenRunAreRefusedByName() {
        String respaced = colvar(folder.resolve("a"), rows(100, i -> (i < 50 ? i : 2 * i) + " " + i));
        assertThatThrownBy(() -> read(respaced)).hasMessageContainingAll("2 ps apart here", "1 ps");
        String interleaved = colvar(folder.resolve("b"), rows(100, i -> i / 2 + " " + i));
        assertThatThrownBy(() -> read(interleaved)).hasMessageContaining("withTrajectoryColumn()");
        assertThat(cv(read(InputSettings.of(interleaved).with(Timing.DEFAULT.with(Times.IGNORED))), 0))
                .hasSize(1);
    }

    @Test
    void continuedFilesJoinUnlessTheirTimesOverlapOrJump() {
        InputSettings files = InputSettings.of(
                colvar(folder.resolve("first"), "0 1", "1 2"),
                colvar(folder.resolve("repeats"), "1 2", "2 3"),
                colvar(folder.resolve("follows"), "3 4", "4 5"),
                colvar(folder.resolve("resets"), "1 6", "2 7"),
                colvar(folder.resolve("jumps"), "9 8", "10 9"),
                colvar(folder.resolve("overlaps"), "7 10", "8 11"));
        Ensemble joined = read(files.with(CONTINUED));
        assertThat(cv(joined, 0)).containsExactly(floats(1, 2, 3, 4, 5, 6, 7), floats(8, 9), floats(10, 11));
        assertThat(joined.origins().ofFrame(2)).isEqualTo(new Origins.Origin(1, 0, 1, 1));
        assertThat(joined.origins().ofTrajectory(1).file()).isEqualTo(4);
        assertThat(cv(read(files), 0)).hasSize(6);
    }

    @Test
    void unevenTimesAreKeptAsIntervalsOnRequest() {
        String file = colvar(folder.resolve("a"), "0 1", "0.5 2", "2.5 3", "3.25 4", "7.25 5", "12.25 6", "0 7", "3 8");
        assertThatThrownBy(() -> read(file)).hasMessageContaining("not evenly spaced");
        Ensemble uneven = read(InputSettings.of(file).with(Timing.DEFAULT.with(Times.UNEVEN)));
        assertThat(Tables.series(uneven, Series.INTERVAL)).containsExactly(floats(0.5, 2, 0.75, 4, 5, 0), floats(3, 0));
    }
}
