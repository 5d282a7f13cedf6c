package io.pfold.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import io.pfold.spi.TrajectoryReader.Match;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests that a {@link TrajectoryReader} must pass. Whether the values are the right ones is for your own tests. */
public abstract class TrajectoryReaderContract extends PluginContract<TrajectoryReader> {
    private static final int HEAD_BYTES = 4096;
    private static final int CUTS = 50;

    /** For subclasses. */
    protected TrajectoryReaderContract() {
        super(TrajectoryReader.class);
    }

    /**
     * Writes a small file in the reader's format.
     *
     * @param folder an empty folder
     * @return the file, in that folder
     * @throws IOException if it cannot be written
     */
    protected abstract Path sample(Path folder) throws IOException;

    /** {@return how many frames the sample holds; 0 for a topology} */
    protected abstract int frames();

    @Test
    final void recognisesItsOwnFileAndNotEveryFile(@TempDir Path folder) throws IOException {
        Path file = sample(folder);
        assertNotEquals(Match.NO, recognise(file, Files.readAllBytes(file)));
        assertTrue(
                plugin().recognise("other", new byte[] {1, 2, 3}).compareTo(Match.FALLBACK) <= 0,
                "the reader claims a file of another name and content");
    }

    @Test
    final void readsEveryFrameAndLeavesTheFileAlone(@TempDir Path folder) throws IOException {
        Path file = sample(folder);
        byte[] before = Files.readAllBytes(file);
        assertEquals(frames(), read(plugin().open(file, Map.of("a-key-of-another-reader", "1"))).length, "frames");
        assertArrayEquals(before, Files.readAllBytes(file), "the file was changed");
    }

    @Test
    final void givesTheSameFramesOnAnyThread(@TempDir Path folder)
            throws IOException, InterruptedException, ExecutionException {
        Recording recording = plugin().open(sample(folder), Map.of());
        assertRepeatable(() -> read(recording));
    }

    /** This is how pfold cancels, and how it reads a first frame alone. */
    @Test
    final void letsTheSinksExceptionThrough(@TempDir Path folder) throws IOException {
        assumeTrue(frames() > 0, "a topology has no frames");
        Recording recording = plugin().open(sample(folder), Map.of());
        CancellationException stop = new CancellationException();
        assertSame(
                stop,
                assertThrows(
                        CancellationException.class,
                        () -> read(recording, frame -> {
                            throw stop;
                        })));
    }

    @Test
    final void aFileThatIsCutOffIsShorterOrRefused(@TempDir Path folder) throws IOException {
        Path file = sample(folder);
        byte[] whole = Files.readAllBytes(file);
        for (int cut = 0; cut < CUTS; cut++) {
            byte[] part = Arrays.copyOf(whole, (int) ((long) whole.length * cut / CUTS));
            Files.write(file, part);
            recognise(file, part);
            try {
                assertTrue(read(plugin().open(file, Map.of())).length <= frames(), "frames were made up");
            } catch (InputException refusal) {
                assertTrue(
                        String.valueOf(refusal.getMessage()).contains(String.valueOf(file.getFileName())),
                        "the message does not name the file: " + refusal.getMessage());
            } catch (IOException refusal) {
                // pfold adds the file's name to these.
            }
        }
    }

    private Match recognise(Path file, byte[] content) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return plugin().recognise(name, Arrays.copyOf(content, Math.min(content.length, HEAD_BYTES)));
    }

    private static Object[] read(Recording recording) throws IOException {
        List<double[]> frames = new ArrayList<>();
        read(recording, frames::add);
        return frames.toArray();
    }

    private static void read(Recording recording, Consumer<double[]> frames) throws IOException {
        int width = recording.schema().width();
        FrameSink sink = new FrameSink() {
            @Override
            public void frame(float[] values, int offset, double time) {
                take(IntStream.range(offset, values.length)
                        .limit(width)
                        .mapToDouble(i -> values[i])
                        .toArray());
            }

            @Override
            public void frame(double[] values, int offset, double time) {
                take(Arrays.stream(values, offset, values.length).limit(width).toArray());
            }

            private void take(double[] frame) {
                assertEquals(width, frame.length, "the values of a frame");
                frames.accept(frame);
            }

            @Override
            public void newTrajectory() {}

            @Override
            public void warn(String message) {}
        };
        for (int part = 0; part < recording.parts(); part++) {
            recording.read(part, sink);
        }
    }
}
