package io.pfold.plugins.reader;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.spi.Recording;
import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartialReadingTest {
    private static final int COPIES = 4000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"xtc", "trr"})
    void stretchesComeInOrderWithTheAtomsAndFramesThatAreWanted(String format) throws Exception {
        Path file = folder.resolve("long." + format);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            byte[] frames = Samples.coordinates().get(format);
            for (int copy = 0; copy < COPIES; copy++) {
                out.write(frames);
            }
        }
        Recording part = Contents.surest(file).open(file, Map.of()).upTo(7).only(frame -> frame % 7 < 2);

        ForkJoinPool pool = new ForkJoinPool(3);
        Contents read = pool.submit(() -> new Contents(format, part)).get();
        pool.shutdown();

        assertThat(read.frames).hasSize(COPIES * Samples.FRAMES);
        for (int frame = 0; frame < read.frames.size(); frame += 7) {
            assertThat(Math.round(1000 * read.frames.get(frame)[3 * 6 + 1]))
                    .isEqualTo(Samples.pm(frame % Samples.FRAMES, 6, 1));
            assertThat(read.frames.get(frame)).endsWith(Samples.BOX);
        }
    }
}
