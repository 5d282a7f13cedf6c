package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.report.file.NpyWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class RereadTest {
    private static final int FRAMES = 1500;

    @TempDir
    Path folder;

    @Test
    void coordinatesThatStayInTheirFileGiveTheSameBits() throws IOException {
        write(66);

        assertThat(fit("0")).isEqualTo(fit("100m")).contains(0, 1);
    }

    /** With no memory the distances are computed each time, with a little those in use are kept, and with much all are. */
    @Test
    void cvsThatAreComputedAgainGiveTheSameBits() throws IOException {
        write(20);

        assertThat(fit("100m")).isEqualTo(fit("0")).isEqualTo(fit("4m")).contains(0, 1);
    }

    private void write(int atoms) throws IOException {
        Random random = new Random(1);
        float[] frame = new float[3 * atoms];
        try (NpyWriter writer = new NpyWriter(folder.resolve("x.npy"), 1, FRAMES, atoms, 3)) {
            for (int t = 0; t < FRAMES; t++) {
                for (int k = 0; k < frame.length; k++) {
                    frame[k] += (float) (0.1 * (k / 3.0 - frame[k]) + 0.05 * random.nextGaussian());
                }
                writer.write((long) t * frame.length, frame, frame.length);
            }
            writer.commit();
        }
    }

    private float[] fit(String memory) throws IOException {
        Path out = folder.resolve("run" + memory);
        Cli.run(
                        "committor",
                        folder.resolve("x.npy"),
                        "--cv",
                        "distances(all)",
                        "--cv",
                        "angle(1,2,3)",
                        "--state-a",
                        "distance(1,2) < 1.6",
                        "--state-b",
                        "distance(1,2) > 1.85",
                        "--iterations",
                        1,
                        "--fit-only",
                        "--memory",
                        memory,
                        "--out",
                        out)
                .succeeds();
        return Cli.floats(out.resolve("committor.npy"));
    }
}
